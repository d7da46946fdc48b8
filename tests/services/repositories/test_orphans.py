"""Cleanup deletes what nothing uses, and nothing else, whatever runs beside it."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from sqlalchemy import select

from models.base import now
from models.owner import owners
from models.repository import repositories
from services.file import grant_file
from services.repositories.modify import UnitToAdd, modify_repository
from services.repositories.orphans import delete_orphans_of
from services.storage.store import SpooledFile
from tests.support.content import delete_orphans, put_files, sha256, stored
from tests.support.race import OK, overlap
from tests.support.refusals import refuses
from tests.support.upstream import Upstream, file_repository


def digests(*contents):
    return set(map(sha256, contents))


def make_orphans(api, files):
    repository = api.add_repository("acme", "gone")
    put_files(api, "acme", repository, files)
    api.ok("repositoryDelete", id=repository)


def test_cleanup_deletes_only_what_nothing_uses(server, api):
    api.add_owners("acme", "rival")
    make_orphans(api, {"own": b"own", "shared": b"shared", "moved": b"kept"})
    kept = api.add_repository("acme", "kept")
    put_files(api, "acme", kept, {"old": b"kept"})
    put_files(api, "acme", kept, {})
    put_files(api, "rival", api.add_repository("rival", "theirs"), {"shared": b"shared"})
    api.upload("acme", b"never used")
    api.ok("publicationDelete", id=api.publish(kept, number=1))
    api.publish(kept)
    manifest = file_repository({"old": b"kept"})["PULP_MANIFEST"]

    assert delete_orphans(api, minutes=1) == (0, 0, 0)
    assert delete_orphans(api) == (3, 3, len(b"own" + b"never used" + manifest))
    assert stored(server) == digests(b"kept", b"shared", b"")
    assert delete_orphans(api) == (0, 0, 0)
    refuses(api.acting_for("acme"), "orphansDelete", "FORBIDDEN", None, "superadmin")
    refuses(api, "orphansDelete", "INVALID", "olderThanMinutes", "from 0", olderThanMinutes=-1)


def test_a_trim_deletes_only_the_orphans_that_it_made(server, api):
    api.add_owners("acme", "rival")
    make_orphans(api, {"earlier": b"earlier"})
    api.upload("acme", b"waiting")
    api.upload("rival", b"theirs")
    put_files(api, "acme", api.add_repository("acme", "other"), {"elsewhere": b"elsewhere"})
    repository = api.add_repository("acme", "tools")
    first = {name: name.encode() for name in ("only", "theirs", "elsewhere", "back", "renamed")}
    put_files(api, "acme", repository, first)
    api.publish(repository)
    put_files(api, "acme", repository, {})
    put_files(api, "acme", repository, {"back": b"back", "new-name": b"renamed"})

    report = "cleanup { unitsDeleted filesDeleted bytesFreed }"
    trim = partial(api.acting_for("acme").ok, "repositoryTrim", report, repositoryId=repository)
    assert trim(before=1) == {"cleanup": None}
    # The file that the rival has too is counted like any other, so the report gives nothing away.
    expected = {"unitsDeleted": 3, "filesDeleted": 2, "bytesFreed": len("only" + "theirs")}
    assert trim(before=3, deleteOrphans=True) == {"cleanup": expected}
    left = digests(b"earlier", b"waiting", b"theirs", b"elsewhere", b"back", b"renamed")
    assert stored(server) == left


def test_a_trim_spares_a_file_that_was_uploaded_again_for_a_change_to_come(server, api):
    api.add_owners("acme")
    repository = api.add_repository("acme", "tools")
    for _ in range(2):
        put_files(api, "acme", repository, {"again": b"again", "gone": b"gone"})
        put_files(api, "acme", repository, {})
    api.upload("acme", b"again")
    put_files(api, "acme", repository, {"other": b"other"})
    api.ok("repositoryTrim", repositoryId=repository, before=5, deleteOrphans=True)
    assert stored(server) == digests(b"again", b"other")


def test_cleanup_during_a_sync_removes_nothing_that_it_needs(server, api):
    api.add_owners("acme")
    files = {"orphan": b"was an orphan", "early": b"fetched before", "late": b"fetched after"}
    make_orphans(api, {"orphan": files["orphan"]})
    with Upstream(file_repository(files)) as upstream:
        repository = api.add_repository("acme", "tools", remote={"url": upstream.url})
        gate = upstream.hold("late")
        sync = api.create("repositorySync", "job", repositoryId=repository)
        upstream.wait_for("late")
        upstream.wait_for("early")
        assert delete_orphans(api) == (1, 0, 0)
        gate.set()
        assert api.wait(sync)["state"] == "SUCCEEDED"
        assert upstream.asked("orphan") == []
    api.distribute("acme", "tools", access="PUBLIC", publicationId=api.publish(repository))
    assert {path: server.http.get(f"/content/acme/tools/{path}").content for path in files} == files


def test_cleanup_waits_for_a_write_and_a_write_for_cleanup(server, api, tmp_path):
    api.add_owners("acme")
    repository = api.add_repository("acme", "tools")
    [(owner_id, repository_id)] = server.rows(select(owners.c.id, repositories.c.id).join(owners))

    def add(path):
        unit = UnitToAdd(path, sha256(path.encode()))
        return partial(modify_repository, repository_id=repository_id, add=[unit])

    def cleanup():
        return partial(delete_orphans_of, owner_id, now())

    def upload(path):
        (tmp_path / path).write_text(path)
        return partial(grant_file, owner_id=owner_id, file=SpooledFile.of(tmp_path / path))

    make_orphans(api, {"a": b"a"})
    assert overlap(server, add("a"), cleanup()) == OK
    make_orphans(api, {"b": b"b"})
    assert overlap(server, upload("b"), cleanup()) == OK
    server.transact(add("b"))
    make_orphans(api, {"c": b"c"})
    assert overlap(server, cleanup(), upload("c")) == OK
    server.transact(add("c"))
    # The orphan goes first, so the unit is made anew, and has its file once that is uploaded.
    make_orphans(api, {"d": b"d"})
    assert overlap(server, cleanup(), add("d")) == OK
    api.upload("acme", b"d")
    # A new unit shares no row with the cleanup, so only the owner's lock keeps its file.
    api.upload("acme", b"e")
    assert overlap(server, add("e"), cleanup()) == OK

    delete_orphans(api)
    api.distribute("acme", "tools", access="PUBLIC", publicationId=api.publish(repository))
    assert [server.http.get(f"/content/acme/tools/{path}").text for path in "abcde"] == [*"abcde"]


@pytest.mark.long
def test_syncs_beside_constant_cleanup_keep_their_files(server, api):
    api.add_owners("acme")
    files = {f"file-{number}": b"%d" % number for number in range(4)}
    with Upstream(file_repository(files)) as upstream, ThreadPoolExecutor(1) as beside:
        for _ in range(4):
            repository = api.add_repository("acme", "tools", remote={"url": upstream.url})
            cleanups = [beside.submit(delete_orphans, api) for _ in range(2)]
            assert api.sync(repository)["errors"] == []
            api.publish(repository)
            for cleanup in cleanups:
                cleanup.result()
            assert stored(server) == digests(*upstream.files.values())
            api.ok("repositoryDelete", id=repository)
