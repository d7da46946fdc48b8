"""Cleanup takes old jobs and events, and the bytes that crashes leave."""

import asyncio
import os
import subprocess
import sys
from datetime import timedelta

import pytest
from sqlalchemy import select

from models.base import now
from models.event import events
from models.job import JobState, jobs
from models.schedule import schedules
from services.operations import retention
from tests.support.content import delete_orphans, put_files, sha256, stored
from tests.support.server import ADMIN_TOKEN
from tests.support.sockets import signed_in

KILLED_AT_WORK = """
import os, pathlib, sys
from services.storage.scratch import scratch_folder
with scratch_folder(pathlib.Path(sys.argv[1])) as folder:
    (folder / "spooled").write_text("half")
    os._exit(0)
"""


def ids(server, table):
    return [one for (one,) in server.rows(select(table.c.id).order_by(table.c.id))]


def age(server, column, days, *where):
    change = column.table.update().where(*where).values({column: now() - timedelta(days)})
    server.transact(lambda tx: tx.execute(change))


def plant(server, name, seconds_old=0):
    path = server.settings.data_dir / "files" / name
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(b"stray")
    os.utime(path, (now().timestamp() - seconds_old,) * 2)
    return path


def name_of(content):
    return f"{sha256(content)[:2]}/{sha256(content)}"


@pytest.mark.quick
def test_jobs_and_events_stay_by_default(server, api):
    delete_orphans(api)
    age(server, jobs.c.finished_at, 10_000)
    age(server, events.c.created_at, 10_000)
    before = ids(server, events)
    delete_orphans(api)
    assert len(ids(server, jobs)) == 2
    assert set(before) < set(ids(server, events))


def test_old_jobs_go_unless_unfinished_or_a_schedules_last(start_server, monkeypatch):
    monkeypatch.setattr(retention, "_ROWS_AT_ONCE", 2)
    server = start_server(keep_jobs_days=30)
    server.api.create("scheduleCreate", "schedule", task="CLEANUP", cron="@yearly")
    for _ in range(6):
        delete_orphans(server.api)
    _, last, _, running, _, recent = ids(server, jobs)
    age(server, jobs.c.finished_at, 31)
    age(server, jobs.c.finished_at, 29, jobs.c.id == recent)
    held = {"state": JobState.RUNNING, "queue": "other", "heartbeat_at": now()}
    server.transact(lambda tx: tx.update(jobs, running, **held))
    server.transact(lambda tx: tx.execute(schedules.update().values(last_job_id=last)))
    age(server, events.c.created_at, 31)
    trail = ids(server, events)

    delete_orphans(server.api)

    assert ids(server, jobs)[:-1] == [last, running, recent]
    assert set(trail) < set(ids(server, events))


def test_old_events_go_and_a_client_resumes_after_one(start_server):
    server = start_server(keep_events_days=7)
    api, trail = server.api, "events { nodes { id objectName } }"
    api.add_owners("acme")
    [seen] = api.owner("acme", trail)["events"]["nodes"]
    age(server, events.c.created_at, 8)
    api.add_product("acme", "recent")
    age(server, events.c.created_at, 6, events.c.object_name == "recent")

    delete_orphans(api)

    assert [one["objectName"] for one in api.owner("acme", trail)["events"]["nodes"]] == ["recent"]
    resumed = f'ownerEvents(ownerKey: "acme", afterId: "{seen["id"]}") {{ objectName }}'
    with signed_in(server, ADMIN_TOKEN) as socket:
        socket.start(f"subscription {{ {resumed} }}")
        assert socket.next() == {"objectName": "recent"}


def test_bytes_without_a_row_go_and_foreign_files_stay(server, api):
    api.add_owners("acme")
    put_files(api, "acme", api.add_repository("acme", "kept"), {"kept": b"kept"})
    stray = name_of(b"stray")
    gone = [plant(server, name, 7200) for name in (stray, f"{stray}#1", f"{name_of(b'kept')}#2")]
    foreign = ("notes", f"{stray}.bak", f"{stray}#x", f"zz/{stray[3:]}", f"00/{stray[3:]}")
    spared = [plant(server, name, 7200) for name in foreign]
    spared += [plant(server, name) for name in (name_of(b"new"), f"{stray}#3")]

    assert delete_orphans(api, minutes=60) == (0, 1, len(b"stray"))

    assert [path for path in gone + spared if path.exists()] == spared
    for path in spared:
        path.unlink()
    assert stored(server) == {sha256(b"kept")}


def test_an_upload_survives_a_cleanup_between_its_bytes_and_its_row(server, api, monkeypatch):
    api.add_owners("acme")
    put, reports = server.site.store.put, []

    async def put_and_clean(file):
        await put(file)
        monkeypatch.undo()
        reports.append(await asyncio.to_thread(delete_orphans, api))

    monkeypatch.setattr(server.site.store, "put", put_and_clean)
    api.upload("acme", b"racing")
    assert reports == [(0, 1, len(b"racing"))]
    assert stored(server) == {sha256(b"racing")}


def test_the_scratch_folder_of_a_killed_process_goes_and_a_live_one_stays(server, api):
    scratch = server.settings.data_dir / "scratch"
    subprocess.run([sys.executable, "-c", KILLED_AT_WORK, scratch], check=True)
    assert list(scratch.glob("*/spooled"))
    with server.site.store.scratch() as live:
        delete_orphans(api)
        assert live.exists()
    assert list(scratch.iterdir()) == []
