"""Stored text and lists have limits, so that no owner can spoil a page of the owners above."""

from dataclasses import replace

import pytest

from formats.subscriptions.manifest import read_manifest
from loaders.paging import DEFAULT_SIZE
from models.errors import Refusal
from models.limits import Limits
from models.sizes import require_within_limits
from models.token import OPERATOR
from services.manifests.sizes import require_storable
from services.products.product import ProductChanges, ProductContent, update_product
from services.writes import write
from tests.support.manifests import content, make_manifest, product, subscription

LIMITS = Limits()
LONGEST = "x" * LIMITS.max_text_length
TOO_LONG = LONGEST + "x"


def attributes(count, length):
    return [{"name": f"{n:04}", "value": "v" * (length - 4)} for n in range(count)]


def test_what_is_too_large_is_refused_with_its_field_and_its_setting(api):
    api.add_owners("acme")
    api.add_product("acme", "os")
    pool = {"ownerKey": "acme", "productId": "os", "quantity": 1}
    os = {"ownerKey": "acme", "productId": "os"}
    for mutation, input, field, setting in [
        ("poolCreate", pool | {"contractNumber": "x" * 5_000_000}, "contractNumber", "TEXT_LENGTH"),
        ("poolCreate", pool | {"attributes": attributes(1001, 5)}, "attributes", "LIST_OBJECTS"),
        ("poolCreate", pool | {"attributes": attributes(6, 40_000)}, "attributes", "LIST_TEXT"),
        (
            "productUpdate",
            os | {"attributes": [{"name": "a", "value": TOO_LONG}]},
            "attributes.0.value",
            "TEXT_LENGTH",
        ),
        (
            "productUpdate",
            os | {"dependentProductIds": list(map(str, range(10_001)))},
            "dependentProductIds",
            "LIST_VALUES",
        ),
    ]:
        error = api.refused(mutation, "LIMIT_EXCEEDED", **input)
        assert error["field"] == ["input", *field.split(".")]
        assert f"CHANDLERY_MAX_{setting} is" in error["message"]
    assert api.owner("acme", "pools { totalCount }") == {"pools": {"totalCount": 0}}


def test_a_default_page_of_pools_that_are_at_every_limit_opens(start_server):
    """One pool, in its share of a response."""
    api = start_server(
        max_response_objects=LIMITS.max_response_objects // DEFAULT_SIZE,
        max_response_bytes=LIMITS.max_response_bytes // DEFAULT_SIZE,
    ).api
    api.add_owners("acme", "acme/eu")
    most = attributes(LIMITS.max_list_objects, LIMITS.max_list_text // LIMITS.max_list_objects)
    ids = [f"{n:020}" for n in range(LIMITS.max_list_values)]
    api.add_product("eu", "os", attributes=most, dependentProductIds=ids)
    numbers = dict.fromkeys(("contractNumber", "accountNumber", "orderNumber"), LONGEST)
    api.add_pool("eu", "os", 1, derivedProductId="os", attributes=most, **numbers)
    members = "{ name attributes { name value } dependentProductIds }"
    pool = f"{' '.join(numbers)} attributes {{ name value }} product {members}"
    page = api.acting_for("acme").query(
        f"{{ pools {{ nodes {{ {pool} derivedProduct {members} }} }} }}"
    )
    assert len(page["pools"]["nodes"]) == 1


def test_pem_text_links_and_bulk_lists_may_be_longer():
    ids = [f"{n:032}" for n in range(20_000)]
    remote = {"ca_cert": LONGEST * 20}
    require_within_limits(LIMITS, {"remote": remote, "content_ids": ids, "remove_paths": ids * 10})
    with pytest.raises(Refusal, match=r"remote\.caCert has .* CHANDLERY_MAX_PEM_LENGTH"):
        require_within_limits(LIMITS, {"remote": {"ca_cert": LONGEST * 65}})


def test_lists_do_not_outgrow_their_limits_by_additions(start_server):
    api = start_server(max_list_links=2, max_list_objects=2).api
    api.add_owners("acme")
    for key in "abc":
        api.add_content_set("acme", key)
        api.add_product("acme", key, "a")
        api.ok("activationKeyCreate", ownerKey="acme", name=key, productIds=[key])
    target = {"ownerKey": "acme", "productId": "a"}
    api.ok("productUpdate", **target, addContents=[{"contentId": "b"}])
    third = [{"contentId": "c"}]
    error = api.refused("productUpdate", "LIMIT_EXCEEDED", **target, addContents=third)
    assert error["field"] == ["input", "addContents"]
    api.ok("productUpdate", **target, addContents=third, removeContentIds=["a"])
    consumer = {"ownerKey": "acme", "name": "host"}
    api.refused("consumerCreate", "LIMIT_EXCEEDED", **consumer, activationKeys=["a", "b", "c"])


def test_what_was_stored_beyond_the_limits_opens_and_its_other_fields_change(start_server):
    server = start_server(max_list_links=1)
    api = server.api
    api.add_owners("acme")
    for key in "ab":
        api.add_content_set("acme", key)
    os = api.add_product("acme", "os")
    large = ProductChanges(
        contents=[ProductContent("a"), ProductContent("b")], dependent_product_ids=[TOO_LONG]
    )
    lenient = replace(server.site, limits=LIMITS)
    server.run(write(lenient, OPERATOR, lambda tx: update_product(tx, "acme", "os", large)))
    api.ok("productUpdate", ownerKey="acme", productId="os", name="New")
    assert api.node(os, "Product", "name dependentProductIds contents { totalCount }") == {
        "name": "New",
        "dependentProductIds": [TOO_LONG],
        "contents": {"totalCount": 2},
    }


def test_a_manifest_is_refused_with_the_member_that_is_too_large(api):
    api.add_owners("acme")
    plain, long_url = subscription("os", id="e"), content("c", gpgUrl=TOO_LONG)
    many = dict.fromkeys(map(str, range(1001)), "v")
    for subscriptions, products, start in [
        ([plain], [product("os", name=TOO_LONG)], "In the product 'os', name has 65,537"),
        ([plain], [product("os", [long_url])], "In the content set 'c', gpgUrl has 65,537"),
        (
            [subscription("os", id="e", attributes=many)],
            [product("os")],
            "In the entitlement 'e', attributes has 1,001 items",
        ),
    ]:
        [error] = api.import_manifest("acme", make_manifest(subscriptions, products))["errors"]
        assert error["code"] == "LIMIT_EXCEEDED"
        assert error["message"].startswith(start)
    assert api.owner("acme", "products { totalCount }") == {"products": {"totalCount": 0}}


def test_real_manifests_fit_in_a_tenth_of_each_limit(shared_data):
    names = [name for name in Limits.model_fields if name.startswith(("max_list", "max_text"))]
    tenth = Limits(**{name: getattr(LIMITS, name) // 10 for name in names})
    paths = list((shared_data / "manifests").glob("*.zip"))
    assert paths
    for path in paths:
        with path.open("rb") as file:
            require_storable(tenth, read_manifest(file, LIMITS.max_manifest_bytes), None)
