"""What a manifest's JSON means."""

import io
import json
from datetime import UTC, datetime

import pytest

from formats.errors import FormatError
from formats.subscriptions.catalogue import ContentSetData
from formats.subscriptions.manifest import Brand, Subscription, read_manifest
from tests.support.manifests import (
    PRIVATE_KEY,
    content,
    make_manifest,
    product,
    subscription,
)


def read(*arguments, **options):
    return read_manifest(io.BytesIO(make_manifest(*arguments, **options)), 10**7)


def read_product(source):
    return read(extra={"products/os.json": source}).products["os"]


def test_a_subscription_has_the_entitlements_quantity_and_dates_and_the_pools_terms():
    source = subscription(
        "os",
        7,
        id="e1",
        pool_id="p1",
        provided=["69", "69", "70"],
        derived="guest",
        derived_provided=["70"],
        attributes={"virt_only": "true"},
        start="2020-01-02T03:04:05.000+0000",
        end="2030-01-02T05:04:05+02:00",
        startDate="1999-01-01T00:00:00+0000",
        branding=[{"productId": "69", "name": "Harbour OS", "type": "OS"}] * 2,
        contractNumber="C1",
        accountNumber=42,
        orderNumber="",
    )
    manifest = read([source], map(product, ["os", "guest", "69", "70"]))
    assert manifest.subscriptions == [
        Subscription(
            entitlement_id="e1",
            pool_id="p1",
            quantity=7,
            start_date=datetime(2020, 1, 2, 3, 4, 5, tzinfo=UTC),
            end_date=datetime(2030, 1, 2, 3, 4, 5, tzinfo=UTC),
            product_key="os",
            provided_keys={"69", "70"},
            derived_key="guest",
            derived_provided_keys={"70"},
            attributes={"virt_only": "true"},
            branding=[Brand("69", "Harbour OS", "OS")],
            contract_number="C1",
            account_number="42",
            order_number=None,
        )
    ]


@pytest.mark.parametrize(("written", "meant"), [(-1, None), (-5, None), (0, 0), ("8", 8), (8.0, 8)])
def test_quantities(written, meant):
    assert read([subscription("os", written)], [product("os")]).subscriptions[0].quantity == meant


def test_an_old_manifest_has_only_a_uuid_and_may_have_no_subscriptions():
    manifest = read(created="2011-05-06T07:08:09+0000", extra={"consumer.json": {"uuid": "u"}})
    assert manifest.created == datetime(2011, 5, 6, 7, 8, 9, tzinfo=UTC)
    assert (manifest.distributor_uuid, manifest.distributor_name) == ("u", None)
    assert manifest.subscriptions == []


def test_attributes_are_a_list_or_a_map():
    attributes = {"sockets": 2, "virt": True, "empty": "", "dropped": None}
    listed = product("os", attributes=attributes)
    for source in (listed, listed | {"attributes": attributes}):
        assert read_product(source).attributes == {"sockets": "2", "virt": "true", "empty": ""}


@pytest.mark.parametrize(("written", "meant"), [(None, 1), (0, 1), (-3, 1), (4, 4)])
def test_multipliers(written, meant):
    assert read_product(product("os", multiplier=written)).multiplier == meant


@pytest.mark.parametrize(
    "spelling",
    [
        {"releaseVer": "9", "metadataExpire": 0, "vendor": " "},
        {"releaseVersion": "9", "metadataExpiration": 0, "vendor": None},
    ],
)
def test_content_sets_in_old_and_new_spelling(spelling):
    lists = {"requiredTags": "b, a,", "arches": "x86_64,s390x", "modifiedProductIds": ["2", "1"]}
    source = content("1", gpgUrl="/key", **lists, **spelling)
    manifest = read([], [product("os", [content("2")], disabled=[source])])
    assert manifest.content_sets["1"] == ContentSetData(
        *("1", "yum", "content-1-rpms", "Content 1", "unknown", "/content/1/$basearch/os", "/key"),
        *("9", ["a", "b"], ["s390x", "x86_64"], 0, ["1", "2"]),
    )
    links = manifest.products["os"].contents
    assert [(link.key, link.enabled) for link in links] == [("1", False), ("2", True)]


def test_a_content_set_with_two_descriptions_keeps_the_first_and_warns():
    manifest = read([], [product("a", [content("1")]), product("b", [content("1", name="Other")])])
    assert manifest.content_sets["1"].name == "Content 1"
    assert manifest.products["a"].contents == manifest.products["b"].contents
    [warning] = manifest.warnings
    assert "the content set '1' differently" in warning


