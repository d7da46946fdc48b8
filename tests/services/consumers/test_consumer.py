"""Consumers: their secrets, their installed products, and the keys that activate them."""

import hashlib
from functools import partial

import pytest

from tests.support.consumers import add_consumer, figures
from tests.support.invariants import check_invariants, snapshot
from tests.support.refusals import nothing_changes, refuses

INSTALLED = "installedProducts { productId name version arch }"
KEY = "name description pools { nodes { pool { id } quantity } } products { nodes { productId } }"


@pytest.fixture(autouse=True)
def _acme(api):
    api.add_owners("acme", "acme/eu")
    api.add_product("acme", "os")
    api.add_product("acme", "db")


def installed(api, consumer_id):
    products = api.node(consumer_id, "Consumer", INSTALLED)["installedProducts"]
    return [tuple(product.values()) for product in products]


def units(*pairs):
    return [{"poolId": pool_id, "quantity": quantity} for pool_id, quantity in pairs]


def add_key(api, name, *pairs, **values):
    input = {"ownerKey": "acme", "name": name, "pools": units(*pairs), **values}
    return api.create("activationKeyCreate", "activationKey", **input)


def test_a_secret_is_shown_once_and_stored_hashed(server, api):
    def stored_as_a_hash(secret):
        [row] = snapshot(server).consumers
        return secret not in str(row) and (
            row.secret_hash == hashlib.sha256(secret.encode()).hexdigest()
        )

    created = api.ok("consumerCreate", "secret consumer { id }", ownerKey="acme", name="web")
    assert stored_as_a_hash(created["secret"])
    reset = api.ok("consumerSecretReset", "secret consumer { id }", id=created["consumer"]["id"])
    assert stored_as_a_hash(reset["secret"])
    assert reset["secret"] != created["secret"]
    assert reset["consumer"] == created["consumer"]
    fields = api.query('{ __type(name: "Consumer") { fields { name } } }')["__type"]["fields"]
    assert not [field for field in fields if "secret" in field["name"].lower()]
    assert api.mutate("consumerCreate", "secret", ownerKey="acme", name=" ")["secret"] is None


def test_installed_products_are_replaced_kept_and_cleared(server, api):
    full = {"productId": "69", "name": "Größe <b>", "version": "9.4", "arch": "x86_64"}
    products = [full, {"productId": "479", "name": ""}, full]
    host = add_consumer(api, "acme", installedProducts=products)
    api.ok("consumerUpdate", id=host, name="Renamed")
    assert installed(api, host) == [("479", None, None, None), tuple(full.values())]
    found = api.owner("acme", 'consumers(search: "renam") { nodes { id } }')
    assert found["consumers"]["nodes"] == [{"id": host}]

    update = partial(refuses, api, "consumerUpdate", "INVALID", id=host)
    with nothing_changes(server):
        update("name", "null", name=None)
        update("name", "blank", name=" ")
        update("installedProducts.0.productId", "blank", installedProducts=[{"productId": ""}])
        twice = [full, {"productId": "69"}]
        update("installedProducts.1.productId", "'69' is given twice", installedProducts=twice)
        for member in ("name", "version", "arch"):
            long = [full | {member: "x" * 256}]
            update(f"installedProducts.0.{member}", "the most is 255", installedProducts=long)

    api.ok("consumerUpdate", id=host, installedProducts=[{"productId": "1", "arch": " "}])
    assert installed(api, host) == [("1", None, None, None)]
    api.ok("consumerUpdate", id=host, installedProducts=None)
    assert installed(api, host) == []


def test_activation_keys_attach_all_or_nothing(server, api):
    os, db = api.add_pool("acme", "os", 10), api.add_pool("acme", "db", 3)
    add_key(api, "base", (os, 1), productIds=["os"])
    add_key(api, "data", (os, 4), (db, 2), productIds=["os", "db"])
    add_key(api, "old", (api.add_pool("acme", "db", 1, startDate="2020-01-01"), 1))
    reported = [{"productId": "os", "version": "9"}]
    keys = ["base", "data", "base"]
    host = add_consumer(api, "acme", activationKeys=keys, installedProducts=reported)
    held = api.node(host, "Consumer", "entitlements { nodes { pool { id } quantity } }")
    assert held["entitlements"]["nodes"] == [
        {"pool": {"id": os}, "quantity": 4},
        {"pool": {"id": db}, "quantity": 2},
    ]
    assert installed(api, host) == [("db", None, None, None), ("os", None, "9", None)]

    with nothing_changes(server):
        for owner_key, names, code, words in (
            ("acme", ["base", "data"], "INSUFFICIENT_QUANTITY", "'db' has 1 unit available, not 2"),
            ("acme", ["base", "old"], "POOL_NOT_ACTIVE", "'db' is EXPIRED"),
            ("acme", ["base", "nope"], "NOT_FOUND", "no activation key 'nope'"),
            ("eu", ["base"], "NOT_FOUND", "'eu' has no activation key 'base'"),
        ):
            input = {"ownerKey": owner_key, "name": "web", "activationKeys": names}
            refuses(api, "consumerCreate", code, "activationKeys", words, **input)

    api.ok("poolDelete", id=db)
    add_consumer(api, "acme", activationKeys=["data"])
    assert figures(api, "consumed", os) == [(8,)]
    check_invariants(server)


def test_an_activation_key_is_checked_changed_and_deleted(api):
    pool = api.add_pool("acme", "os", 10)
    theirs = api.split(pool, "eu", 1)
    key = add_key(api, "web", (pool, 2), productIds=["os", "db"], description="Web servers")
    add_key(api, "taken")
    add_key(api, "web", (theirs, 1), ownerKey="eu", productIds=["os"])
    before = api.node(key, "ActivationKey", KEY)
    assert before == {
        "name": "web",
        "description": "Web servers",
        "pools": {"nodes": [{"pool": {"id": pool}, "quantity": 2}]},
        "products": {"nodes": [{"productId": "db"}, {"productId": "os"}]},
    }

    for mutation, input in (
        ("activationKeyCreate", {"ownerKey": "acme", "name": "new"}),
        ("activationKeyUpdate", {"id": key, "description": "Changed"}),
    ):
        write = partial(refuses, api, mutation, **input)
        write("ALREADY_EXISTS", "name", "'taken'", name="taken")
        write("INVALID", "name", "blank", name="")
        write("INVALID", "pools.0.quantity", "at least 1", pools=units((pool, 0)))
        write("INVALID", "pools.1.poolId", "twice", pools=units((pool, 1), (pool, 2)))
        write("INVALID", "pools.0.poolId", "another owner", pools=units((theirs, 1)))
        write("NOT_FOUND", "productIds", "'nope'", productIds=["nope"])
    assert api.node(key, "ActivationKey", KEY) == before
    assert api.owner("acme", "activationKeys { totalCount }")["activationKeys"]["totalCount"] == 2

    add_consumer(api, "acme", activationKeys=["web"])
    api.refused("productDelete", "IN_USE", ownerKey="acme", productId="db")
    api.ok("activationKeyUpdate", id=key, name="www", pools=None)
    assert api.node(key, "ActivationKey", KEY) == before | {
        "name": "www",
        "pools": {"nodes": []},
    }
    api.ok("activationKeyDelete", id=key)
    assert api.node(key, "ActivationKey", "name") is None
    assert figures(api, "consumed", pool) == [(2,)]

    # When its loan ends, a product that a key names becomes the borrower's own.
    api.ok("poolDelete", id=theirs)
    assert api.owner("eu", 'product(productId: "os") { locked }') == {"product": {"locked": False}}
