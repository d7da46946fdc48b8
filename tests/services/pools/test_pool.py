"""Creating, splitting, resizing and deleting pools."""

from functools import partial

import pytest

from models.limits import LARGEST_LONG
from tests.support.invariants import check_invariants
from tests.support.manifests import make_manifest, product, subscription
from tests.support.refusals import nothing_changes, refuses

TERMS = """
state startDate endDate contractNumber accountNumber orderNumber attributes { name value }
product { fingerprint } providedProducts { nodes { productId } }
derivedProduct { productId } derivedProvidedProducts { nodes { productId } }
"""


@pytest.fixture(autouse=True)
def _acme(api):
    api.add_owners("acme", "acme/eu", "eu/de", "acme/us")
    api.add_product("acme", "os")


def figures(api, *pool_ids):
    """Each pool's granted, delegated and quantity; None where it is gone."""
    query = (
        "query($ids: [ID!]!) { nodes(ids: $ids) { ... on Pool { granted delegated quantity } } }"
    )
    return [node and tuple(node.values()) for node in api.query(query, ids=pool_ids)["nodes"]]


def per_instance(value):
    return [{"name": "instance_multiplier", "value": value}]


@pytest.mark.quick
def test_a_custom_pool_is_multiplied_dated_and_checked(server, api):
    api.add_product("acme", "pack", multiplier=10, attributes=per_instance("2"))
    api.add_product("acme", "odd", attributes=per_instance("two"))
    api.add_product("eu", "theirs")
    sizes = figures(api, *(api.add_pool("acme", "pack", quantity) for quantity in (3, None)))
    assert sizes == [(60, 0, 60), (None, 0, None)]
    for dates, end, state in (
        ({"startDate": "2020-02-29"}, "2021-02-28T00:00:00", "EXPIRED"),
        ({"startDate": "2999-01-01T02:00+02:00"}, "3000-01-01T00:00:00", "FUTURE"),
        ({"startDate": "0001-01-01", "endDate": "9999-12-31"}, "9999-12-31T00:00:00", "ACTIVE"),
    ):
        sub_pool = api.split(api.add_pool("acme", "os", 1, **dates), "us", 1)
        assert api.node(sub_pool, "Pool", "endDate state") == {
            "endDate": f"{end}+00:00",
            "state": state,
        }

    create = partial(refuses, api, "poolCreate", ownerKey="acme", productId="os", quantity=1)
    with nothing_changes(server):
        create("INVALID", "quantity", "at least 1", quantity=0)
        create("INVALID", "quantity", "either", quantity=None)
        create("INVALID", "quantity", "either", unlimited=True)
        create("INVALID", "quantity", "multipliers", productId="pack", quantity=LARGEST_LONG)
        create("INVALID", "productId", "'two'", productId="odd")
        create("INVALID", "endDate", "not after", startDate="2030-01-01", endDate="2030-01-01")
        create("INVALID", "endDate", "9999", startDate="9999-01-01")
        for field in ("productId", "derivedProductId"):
            create("NOT_FOUND", field, "'theirs'", **{field: "theirs"})
        for field in ("providedProductIds", "derivedProvidedProductIds"):
            create("NOT_FOUND", field, "'theirs'", **{field: ["os", "theirs"]})


def test_a_split_hands_down_units_and_terms_and_a_delete_takes_them_back(server, api):
    api.add_owners("rival")
    for key in ("addon", "guest", "guest-addon"):
        api.add_product("acme", key)
    top = api.add_pool(
        *("acme", "os", 100),
        providedProductIds=["addon"],
        derivedProductId="guest",
        derivedProvidedProductIds=["guest-addon"],
        attributes=[{"name": "site", "value": "north"}],
        contractNumber="1",
        accountNumber="2",
        orderNumber="3",
    )
    middle = api.split(top, "eu", 30)
    eu = api.acting_for("eu")
    bottom = eu.split(middle, "de", 30)
    skipping = api.split(top, "de", 5)
    assert figures(api, top, middle, bottom) == [(100, 35, 65), (30, 30, 0), (30, 0, 30)]
    assert api.node(bottom, "Pool", TERMS) == api.node(top, "Pool", TERMS)

    split = partial(refuses, api, "poolSplit", poolId=top, ownerKey="us", quantity=1)
    with nothing_changes(server):
        for key in ("eu", "acme", "us", "rival"):
            split("NOT_A_SUB_OWNER", "ownerKey", f"'{key}'", poolId=middle, ownerKey=key)
        split("NOT_FOUND", "ownerKey", "'nobody'", ownerKey="nobody")
        split("INVALID", "quantity", "at least 1", quantity=0)
        split("INSUFFICIENT_QUANTITY", "quantity", "65 units available, not 66", quantity=66)
        hidden = {"poolId": top, "ownerKey": "de", "quantity": 1}
        refuses(eu, "poolSplit", "NOT_FOUND", "poolId", "no Pool", **hidden)
        refuses(eu, "poolDelete", "NOT_FOUND", "id", "no Pool", id=top)

    eu.ok("poolDelete", id=middle)
    assert figures(api, top, middle, bottom, skipping) == [(100, 5, 95), None, None, (5, 0, 5)]
    api.ok("poolDelete", id=top)
    assert check_invariants(server).pools == []


