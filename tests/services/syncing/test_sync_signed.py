"""Syncing from an upstream whose index must be signed."""

import pytest

from formats.openpgp.keys import read_key
from tests.support.debs import make_archive, make_deb
from tests.support.fetching import on_one_database, set_remote
from tests.support.rpms import make_rpm, make_rpm_repository
from tests.support.signing import quick_key
from tests.support.syncing import synced_repositories
from tests.support.upstream import Answer

VENDOR, STRANGER = read_key(quick_key()), read_key(quick_key())
KEYS = [VENDOR.public_key]
INDEX, SIGNATURE = "repodata/repomd.xml", "repodata/repomd.xml.asc"
RELEASE, IN_RELEASE = "dists/stable/Release", "dists/stable/InRelease"
CAT, DOG = make_rpm("cat"), make_rpm("dog")


@pytest.fixture
def synced(api):
    with synced_repositories(api) as make:
        yield make


def signed(files, key=VENDOR):
    return files | {SIGNATURE: key.signature(files[INDEX])}


def test_an_rpm_upstream_needs_a_good_signature(api, synced):
    repository, files = synced("RPM", trustedKeys=KEYS), make_rpm_repository([CAT])
    assert f"{SIGNATURE}: it answered 404" in repository.failure(files)
    assert "in repomd.xml.asc, it has no good" in repository.failure(signed(files, STRANGER))
    assert repository.asked == [INDEX, SIGNATURE] * 2
    repository.upstream.script(SIGNATURE, Answer(body=VENDOR.signature(b"earlier")), times=1)
    assert repository.changes(signed(files)) == (1, 0)
    assert repository.changes() is None
    assert repository.asked == [INDEX, SIGNATURE]

    url, both = repository.upstream.url, [*KEYS, STRANGER.public_key]
    set_remote(api, repository.id, url, trustedKeys=["".join(both)])
    assert repository.changes() is None
    assert "repodata/primary.xml.gz" in repository.asked
    set_remote(api, repository.id, url)
    shown = api.node(repository.id, "Repository", "remote { trustedKeys installerTree }")
    assert shown["remote"] == {"trustedKeys": both, "installerTree": False}
    set_remote(api, repository.id, url, trustedKeys=None)
    assert repository.changes(make_rpm_repository([DOG])) == (1, 0)


@on_one_database
def test_a_debian_upstream_is_signed_either_way(synced):
    repository = synced("DEB", suite={"name": "stable"}, trustedKeys=KEYS)
    files = make_archive(make_deb("cat"))
    assert "Release.gpg: it answered 404" in repository.failure(files)
    assert "InRelease: it is not signed" in repository.failure(files | {IN_RELEASE: files[RELEASE]})
    detached = {f"{RELEASE}.gpg": VENDOR.signature(files[RELEASE])}
    assert repository.changes(files | detached) == (1, 0)
    files = make_archive(make_deb("dog"))
    assert "in Release.gpg, it has no good" in repository.failure(files | detached)
    message = VENDOR.signed(files[RELEASE]) + b"Components: unsigned\n"
    assert repository.changes(files | {IN_RELEASE: message}) == (1, 0)

    flat = synced("DEB", suite={"name": "./"}, trustedKeys=KEYS)
    assert "InRelease" in flat.failure({"Packages": b""})


@on_one_database
def test_another_servers_unsigned_changes_are_not_used(server, api, synced):
    hub = synced("RPM")
    hub.changes(make_rpm_repository([CAT]))
    key = api.create(
        "signingKeyCreate", "signingKey", ownerKey="acme", name="k", secretKey=VENDOR.armored
    )
    api.publish(hub.id)
    served = api.distribute("acme", "hub", access="PUBLIC", repositoryId=hub.id, signingKeyId=key)
    site = synced("RPM")
    set_remote(api, site.id, f"{server.url}/content/acme/hub/", trustedKeys=KEYS)
    assert site.changes() == (1, 0)
    hub.changes(make_rpm_repository([DOG]))
    api.publish(hub.id)
    api.ok("distributionUpdate", id=served, signingKeyId=None)
    assert SIGNATURE in site.failure()


@on_one_database
def test_options_that_cannot_work_are_refused(api, synced):
    for format, options, field in [
        ("FILE", {"trustedKeys": KEYS}, "remote.trustedKeys"),
        ("FILE", {"installerTree": True}, "remote.installerTree"),
        ("RPM", {"trustedKeys": [*KEYS, "x" * 70_000]}, "remote.trustedKeys.1"),
    ]:
        repository = synced(format)
        remote = {"url": repository.upstream.url, **options}
        [error] = api.mutate("repositoryUpdate", id=repository.id, remote=remote)["userErrors"]
        assert (error["code"], ".".join(error["field"])) == ("INVALID", f"input.{field}")
