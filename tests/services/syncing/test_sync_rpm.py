"""Syncing RPM repositories as vendors publish them."""

import gzip
import re

import pytest

from tests.support.rpms import BUILT, COMPRESSIONS, make_rpm, make_rpm_repository
from tests.support.syncing import synced_repositories
from tests.support.transfer import with_records
from tests.support.upstream import Upstream

INDEX = "repodata/repomd.xml"
CAT, DOG, EEL = map(make_rpm, ("cat", "dog", "eel"))


@pytest.fixture
def synced(api):
    with synced_repositories(api) as make:
        yield make


@pytest.mark.quick
def test_every_compression_gives_the_same_version(synced):
    repository = synced("RPM", at=INDEX)
    found = [repository.changes(with_records(CAT, compression=one)) for one in COMPRESSIONS]
    assert found == [(1, 0), None, None, None, None]


def test_an_additive_sync_keeps_records_and_a_mirror_removes_them(synced):
    repository = synced("RPM")
    repository.changes(with_records(CAT, DOG))
    assert repository.changes(with_records(DOG, EEL)) == (1, 0)
    assert repository.records == [["cat", "dog", "eel"]] * 3
    assert repository.changes(mirror=True) == (0, 1)
    assert repository.records == [["dog", "eel"]] * 3
    # A revised erratum replaces the old one, and is worth a version.
    assert repository.changes(make_rpm_repository([DOG, EEL], errata={"dog": [EEL]})) == (0, 0)
    assert repository.records == [["dog", "eel"]] * 3
    assert repository.changes(mirror=True) == (0, 0)
    assert repository.records == [["dog"], [], []]


@pytest.mark.long
def test_an_unchanged_upstream_is_noticed_from_its_index(api, synced):
    repository = synced("RPM", "ON_DEMAND")

    def reads_only_the_index(**options):
        assert repository.sync(**options)["errors"] == []
        return repository.asked == [INDEX]

    repository.changes(make_rpm_repository([CAT, DOG]))
    assert reads_only_the_index()
    assert reads_only_the_index(mirror=True)
    assert repository.number == 1
    # Now an additive sync keeps a package that a mirror must remove.
    assert repository.changes(make_rpm_repository([CAT, EEL])) == (1, 0)
    assert not reads_only_the_index(mirror=True)
    assert reads_only_the_index(mirror=True)
    assert reads_only_the_index()
    assert repository.paths == [CAT.href, EEL.href]

    api.ok("repositoryModify", repositoryId=repository.id, removePaths=[CAT.href])
    assert repository.changes() == (1, 0)
    remote = {"url": repository.upstream.url, "policy": "IMMEDIATE"}
    api.ok("repositoryUpdate", id=repository.id, remote=remote)
    assert repository.changes() is None
    assert {CAT.href, EEL.href} < set(repository.asked)
    assert reads_only_the_index()
    api.ok("repositoryVersionDelete", id=repository.latest("id")["id"])
    assert repository.sync()["result"]["added"] == 1


def test_of_one_nevra_the_later_build_stays_and_then_the_first(synced):
    builds = [
        make_rpm("dog", href=f"{folder}/dog.rpm", built=BUILT + later, files={f"/{folder}": b""})
        for folder, later in [("old", 0), ("first", 1), ("second", 1)]
    ]
    repository = synced("RPM")
    job = repository.sync(make_rpm_repository([*builds, make_rpm("dog", "2", href="new/dog.rpm")]))
    assert repository.paths == ["first/dog.rpm", "new/dog.rpm"]
    [warning] = job["warnings"]
    assert "dog-0:1.0-1.noarch" in warning


def test_packages_outside_the_repository_are_fetched_there(synced):
    repository = synced("RPM", "ON_DEMAND", at="os/")
    with Upstream() as elsewhere:
        cat, dog = make_rpm("cat", href="../pool/a.rpm"), make_rpm("dog", href="pool/a.rpm")
        eel = make_rpm("eel", href="e.rpm", base=f"{elsewhere.url}base")
        elsewhere.files = {"base/e.rpm": eel}
        files = {f"os/{path}": data for path, data in make_rpm_repository([cat, dog, eel]).items()}
        repository.changes(files | {"pool/a.rpm": cat, "os/e.rpm": b"not this one"})
        fetch = repository.served()
        primary = re.search(r"repodata/\w+-primary.xml.gz", fetch(INDEX).decode())[0]
        hrefs = re.findall('<location href="(.*?)"', gzip.decompress(fetch(primary)).decode())
        assert hrefs == repository.paths
        assert {"pool/a.rpm", "e.rpm"} < set(hrefs)
        assert sorted(map(fetch, hrefs)) == sorted([cat, dog, eel])


def test_missing_metadata_is_a_warning_and_is_looked_for_again(synced):
    repository, whole = synced("RPM"), with_records(CAT, DOG)
    repository.changes(with_records(CAT))
    lacking = ("filelists", "other", "updateinfo")
    job = repository.sync(
        {path: data for path, data in whole.items() if not any(one in path for one in lacking)},
        mirror=True,
    )
    assert job["warnings"] == [
        f"Upstream lists its {type_} metadata, but lacks the file." for type_ in lacking
    ]
    assert repository.records[:2] == [["cat"], ["cat", "dog"]]
    fetch = repository.served()
    filelists = re.search(r"repodata/\w+-filelists.xml.gz", fetch(INDEX).decode())[0]
    assert gzip.decompress(fetch(filelists)).count(b"<package ") == 2

    assert repository.changes(whole, mirror=True) == (0, 0)
    assert repository.records[0] == ["cat", "dog"]