def test_a_resize_trades_with_the_parent_pool(server, api):
    top = api.add_pool("acme", "os", 100)
    middle = api.split(top, "eu", 30)
    bottom = api.split(middle, "de", 10)
    eu = api.acting_for("eu")
    short = partial(refuses, api, "poolResize", "INSUFFICIENT_QUANTITY", "granted")
    with nothing_changes(server):
        short("30 delegated", poolId=top, granted=29)
        short("10 delegated", poolId=middle, granted=9)
        short("parent pool has 70 units", poolId=middle, granted=101)
        refuses(api, "poolResize", "INVALID", "granted", "at least 0", poolId=bottom, granted=-1)
        # The refusal is the same for any size, so it tells nothing of the parent pool.
        for granted in (31, 1000):
            growth = {"poolId": middle, "granted": granted}
            refuses(eu, "poolResize", "FORBIDDEN", "granted", "parent pool's owner", **growth)

    for client, pool, granted, expected in (
        (eu, bottom, 30, [(100, 30, 70), (30, 30, 0), (30, 0, 30)]),
        (eu, bottom, 0, [(100, 30, 70), (30, 0, 30), (0, 0, 0)]),
        (eu, middle, 20, [(100, 20, 80), (20, 0, 20), (0, 0, 0)]),
        (api, middle, 100, [(100, 100, 0), (100, 0, 100), (0, 0, 0)]),
        (api, top, 150, [(150, 100, 50), (100, 0, 100), (0, 0, 0)]),
    ):
        client.ok("poolResize", poolId=pool, granted=granted)
        assert figures(api, top, middle, bottom) == expected


def test_an_unlimited_pool_stays_so_until_it_is_resized(api):
    top = api.add_pool("acme", "os", None)
    sub_pool = api.split(top, "eu", LARGEST_LONG)
    assert figures(api, top) == [(None, LARGEST_LONG, None)]
    api.refused("poolSplit", "INSUFFICIENT_QUANTITY", poolId=top, ownerKey="us", quantity=1)
    api.ok("poolResize", poolId=sub_pool, granted=5)
    api.ok("poolResize", poolId=top, granted=8)
    assert figures(api, top) == [(8, 5, 3)]


def test_an_imported_pool_is_never_multiplied_and_only_split(server, api):
    manifest = make_manifest(
        [subscription("PACK", 7), subscription("SITE", -1)],
        [product("PACK", multiplier=10, attributes={"instance_multiplier": "2"}), product("SITE")],
    )
    assert api.import_manifest("acme", manifest)["state"] == "SUCCEEDED"
    nodes = api.owner("acme", "pools { nodes { id granted } }")["pools"]["nodes"]
    pools = {node["granted"]: node["id"] for node in nodes}
    assert pools.keys() == {7, None}
    with nothing_changes(server):
        refuses(api, "poolResize", "LOCKED", "poolId", "manifest", poolId=pools[7], granted=8)
        refuses(api, "poolDelete", "LOCKED", "id", "manifest", id=pools[7])
        listed = {"ownerKey": "acme", "productId": "PACK"}
        refuses(api, "productUpdate", "LOCKED", "productId", "manifest", **listed, name="Mine")
    sub_pool = api.split(pools[7], "eu", 3)
    api.ok("poolResize", poolId=sub_pool, granted=4)
    assert figures(api, pools[7], sub_pool) == [(7, 4, 3), (4, 0, 4)]
    api.ok("poolDelete", id=sub_pool)
    assert figures(api, pools[7]) == [(7, 0, 7)]
