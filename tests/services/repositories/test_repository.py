"""Repositories, and the rules of their versions."""

import pytest
from sqlalchemy import select

from models.repository import memberships, units, versions
from schema.node import decode_id
from services.repositories import draft
from services.repositories.modify import UnitToAdd, modify_repository
from services.repositories.version import trim_repository
from tests.support.race import OK, overlap, race
from tests.support.refusals import refuses

ONE, TWO = "1" * 64, "2" * 64
PATHS = "{ totalCount nodes { path } }"
CHANGES = f"addedContent {PATHS} removedContent {PATHS}"


@pytest.fixture
def repository(api):
    api.add_owners("acme")
    return api.add_repository("acme", "files")


def files(*paths, sha256=ONE, **more):
    return [{"path": path, "sha256": sha256, **more} for path in paths]


def modify(api, repository, **change):
    return api.create("repositoryModify", "version", repositoryId=repository, **change)


def paths(connection):
    assert connection["totalCount"] == len(connection["nodes"])
    return [unit["path"] for unit in connection["nodes"]]


def changes(version):
    return paths(version["addedContent"]), paths(version["removedContent"])


def history(api, repository):
    """Added and removed paths, by version number."""
    found = api.node(repository, "Repository", f"versions {{ nodes {{ number {CHANGES} }} }}")
    return {version["number"]: changes(version) for version in found["versions"]["nodes"]}


def sizes(api, version):
    found = api.node(version, "RepositoryVersion", "content { nodes { path size } }")
    return {unit["path"]: unit["size"] for unit in found["content"]["nodes"]}


def adding(repository, path, size=None, **options):
    row_id = decode_id("Repository", repository, "id")
    return lambda tx: modify_repository(tx, row_id, add=[UnitToAdd(path, ONE, size)], **options)


def test_only_a_change_makes_a_version(api, repository):
    first = modify(api, repository, add=files("é", "b", "Z", "a/b", "a.b", "b"))
    held = ["Z", "a.b", "a/b", "b", "é"]
    for no_change in [
        {},
        {"removePaths": ["absent", "a"]},
        {"add": files("b", sha256=f"SHA256:{ONE}")},
        {"removePaths": ["b", "b"], "add": files("b")},
        {"removeAll": True, "add": files(*held)},
        {"baseVersionId": first},
    ]:
        payload = api.ok(
            "repositoryModify", "changed version { id }", repositoryId=repository, **no_change
        )
        assert payload == {"changed": False, "version": {"id": first}}, no_change
    modify(api, repository, add=files("b", sha256=TWO) + files("a"), removePaths=["a/b"])
    modify(api, repository, baseVersionId=first, removeAll=True)
    assert history(api, repository) == {
        0: ([], []),
        1: (held, []),
        2: (["a", "b"], ["a/b", "b"]),
        3: ([], ["Z", "a", "a.b", "b", "é"]),
    }
    selection = (
        f"back: diff(from: 2, to: 1) {{ {CHANGES} }} none: diff(from: 1, to: 9) {{ {CHANGES} }}"
    )
    diffs = api.node(repository, "Repository", selection)
    assert (changes(diffs["back"]), diffs["none"]) == ((["a/b", "b"], ["a", "b"]), None)


def test_a_refused_change_leaves_no_row(server, api, repository, monkeypatch):
    monkeypatch.setattr(draft, "BATCH", 2)
    modify(api, repository, add=files("file", "folder/deep/file"))
    before = [server.rows(select(table)) for table in (memberships, units, versions)]
    for change, field, words in [
        ({"add": files("a") + files("a", sha256=TWO)}, "add.1.path", "two digests"),
        ({"add": files("a", "a/b")}, "add", "'a' cannot be both a file and the folder of 'a/b'"),
        ({"add": files("a/b", "x", "y", "a")}, "add", "'a' cannot be both"),
        ({"add": files("file/a/b/c/d")}, "add", "'file' cannot be both"),
        ({"add": files("folder")}, "add", "the folder of 'folder/deep/file'"),
        ({"add": files("a", "/etc")}, "add.1.path", "absolute"),
        ({"add": files("a/../b")}, "add.0.path", "'..'"),
        ({"add": files("a\n")}, "add.0.path", "control character"),
        ({"add": files("a", sha256="abc")}, "add.0.sha256", "64 hex digits"),
        ({"add": files("a", size=-1)}, "add.0.size", "at least 0"),
        ({"removePaths": ["file", "folder/"]}, "removePaths.1", "empty"),
    ]:
        refuses(api, "repositoryModify", "INVALID", field, words, repositoryId=repository, **change)
    stale = {"repositoryId": repository, "removeAll": True, "expectedVersion": 0}
    refuses(api, "repositoryModify", "STALE", "expectedVersion", "is 1, not 0", **stale)
    assert [server.rows(select(table)) for table in (memberships, units, versions)] == before


