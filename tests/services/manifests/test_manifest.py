"""An owner's first import."""

import pytest

from models.manifest import LastManifest, manifests
from tests.support.invariants import check_invariants, snapshot
from tests.support.manifests import (
    DISTRIBUTOR,
    PRIVATE_KEY,
    content,
    days_from_now,
    export_members,
    make_manifest,
    product,
    subscription,
    zipped,
)
from tests.support.zips import declaring

PRODUCTS = [
    product("os", multiplier=4, attributes={"instance_multiplier": "2"}),
    product("guest"),
    product("69", [content("1")]),
]
MANIFEST = make_manifest([subscription("os", provided=["69"])], PRODUCTS)
KEYS = "{ nodes { productId } }"


def only_error(job):
    assert (job["state"], job["result"]) == ("FAILED", None), job
    [error] = job["errors"]
    return error["code"], error["field"], error["message"]


def held_manifests(server):
    return server.transact(lambda tx: tx.records(LastManifest, manifests))


@pytest.mark.quick
def test_subscriptions_become_locked_pools(server, api):
    api.add_owners("acme")
    brand = {"productId": "69", "name": "Harbour OS", "type": "OS"}
    terms = {"provided": ["69"], "derived": "guest", "derived_provided": ["69"]}
    subscriptions = [
        subscription("os", 10, id="e", pool_id="p", certificate=True, branding=[brand], **terms),
        subscription("guest", -1, end="9999-12-31T23:59:59+0000"),
        subscription("69", 3, start="2019-01-01T00:00:00+0000", end="2020-02-03T00:00:00+0000"),
    ]
    manifest = make_manifest(subscriptions, PRODUCTS, created=days_from_now(-2), certificates=True)
    job = api.import_manifest("acme", manifest, "poolsCreated poolsDeleted productsChanged")
    assert job["result"] == {"poolsCreated": 3, "poolsDeleted": 0, "productsChanged": 3}
    assert job["warnings"] == [
        "The subscription to '69' expired on 2020-02-03.",
        "The signature was not checked: CHANDLERY_MANIFEST_CA is not set.",
    ]

    pools = api.owner("acme", "pools { nodes { id origin state granted } }")["pools"]["nodes"]
    assert [(pool["origin"], pool["state"], pool["granted"]) for pool in pools] == [
        ("IMPORTED", "EXPIRED", 3),
        ("IMPORTED", "ACTIVE", None),
        ("IMPORTED", "ACTIVE", 10),
    ]
    pool = pools[-1]["id"]
    selection = f"""
        providedProducts {KEYS} derivedProduct {{ productId }} derivedProvidedProducts {KEYS}
        branding {{ productId name type }} upstreamPoolId upstreamEntitlementId upstreamConsumerId
    """
    assert api.node(pool, "Pool", selection) == {
        "providedProducts": {"nodes": [{"productId": "69"}]},
        "derivedProduct": {"productId": "guest"},
        "derivedProvidedProducts": {"nodes": [{"productId": "69"}]},
        "branding": [brand],
        "upstreamPoolId": "p",
        "upstreamEntitlementId": "e",
        "upstreamConsumerId": DISTRIBUTOR,
    }
    api.refused("poolResize", "LOCKED", poolId=pool, granted=20)
    api.refused("poolDelete", "LOCKED", id=pool)
    api.refused("productUpdate", "LOCKED", ownerKey="acme", productId="os", name="Mine")
    api.refused("contentSetUpdate", "LOCKED", ownerKey="acme", contentId="1", name="Mine")
    [held] = held_manifests(server)
    assert (held.distributor_uuid, held.exported_at) == (DISTRIBUTOR, days_from_now(-2))
    assert PRIVATE_KEY.splitlines()[1] not in repr(check_invariants(server))


def test_a_bad_file_fails_the_job_with_the_cause_and_changes_nothing(start_server):
    server = start_server(max_manifest_bytes=50_000)
    server.api.add_owners("acme")
    before = snapshot(server)
    inner, meta = zipped(export_members()), "export/meta.json"
    bomb = zipped({meta: bytes(10**6)})
    for archive, code, cause in [
        (b"", "INVALID", "not a zip"),
        (MANIFEST[:-40], "INVALID", "cut short"),
        (declaring(inner, meta, flags=1), "INVALID", "password"),
        (declaring(bomb, meta, size=10), "INVALID", "damaged"),
        (bomb, "LIMIT_EXCEEDED", "CHANDLERY_MAX_MANIFEST_BYTES is 50000"),
        (make_manifest([], [product("os", name="a\0b")]), "INVALID", "NUL"),
        (make_manifest([subscription("os"), subscription("lost")], PRODUCTS), "INVALID", "'lost'"),
    ]:
        error = only_error(server.api.import_manifest("acme", archive))
        assert error[:2] == (code, ["input", "upload"]) and cause in error[2], error
    assert snapshot(server) == before
    assert server.api.import_manifest("acme", MANIFEST)["state"] == "SUCCEEDED"


def test_who_may_import_what(server, api):
    api.add_owners("acme", "acme/eu", "other")
    upload = api.upload("acme", MANIFEST)
    for digest, code in [(upload, "NOT_FOUND"), ("0" * 64, "NOT_FOUND"), ("a.zip", "INVALID")]:
        error = api.refused("manifestImport", code, ownerKey="other", upload=digest)
        assert error["field"] == ["input", "upload"]
    api.refused("manifestImport", "INVALID", ownerKey="eu", upload=api.upload("eu", MANIFEST))

    assert api.acting_for("acme").import_manifest("acme", MANIFEST)["state"] == "SUCCEEDED"
    api.refused("manifestDelete", "INVALID", ownerKey="eu")
    assert only_error(api.job("manifestDelete", ownerKey="other"))[0] == "NOT_FOUND"


def test_a_custom_product_must_equal_the_imported_one_of_its_id(server, api):
    api.add_owners("acme")
    api.add_product("acme", "guest", name="Mine")
    api.add_product("acme", "own")
    api.add_pool("acme", "guest", 5)
    before = snapshot(server)
    code, _, message = only_error(api.import_manifest("acme", MANIFEST))
    assert code == "PRODUCT_CONFLICT" and "'guest'" in message
    assert (snapshot(server), held_manifests(server)) == (before, [])

    api.ok("productUpdate", ownerKey="acme", productId="guest", name="Product guest")
    before = snapshot(server)
    assert api.import_manifest("acme", MANIFEST)["state"] == "SUCCEEDED"
    products = api.owner("acme", "products { nodes { productId locked } }")["products"]["nodes"]
    assert [one["productId"] for one in products if not one["locked"]] == ["own"]
    assert check_invariants(server).pools[0] == before.pools[0]
