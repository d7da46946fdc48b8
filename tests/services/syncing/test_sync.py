"""What a sync does to a repository's versions."""

import pytest
from sqlalchemy import select

from models.file import owner_files
from models.repository import memberships, repositories, units, versions
from services.repositories import draft
from services.syncing import apply_staged
from tests.support.syncing import synced_repositories
from tests.support.upstream import file_repository

INDEX = "PULP_MANIFEST"


@pytest.fixture
def synced(api):
    with synced_repositories(api) as make:
        yield make


def files(names, **changed):
    return file_repository({name: name.encode() for name in names} | changed)


@pytest.mark.quick
def test_a_sync_adds_and_replaces_and_a_mirror_also_removes(synced, monkeypatch):
    for module in (apply_staged, draft):
        monkeypatch.setattr(module, "BATCH", 2)
    repository = synced()
    assert repository.changes(files("abcde")) == (5, 0)
    assert repository.changes(files("bdef", b=b"new")) == (2, 1)
    assert sorted(repository.asked) == [INDEX, "b", "f"]
    assert repository.paths == list("abcdef")
    assert repository.changes(files("fedb", b=b"new")) is None
    assert repository.changes(mirror=True) == (0, 2)
    assert repository.paths == list("bdef")

    folder = files(["b/inner", *"def"])
    assert "both a file and the folder" in repository.failure(folder, "INVALID")
    assert repository.changes(mirror=True) == (1, 1)


def test_an_empty_upstream_does_not_silently_empty_a_mirror(synced):
    repository = synced()
    repository.changes(files("abcd"))
    assert repository.changes(files("")) is None
    for dry_run in (True, False):
        message = repository.failure(code="MASS_REMOVAL", mirror=True, dryRun=dry_run)
        assert "4 of the 4" in message
        assert "allowMassRemoval" in message
    assert "3 of the 4" in repository.failure(files("awxyz"), "MASS_REMOVAL", mirror=True)
    # Exactly half may go, and a path whose file changes does not go.
    assert repository.changes(files("", a=b"1", b=b"2"), mirror=True) == (2, 4)
    assert repository.changes(files(""), mirror=True, allowMassRemoval=True) == (0, 2)


def test_a_dry_run_reports_what_the_sync_would_do_and_changes_nothing(server, synced):
    def stored():
        tables = (repositories, versions, memberships, units, owner_files)
        return [sorted(server.rows(select(table)), key=repr) for table in tables]

    repository = synced()
    repository.changes(files("abc"))
    server.api.ok("repositoryUpdate", id=repository.id, retainVersions=1)
    before = stored()
    rehearsed = repository.changes(files("bcde", b=b"new"), mirror=True, dryRun=True)
    assert (repository.asked, stored()) == ([INDEX], before)
    assert rehearsed == repository.changes(mirror=True) == (3, 2)


def test_a_publish_queued_behind_a_sync_publishes_the_new_version(api, synced):
    repository = synced()
    repository.upstream.files = files("a")
    gate = repository.upstream.hold(INDEX)
    api.ok("repositorySync", repositoryId=repository.id)
    repository.upstream.wait_for(INDEX)
    publishing = api.create("repositoryPublish", "job", repositoryId=repository.id)
    gate.set()
    job = api.wait(publishing, "... on PublishReport { publication { version { number } } }")
    assert job["result"]["publication"]["version"]["number"] == 1


def test_a_remote_names_the_manifest_or_its_folder(synced):
    content = {"a+b ~#%41?,é.txt": b"odd"}
    upstream = {f"x/{path}": data for path, data in file_repository(content).items()}
    for at in ("x", "x/", f"x/{INDEX}"):
        repository = synced(at=at)
        assert repository.changes(upstream) == (1, 0)
        assert repository.paths == list(content)


def test_a_repeated_line_counts_once_and_the_manifest_is_not_its_own_file(synced):
    repository, upstream = synced(), files("ab")
    upstream[INDEX] = upstream[INDEX] * 2 + f"./{INDEX},{'0' * 64},0".encode()
    job = repository.sync(upstream)
    assert job["warnings"] == [f"Line 5 is left out: it lists {INDEX}."]
    assert repository.paths == ["a", "b"]