def test_deleting_trimming_and_pinning(api, repository):
    ids = {n: modify(api, repository, add=files(f"f{n}")) for n in (1, 2, 3, 4)}
    labels = [{"name": "stage", "value": "live"}]
    api.ok("repositoryVersionUpdate", id=ids[1], pinned=True, labels=labels)
    refuses(api, "repositoryVersionDelete", "IN_USE", "id", "pinned", id=ids[1])
    trim = {"repositoryId": repository, "before": 3}
    refuses(api, "repositoryTrim", "IN_USE", "before", "Version 1 of 'files' is pinned", **trim)
    for number in (2, 4):
        api.ok("repositoryVersionDelete", id=ids[number])
    api.refused("repositoryModify", "NOT_FOUND", repositoryId=repository, baseVersionId=ids[4])
    assert api.node(repository, "Repository", "latestVersion { id previous { id } }") == {
        "latestVersion": {"id": ids[3], "previous": {"id": ids[1]}}
    }
    last = modify(api, repository, removePaths=["f1"], expectedVersion=3)
    expected = {0: ([], []), 1: (["f1"], []), 3: (["f2", "f3"], []), 5: ([], ["f1"])}
    assert history(api, repository) == expected

    selection = "version { pinned labels { name value } }"
    unpinned = api.ok("repositoryVersionUpdate", selection, id=ids[1], pinned=False)
    assert unpinned == {"version": {"pinned": False, "labels": labels}}
    refuses(api, "repositoryTrim", "IN_USE", "before", "at least one", **trim | {"before": 6})
    api.ok("repositoryTrim", **trim | {"before": 5})
    assert history(api, repository) == {5: (["f2", "f3"], [])}
    refuses(api, "repositoryVersionDelete", "IN_USE", "id", "at least one", id=last)


def test_another_owners_version_gives_paths_and_digests_only(api, repository, monkeypatch):
    monkeypatch.setattr(draft, "BATCH", 2)
    api.add_owners("acme/eu")
    base = modify(api, repository, add=files("a", "b", "c", size=7))
    sibling, theirs = api.add_repository("acme", "copy"), api.add_repository("eu", "files")
    modify(api, theirs, add=files("a", "gone", size=9))
    assert sizes(api, modify(api, sibling, baseVersionId=base)) == {"a": 7, "b": 7, "c": 7}
    copy = {"repositoryId": theirs, "baseVersionId": base}
    refuses(api.acting_for("eu"), "repositoryModify", "NOT_FOUND", "baseVersionId", "no", **copy)
    copied = modify(api, theirs, baseVersionId=base)
    assert sizes(api, base) == {"a": 7, "b": 7, "c": 7}
    api.ok("repositoryDelete", id=repository)
    assert api.node(base, "RepositoryVersion", "id") is None
    assert sizes(api, copied) == {"a": 9, "b": None, "c": None}


def test_a_name_is_unique_for_its_owner(api, repository):
    other = api.add_repository("acme", "other", description="Notes")
    api.refused("repositoryCreate", "ALREADY_EXISTS", ownerKey="acme", name="files")
    api.refused("repositoryUpdate", "ALREADY_EXISTS", id=other, name="files")
    for name in (None, " ", "n" * 256):
        api.refused("repositoryUpdate", "INVALID", id=other, name=name)
    renamed = api.ok("repositoryUpdate", "repository { name description }", id=other, name="new")
    assert renamed == {"repository": {"name": "new", "description": "Notes"}}


def test_racing_changes_take_turns(server, api, repository):
    assert race(server, *(adding(repository, path) for path in "abcd")) == [OK] * 4
    made = history(api, repository)
    assert sorted(made[number] for number in (1, 2, 3, 4)) == [([path], []) for path in "abcd"]
    guarded = (adding(repository, path, expected_version=4) for path in "efgh")
    assert sorted(race(server, *guarded)) == [OK, "STALE", "STALE", "STALE"]
    assert overlap(server, adding(repository, "x"), adding(repository, "x/y")) == "INVALID"
    assert max(history(api, repository)) == 6


def test_racing_changes_to_two_repositories_lose_nothing(server, api, repository):
    other = api.add_repository("acme", "other")
    assert overlap(server, adding(repository, "a", size=7), adding(other, "a")) == OK
    base = modify(api, repository)
    assert sizes(api, base) == {"a": 7}

    modify(api, repository, removeAll=True)
    row_id, base_id = (
        decode_id("Repository", repository, ""),
        decode_id("RepositoryVersion", base, ""),
    )
    copy = adding(other, "b", base_version_id=base_id)
    assert overlap(server, lambda tx: trim_repository(tx, row_id, 2), copy) == "NOT_FOUND"
