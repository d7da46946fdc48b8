"""What stands in the way of an import, and forcing it."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from cryptography.hazmat.primitives.asymmetric import rsa

from tests.support.authorities import ec_key, rsa_key, write_authority
from tests.support.imports import (
    REPORT,
    changes,
    consume,
    imported,
    next_manifest,
    pools_of,
    problems,
    products_of,
    state,
    undone,
)
from tests.support.manifests import (
    days_from_now,
    export_members,
    make_manifest,
    product,
    subscription,
    zipped,
)

OS = ([subscription("os")], [product("os")])
FORCEABLE = ["SIGNATURE_CONFLICT", "MANIFEST_OLD", "DISTRIBUTOR_CONFLICT", "WOULD_REVOKE"]


@pytest.mark.long
def test_all_conflicts_come_together_and_all_but_one_can_be_forced(start_server, tmp_path):
    server = start_server(manifest_ca=write_authority(tmp_path / "upstream", rsa_key())[0])
    api = server.api
    api.add_owners("acme", "acme/eu", "eu/de", "rival")
    for key, distributor in [("acme", "first"), ("rival", "second")]:
        imported(api, key, make_manifest(*OS, distributor=distributor, signing_key=rsa_key()))
    top = pools_of(api, "acme")[0]["id"]
    consume(api, "de", api.split(api.split(top, "eu", 5), "de", 2), 2)
    before = state(server)

    manifest = make_manifest(distributor="second", created=days_from_now(-9))
    found = problems(api.import_manifest("acme", manifest))
    assert found.keys() == {*FORCEABLE, "DISTRIBUTOR_IN_USE"}
    assert "2 sub-pools and 1 live entitlement " in found["WOULD_REVOKE"]
    assert "poolSplit" in found["DISTRIBUTOR_IN_USE"] and "rival" not in repr(found)
    found = problems(api.import_manifest("acme", manifest, force=FORCEABLE[1:]))
    assert found.keys() == {"SIGNATURE_CONFLICT", "DISTRIBUTOR_IN_USE"}
    found = problems(api.import_manifest("acme", manifest, force=[*FORCEABLE, "MANIFEST_SAME"]))
    assert found.keys() == {"DISTRIBUTOR_IN_USE"}
    assert state(server) == before

    undone(api, "rival")
    assert imported(api, "acme", manifest, force=[*FORCEABLE, "MANIFEST_SAME"]) == {
        "poolsDeleted": 1,
        "productsChanged": 1,
        "entitlementsRevoked": 1,
        "forced": FORCEABLE,
    }
    rows, _, entitlements = state(server)
    assert (rows.pools, rows.products, entitlements) == ([], [], [])
    imported(api, "rival", make_manifest(*OS, distributor="first", signing_key=rsa_key()))


def test_times_count_in_seconds_and_only_what_is_in_use_is_missed(api):
    api.add_owners("acme")
    imported(api, "acme", make_manifest(*OS, created="2024-05-01T10:00:00.500+0000"))
    consume(api, "acme", pools_of(api, "acme")[0]["id"])
    for created, codes in [
        ("2024-05-01T10:00:00.100+0000", {"MANIFEST_SAME", "WOULD_REVOKE"}),
        ("2024-05-01T12:00:00.900+0200", {"MANIFEST_SAME", "WOULD_REVOKE"}),
        ("2024-05-01T09:59:59.999+0000", {"MANIFEST_OLD", "WOULD_REVOKE"}),
        ("2024-05-01T10:00:01.000+0000", {"WOULD_REVOKE"}),
    ]:
        assert problems(api.import_manifest("acme", make_manifest(created=created))).keys() == codes
    expired = subscription("os", end=days_from_now(-1))
    imported(api, "acme", next_manifest([expired], [product("os")]))
    assert imported(api, "acme", next_manifest())["entitlementsRevoked"] == 1


def test_any_certificate_in_the_folder_may_have_signed(start_server, tmp_path):
    write_authority(tmp_path / "a", ec_key())
    write_authority(tmp_path / "b", rsa_key())
    api = start_server(manifest_ca=tmp_path).api
    api.add_owners("acme")
    for manifest, cause in [
        (make_manifest(*OS), "no trusted certificate"),
        (make_manifest(*OS, signing_key=rsa.generate_private_key(65537, 1024)), "no trusted"),
        (zipped(export_members(*OS)), "has no signature"),
    ]:
        assert cause in problems(api.import_manifest("acme", manifest))["SIGNATURE_CONFLICT"]
    job = api.import_manifest("acme", make_manifest(*OS, signing_key=rsa_key()), REPORT)
    assert (changes(job), job["warnings"]) == ({"poolsCreated": 1, "productsChanged": 1}, [])


def test_imports_at_once_leave_owners_consistent_and_able_to_import(server, api):
    api.add_owners("a", "b", "c")

    def at_once(*imports):
        with ThreadPoolExecutor(len(imports)) as threads:
            jobs = list(threads.map(lambda one: api.import_manifest(*one), imports))
        return sorted(error["code"] for job in jobs for error in job["errors"])

    codes = at_once(*((key, make_manifest(*OS)) for key in "abc"))
    assert codes == ["DISTRIBUTOR_IN_USE"] * 2
    [holder] = [key for key in "abc" if pools_of(api, key)]
    assert len(state(server)[0].products) == 1

    old, new = (next_manifest([subscription(key)], [product(key)]) for key in ("old", "new"))
    codes = at_once((holder, new), (holder, old), (holder, new))
    assert codes in (["MANIFEST_SAME"], ["MANIFEST_OLD", "MANIFEST_SAME"])
    assert products_of(api, holder) == {"new": "Product new"}
    assert len(state(server)[0].pools) == 1
    for key in "abc":
        manifest = next_manifest(*OS, distributor=key)
        assert imported(api, key, manifest, force=["DISTRIBUTOR_CONFLICT"])["poolsCreated"] == 1
