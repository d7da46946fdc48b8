"""What an import says about effects that are easy to miss."""

from tests.support.imports import imported, next_manifest, pools_of, problems, state
from tests.support.manifests import product, subscription

PRODUCTS = [product("os"), product("db")]


def about(subject, job):
    assert job["state"] == "SUCCEEDED", job
    return [warning for warning in job["warnings"] if subject in warning]


def test_keys_that_lose_a_pool_are_named_in_a_dry_run_too(api):
    api.add_owners("acme", "acme/eu")
    imported(api, "acme", next_manifest([subscription("os"), subscription("db")], PRODUCTS))
    found = pools_of(api, "acme", "id product { productId }")
    pool = {one["product"]["productId"]: one["id"] for one in found}
    for owner_key, name, pool_id in [
        ("acme", "web", pool["os"]),
        ("acme", "data", pool["db"]),
        ("eu", "desk", api.split(pool["os"], "eu", 2)),
    ]:
        api.ok("activationKeyCreate", ownerKey=owner_key, name=name, pools=[{"poolId": pool_id}])

    renewal = next_manifest([subscription("os", pool_id="renewed"), subscription("db")], PRODUCTS)
    for dry_run in (True, False):
        job = api.import_manifest("acme", renewal, force=["WOULD_REVOKE"], dryRun=dry_run)
        assert [warning.partition(". ")[0] for warning in about("activation key", job)] == [
            "The activation key 'web' of 'acme' loses its pool of 'os'",
            "The activation key 'desk' of 'eu' loses its pool of 'os'",
        ]
    [warning] = about("activation key", api.job("manifestDelete", ownerKey="acme"))
    assert "'data' of 'acme' loses its pool of 'db'" in warning


def test_an_empty_manifest_warns_and_one_that_lost_its_entitlements_is_refused(server, api):
    api.add_owners("acme")
    job = api.import_manifest("acme", next_manifest([subscription("os")], PRODUCTS))
    assert not about("no subscriptions", job)
    before = state(server)
    damaged = next_manifest([subscription("os")], PRODUCTS, extra={"entitlements/0.json": None})
    assert "no entitlements/" in problems(api.import_manifest("acme", damaged))["INVALID"]
    assert state(server) == before
    assert about("no subscriptions", api.import_manifest("acme", next_manifest()))
