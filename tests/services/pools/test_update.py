"""Changing a custom pool's terms."""

from tests.support.consumers import consume, figures, grant, pool_of
from tests.support.invariants import check_invariants
from tests.support.manifests import days_from_now
from tests.support.refusals import nothing_changes, refuses

END = days_from_now(3650).isoformat()


def products(api, owner):
    return {
        one["productId"]
        for one in api.owner(owner, "products { nodes { productId } }")["products"]["nodes"]
    }


def test_sub_pools_follow_with_their_loans_and_entitlements_stay(server, api):
    api.add_owners("acme", "acme/eu", "eu/de")
    for key in ("os", "old", "new", "clash"):
        api.add_product("acme", key)
    api.add_product("de", "clash", name="Another")
    top = api.add_pool(
        "acme", "os", 10, providedProductIds=["old"], orderNumber="1", accountNumber="2"
    )
    eu = api.split(top, "eu", 5)
    de = api.split(eu, "de", 3)
    consume(api, de, 2)

    api.ok("poolUpdate", poolId=top, endDate=END, providedProductIds=["new"], orderNumber=None)

    assert figures(api, "endDate orderNumber accountNumber", top, eu, de) == [(END, None, "2")] * 3
    assert figures(api, "consumed", de) == [(2,)]
    assert (products(api, "eu"), products(api, "de")) == ({"os", "new"}, {"os", "new", "clash"})
    grant(api, "acme", {"bought": 1})
    with nothing_changes(server):
        for code, field, words, input in [
            ("LOCKED", "poolId", "sub-pool", {"poolId": eu}),
            ("LOCKED", "poolId", "manifest", {"poolId": pool_of(api, "acme", "bought")}),
            ("INVALID", "endDate", "null", {"endDate": None}),
            ("INVALID", "endDate", "not after", {"endDate": "2001-01-01"}),
            ("INVALID", "startDate", "not after", {"startDate": END}),
            ("NOT_FOUND", "providedProductIds", "none", {"providedProductIds": ["none"]}),
            ("PRODUCT_CONFLICT", "providedProductIds", "clash", {"providedProductIds": ["clash"]}),
        ]:
            refuses(api, "poolUpdate", code, field, words, **{"poolId": top} | input)

    api.ok("poolUpdate", poolId=top, providedProductIds=None)
    assert products(api, "eu") == {"os"}
    check_invariants(server)
