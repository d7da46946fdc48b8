"""`PoolFilter`, a pool's descendants, and the name that a pool sorts by."""

import pytest

from models.consumer import consumers
from models.pool import pools
from services.operations.checks.invariants import faults_of
from tests.support.manifests import make_manifest, product, subscription
from tests.support.world import module_server


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def server(request):
    with module_server(request) as server:
        yield server


def attribute(name, value):
    return [{"name": name, "value": value}]


def until(year):
    return {"startDate": "2020-01-01", "endDate": f"{year}-01-01"}


def test_all_that_a_filter_gives_must_hold(api):
    api.add_owners("shop", "shop/branch")
    api.add_product("shop", "os", name="Größe Server", attributes=attribute('a."b', "gold"))
    api.add_product("shop", "tools", name="Toolbox")
    own = attribute('a."b', "")
    ids = {
        "small": api.add_pool("shop", "os", 5, **until(2040)),
        "own": api.add_pool("shop", "os", 9, **until(2041), attributes=own),
        "any": api.add_pool("shop", "tools", None, **until(2042), providedProductIds=["os"]),
    }
    ids["sub"] = api.split(ids["small"], "branch", 2)
    for wanted, expected in {
        "origin: null": "small own any sub",
        "origin: SPLIT": "sub",
        'endsBefore: "2041-01-01"': "small sub",
        "minAvailable: 3": "small own any",
        "minAvailable: 10": "any",
        'upstreamPoolId: "none"': "",
        'provides: "GRÖSSE"': "small own any sub",
        'provides: "ools"': "any",
        'provides: "%"': "",
        r'attribute: {name: "a.\"b", value: "gold"}': "small sub",
        r'attribute: {name: "a.\"b", value: ""}': "own",
        'origin: CUSTOM, minAvailable: 4, endsBefore: "2042-01-01"': "own",
    }.items():
        for order in ("null", "{by: END_DATE}", "{by: AVAILABLE, direction: DESC}"):
            field = f"pools(filter: {{{wanted}}}, orderBy: {order}, withSubOwners: true)"
            found = api.owner("shop", f"{field} {{ totalCount nodes {{ id }} }}")["pools"]
            assert {one["id"] for one in found["nodes"]} == {ids[n] for n in expected.split()}, (
                field
            )
            assert found["totalCount"] == len(expected.split())


def test_descendants_and_their_consumption_at_any_depth(api):
    api.add_owners("a", "a/b", "b/c", "a/d")
    api.add_product("a", "sku")
    top = api.add_pool("a", "sku", 100)
    middle, aside = api.split(top, "b", 50), api.split(top, "d", 10)
    low = api.split(middle, "c", 20)
    for key, pool, units in (("a", top, 1), ("b", middle, 2), ("c", low, 4), ("d", aside, 8)):
        consumer = api.create("consumerCreate", "consumer", ownerKey=key, name=key)
        api.ok("entitlementCreate", consumerId=consumer, poolId=pool, quantity=units)

    def seen_by(key):
        query = "{ pools { nodes { id consumedWithSubPools descendants { nodes { id } } } } }"
        return {
            one["id"]: (one["consumedWithSubPools"], [n["id"] for n in one["descendants"]["nodes"]])
            for one in api.acting_for(key, "READER").query(query)["pools"]["nodes"]
        }

    below = {middle: (6, [low]), low: (4, [])}
    assert seen_by("a") == {top: (15, [middle, aside, low]), aside: (8, []), **below}
    assert seen_by("b") == below


def test_pools_follow_a_product_that_is_renamed_or_imported_anew(api):
    def names(key):
        field = "pools(orderBy: {by: PRODUCT_NAME}) { nodes { product { name } } }"
        return [one["product"]["name"] for one in api.owner(key, field)["pools"]["nodes"]]

    def import_as(name):
        sold = {**product("imported"), "name": name}
        manifest = make_manifest([subscription("imported")], [sold], distributor="lender")
        job = api.import_manifest("lender", manifest, force=["MANIFEST_SAME"])
        assert job["state"] == "SUCCEEDED", job

    api.add_owners("lender", "lender/borrower")
    import_as("a")
    for name in ("B", "c"):
        api.add_product("lender", name, name=name)
        api.add_pool("lender", name, 5)
    for pool in api.owner("lender", "pools { nodes { id } }")["pools"]["nodes"]:
        api.split(pool["id"], "borrower", 1)
    assert names("lender") == names("borrower") == ["a", "B", "c"]

    api.ok("productUpdate", ownerKey="lender", productId="B", name="d")
    import_as("E")

    assert names("lender") == names("borrower") == ["c", "d", "E"]


def test_the_check_finds_a_wrong_sort_name(server, api):
    api.add_owners("damaged")
    api.add_product("damaged", "sku")
    api.add_pool("damaged", "sku", 1)
    api.ok("consumerCreate", ownerKey="damaged", name="host")

    async def damage(tx):
        await tx.execute(pools.update().values(product_sort_name="?"))
        await tx.execute(consumers.update().values(sort_name="?"))

    async def faults():
        return "\n".join([fault async for fault in faults_of(server.site)])

    assert server.run(faults()) == ""
    server.transact(damage)
    found = server.run(faults())
    assert "of 'damaged' is not sorted by its product's name" in found
    assert "is not sorted by its name" in found
