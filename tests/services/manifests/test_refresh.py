"""A later manifest: what it changes, whom that reaches, and what it leaves alone."""

from datetime import datetime

from tests.support.imports import (
    consume,
    imported,
    next_manifest,
    pools_of,
    problems,
    products_of,
    state,
    undone,
)
from tests.support.manifests import content, days_from_now, product, subscription

KEYS = "{ nodes { productId } }"
TERMS = f"""
product {{ productId }} providedProducts {KEYS} derivedProduct {{ productId }}
derivedProvidedProducts {KEYS} endDate attributes {{ name value }} contractNumber
branding {{ productId name type }} cdn {{ label name url }}
"""


def content_sets_of(api, owner_key):
    found = api.owner(owner_key, "contentSets { nodes { contentId name } }")["contentSets"]
    return {one["contentId"]: one["name"] for one in found["nodes"]}


def test_pools_keep_their_ids_and_quantities_are_never_multiplied(server, api):
    api.add_owners("acme")

    def load(multiplier, **quantities):
        os = product("os", multiplier=multiplier, attributes={"instance_multiplier": "2"})
        held = [subscription("os", size, id=id, pool_id="p") for id, size in quantities.items()]
        report = imported(api, "acme", next_manifest(held, [os]))
        found = pools_of(api, "acme", "id upstreamEntitlementId granted")
        return report, {one["id"]: (one["upstreamEntitlementId"], one["granted"]) for one in found}

    _, first = load(25, a=1, b=5, c=9, d=-1)
    assert list(first.values()) == [("a", 1), ("b", 5), ("c", 9), ("d", None)]
    report, second = load(-3, a=9, x=5, y=2, z=-1)
    assert report == {"poolsUpdated": 2, "productsChanged": 1}
    assert second == dict(zip(first, [("a", 9), ("x", 5), ("y", 2), ("z", None)], strict=True))
    assert load(0, a=9, x=5, y=2, z=-1) == ({}, second)
    state(server)


def test_changes_reach_the_borrowers_at_any_depth_and_nobody_else(server, api):
    api.add_owners("acme", "acme/eu", "eu/de", "de/berlin", "acme/us", "other")
    products = [product("os"), product("69", [content("1")]), product("70", [content("2")])]
    for key in ("acme", "other"):
        held = [subscription("os", provided=["69", "70"], id="e")]
        imported(api, key, next_manifest(held, products, distributor=key))
    api.add_product("us", "69", name="Mine")
    pool = pools_of(api, "acme")[0]["id"]
    for key in ("eu", "de", "berlin"):
        pool = api.split(pool, key, 5)
    catalogue = """
        products { nodes { id name certificate contents { nodes { contentSet { name } } } } }
        contentSets { nodes { id name } }
    """
    bystanders = {key: api.owner(key, catalogue) for key in ("us", "other")}

    brand = {"productId": "69", "name": "Harbour OS", "type": "OS"}
    cdn = {"label": "main", "name": "Main", "url": "https://cdn.example.com"}
    renewed = subscription(
        "os2",
        id="e",
        provided=["69", "71"],
        derived="guest",
        derived_provided=["71"],
        end=days_from_now(700),
        attributes={"support": "gold"},
        branding=[brand],
        contractNumber="C2",
    )
    products = [
        *map(product, ("os2", "guest", "unlent")),
        product("69", [content("1", name="Base")], name="Renamed"),
        product("71", [content("3")]),
    ]
    manifest = next_manifest([renewed], products, distributor="acme", cdn=cdn)
    assert imported(api, "acme", manifest) == {"poolsUpdated": 1, "productsChanged": 7}

    [top] = pools_of(api, "acme", TERMS)
    assert top == {
        "product": {"productId": "os2"},
        "providedProducts": {"nodes": [{"productId": "69"}, {"productId": "71"}]},
        "derivedProduct": {"productId": "guest"},
        "derivedProvidedProducts": {"nodes": [{"productId": "71"}]},
        "endDate": top["endDate"],
        "attributes": [{"name": "support", "value": "gold"}],
        "contractNumber": "C2",
        "branding": [brand],
        "cdn": cdn,
    }
    assert datetime.fromisoformat(top["endDate"]) == days_from_now(700)
    lent = {key: f"Product {key}" for key in ("os2", "guest", "71")} | {"69": "Renamed"}
    for key in ("eu", "de", "berlin"):
        assert pools_of(api, key, TERMS) == [top]
        assert products_of(api, key) == lent
        assert content_sets_of(api, key) == {"1": "Base", "3": "Content 3"}
    assert {key: api.owner(key, catalogue) for key in bystanders} == bystanders
    state(server)
    undone(api, "acme")
    assert {key: api.owner(key, catalogue) for key in bystanders} == bystanders