def test_nested_products_fold_into_the_pool_and_a_products_own_file_wins():
    nested = [product("69", [content("stale")], name="Copy"), product("70", [content("1")])]
    guest = product("guest", providedProducts=[product("71")])
    manifest = read(
        [subscription("os", provided=["72"])],
        [product("os", providedProducts=nested, derivedProduct=guest), *map(product, ["69", "72"])],
    )
    [pool] = manifest.subscriptions
    assert pool.provided_keys == {"69", "70", "72"}
    assert (pool.derived_key, pool.derived_provided_keys) == ("guest", {"71"})
    assert manifest.products.keys() == {"os", "guest", "69", "70", "71", "72"}
    assert manifest.products["69"].name == "Product 69"
    assert manifest.content_sets.keys() == {"1"}


def test_a_file_that_is_there_twice_counts_once():
    manifest = read([subscription("os")] * 2, [product("os")] * 2)
    assert (len(manifest.subscriptions), len(manifest.products)) == (1, 1)


def test_other_members_and_unknown_fields_are_ignored_and_keys_are_not_kept():
    manifest = read(
        [subscription("os", certificate=True, novelty=[{}])],
        [product("os", novelty={"a": None})],
        certificates=True,
        cdn={"label": "cdn", "name": "CDN", "url": "https://cdn.example"},
        extra=dict.fromkeys(["products/os.pem", "products/old/1.json", "rules/meta.json"], "{"),
    )
    assert (len(manifest.subscriptions), list(manifest.products)) == (1, ["os"])
    assert PRIVATE_KEY.splitlines()[1] not in repr(manifest)
    assert "signed=" not in repr(manifest)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_json_is_read_in_any_unicode_encoding(encoding):
    text = json.dumps(product("os", name="Café ✅"), ensure_ascii=False, indent=1)
    assert read_product(text.replace("\n", "\r\n").encode(encoding)).name == "Café ✅"


PRODUCT, ENTITLEMENT = "products/0.json", "entitlements/0.json"
FAULTS = [
    ("meta.json", {}, "'meta.json': 'created' is missing"),
    ("meta.json", {"created": "yesterday"}, "'created' is not a time"),
    ("meta.json", {"created": "0001-01-01T00:00:00+0100"}, "'created' is not a time"),
    ("consumer.json", None, "has no consumer.json"),
    ("consumer.json", {"uuid": "u" * 256}, "'uuid' is longer than 255"),
    (PRODUCT, " \n", "'products/0.json' is empty"),
    (PRODUCT, '{\n"id" 1}', "is not valid JSON (line 2, column 6)"),
    (PRODUCT, "[" * 5000, "is not valid JSON"),
    (PRODUCT, '{"id": "\\ud800"}', "is not valid JSON"),
    (PRODUCT, '{\n\n"name": "Café"}'.encode("cp1252"), "is not UTF-8 text (line 3)"),
    (PRODUCT, [], "is not a JSON object"),
    (PRODUCT, product("os", name="a\0"), "'name' holds a NUL"),
    (PRODUCT, product("os", name=["a"]), "'name' is not text"),
    (PRODUCT, product("os") | {"attributes": {"a\0": "b"}}, "'attributes' holds a NUL"),
    (PRODUCT, product("os", dependentProductIds=["\0"]), "'dependentProductIds' holds a NUL"),
    (PRODUCT, product("os", multiplier=2**31), "'multiplier' is not a whole number"),
    (PRODUCT, product("os", [content("1", label="")]), "productContent[0], content: 'label' is"),
    ("products/1.json", product("os", name="Other"), "repeats the product id 'os'"),
    (ENTITLEMENT, subscription("lost"), "names the product 'lost', which the manifest lacks"),
    (ENTITLEMENT, subscription("os", provided=["lost"]), "names the product 'lost'"),
    (ENTITLEMENT, subscription("os", derived="lost"), "names the product 'lost'"),
    (ENTITLEMENT, subscription("os", derived_provided=["lost"]), "names the product 'lost'"),
    (ENTITLEMENT, subscription("os", None), "'quantity' is missing"),
    (ENTITLEMENT, subscription("os", 1.5), "'quantity' is not a whole number"),
    (ENTITLEMENT, subscription("os", True), "'quantity' is not a whole number"),
    (ENTITLEMENT, subscription("os", end="2001-01-01"), "'endDate' is before 'startDate'"),
    ("entitlements/z\x1b.json", subscription("os", 3), r"'entitlements/z\x1b.json' repeats"),
]


@pytest.mark.parametrize(("member", "source", "cause"), FAULTS, ids=[fault[2] for fault in FAULTS])
def test_a_fault_is_named_with_its_place(member, source, cause):
    with pytest.raises(FormatError) as raised:
        read([subscription("os")], [product("os")], extra={member: source})
    assert cause in str(raised.value)