def test_other_data_at_a_sub_owner_stops_the_import(server, api):
    api.add_owners("acme", "acme/eu", "eu/de")
    imported(api, "acme", next_manifest([subscription("os")], [product("os")]))
    api.split(api.split(pools_of(api, "acme")[0]["id"], "eu", 5), "de", 2)
    api.add_product("de", "69", name="Mine")
    api.add_content_set("de", "1")
    before = state(server)
    for manifest, clash in [
        (next_manifest([subscription("os", provided=["69"])], map(product, ("os", "69"))), "'69'"),
        (next_manifest([subscription("os", 1)], [product("os", [content("1")])]), "'1'"),
    ]:
        [(code, message)] = problems(api.import_manifest("acme", manifest)).items()
        assert code == "PRODUCT_CONFLICT" and "'de'" in message and clash in message
        assert state(server) == before


def test_a_product_that_moves_between_subscriptions_stays_on_loan(server, api):
    api.add_owners("acme", "acme/eu")

    def load(name, **provided):
        held = [subscription(key, provided=keys) for key, keys in provided.items()]
        products = [product("a"), product("b"), product("69", name=name)]
        imported(api, "acme", next_manifest(held, products), force=["WOULD_REVOKE"])

    load("First", a=["69"], b=[])
    for pool in pools_of(api, "acme"):
        api.split(pool["id"], "eu", 1)
    own_pool = api.add_pool("eu", "69", 1)
    for name, provided in [("Second", {"a": [], "b": ["69"]}), ("Third", {"a": ["69"]})]:
        load(name, **provided)
        assert products_of(api, "eu")["69"] == name
        state(server)
    api.ok("poolDelete", id=own_pool)
    undone(api, "acme")
    assert products_of(api, "eu") == {}


def test_imports_and_their_undoing_leave_custom_pools_alone(server, api):
    api.add_owners("acme", "acme/eu")
    api.add_product("acme", "own")
    api.add_pool("acme", "own", None)
    products = [product("os", [content("1")]), product("db", [content("2")])]
    imported(api, "acme", next_manifest([subscription("os"), subscription("db")], products))
    consume(api, "eu", api.split(api.add_pool("acme", "os", 10), "eu", 4), 3)

    def custom():
        rows, _, entitlements = state(server)
        return [pool for pool in rows.pools if pool.origin != "IMPORTED"], entitlements

    before = custom()
    report = imported(api, "acme", next_manifest([subscription("db", 1)], products[1:]))
    assert report == {"poolsUpdated": 1, "poolsDeleted": 1, "productsChanged": 1}
    assert custom() == before
    assert undone(api, "acme") == {"poolsDeleted": 1, "productsChanged": 1}
    assert custom() == before
    assert products_of(api, "acme", "locked") == {"own": False, "os": False}
    assert products_of(api, "eu", "locked") == {"os": True}
    assert content_sets_of(api, "acme") == {"1": "Content 1"}


def test_a_null_attribute_does_not_change_a_fingerprint(api):
    api.add_owners("acme")

    def load(attributes):
        held = [subscription("os", attributes=attributes)]
        report = imported(api, "acme", next_manifest(held, [product("os", attributes=attributes)]))
        return report, products_of(api, "acme", "fingerprint")

    _, fingerprints = load({"arch": "ALL"})
    assert load({"sockets": None, "arch": "ALL"}) == ({}, fingerprints)
    report, others = load({"sockets": "", "arch": "ALL"})
    assert report == {"poolsUpdated": 1, "productsChanged": 1} and others != fingerprints
