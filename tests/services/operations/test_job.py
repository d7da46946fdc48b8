"""Jobs: their order, their progress, and what interrupts them."""

import asyncio
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from datetime import timedelta
from threading import Event

import pytest
from sqlalchemy import select, text

from models.base import now
from models.db.database import Database
from models.job import ImportReport, JobKind, JobState, jobs
from models.job_arguments import JobArguments
from models.owner import owners
from models.token import OPERATOR
from schema.node import encode_id
from services.job import cancel, claim, due_jobs, enqueue
from services.operations.job_runner import HANDLERS, MOST_ATTEMPTS
from tests.support.manifests import make_manifest, product, subscription
from tests.support.race import overlap
from tests.support.server import running_server

pytestmark = pytest.mark.quick

KIND = JobKind.MANIFEST_IMPORT


@dataclass(frozen=True, kw_only=True)
class Named(JobArguments):
    name: str


class Gates:
    """Stands in for the import: a job that waits until its gate is opened, and logs its work."""

    def __init__(self):
        self.started = defaultdict(Event)
        self.opened = set()
        self.finished = []

    async def __call__(self, run):
        name = run.arguments(Named).name
        run.report("Waiting", 1, 3)
        self.started[name].set()
        while name not in self.opened:
            await asyncio.sleep(0.005)

        async def work(tx):
            await tx.execute(owners.update().values(display_name=name))
            if name == "crash":
                raise KeyError("SELECT secret")
            return ImportReport()

        await run.finish(work)
        self.finished.append(name)


@pytest.fixture
def gates(monkeypatch):
    monkeypatch.setitem(HANDLERS, KIND, gates := Gates())
    return gates


def add_job(server, name, queue="one", **columns):
    async def add(tx):
        job_id = await enqueue(tx, KIND, None, queue, Named(name=name))
        await tx.update(jobs, job_id, **columns)
        return job_id

    return server.transact(add)


def look(server, job_id, selection="state", wait=0):
    query = f"query($id: ID!) {{ job(id: $id, waitSeconds: {wait}) {{ {selection} }} }}"
    return server.api.query(query, id=encode_id("Job", job_id))["job"]


def test_progress_shows_while_a_job_runs_and_waiting_ends_with_it(server, gates):
    job = add_job(server, "a")
    selection = "state progress { step done total } result { __typename }"
    give_up = time.monotonic() + 30
    while not (seen := look(server, job, selection))["progress"]:
        assert time.monotonic() < give_up
        time.sleep(0.02)
    progress = {"step": "Waiting", "done": 1, "total": 3}
    assert seen == {"state": "RUNNING", "progress": progress, "result": None}
    assert look(server, job, "state finishedAt", wait=1) == {"state": "RUNNING", "finishedAt": None}
    with ThreadPoolExecutor() as threads:
        waiting = threads.submit(look, server, job, selection, wait=60)
        gates.opened.add("a")
        assert waiting.result(30) == {
            "state": "SUCCEEDED",
            "progress": progress | {"done": 3},
            "result": {"__typename": "ImportReport"},
        }
    assert look(server, job + 1, wait=60) is None


def test_a_queue_runs_in_order_and_holds_up_no_other(server, gates):
    gates.opened |= {"second", "third", "apart"}
    _, second, third = [add_job(server, name) for name in ("first", "second", "third")]
    assert look(server, add_job(server, "apart", "two"), wait=60) == {"state": "SUCCEEDED"}
    assert look(server, second) == {"state": "QUEUED"}
    gates.opened.add("first")
    assert look(server, third, wait=60) == {"state": "SUCCEEDED"}
    ended = select(jobs.c.arguments).order_by(jobs.c.finished_at)
    assert [row["name"] for (row,) in server.rows(ended)] == ["apart", "first", "second", "third"]


def test_a_job_that_is_committed_late_waits_for_the_one_that_began(server, gates):
    late = add_job(server, "late", state=JobState.CANCELED)
    began = add_job(server, "began", state=JobState.CANCELED)

    async def begin(tx):
        await tx.update(jobs, began, state=JobState.QUEUED)
        assert await claim(tx, began)

    async def arrive(tx):
        await tx.update(jobs, late, state=JobState.QUEUED)
        await claim(tx, late)

    overlap(server, begin, arrive)
    assert server.run(due_jobs(server.site)) == {}
    assert [look(server, job)["state"] for job in (late, began)] == ["QUEUED", "RUNNING"]


def test_a_job_that_crashes_is_cancelled_or_never_ends_changes_nothing(server, api, gates):
    api.add_owners("acme")
    gates.opened |= {"crash", "fatal"}
    cancelled = add_job(server, "cancelled")
    assert gates.started["cancelled"].wait(30)
    assert server.transact(lambda tx: cancel(tx, cancelled))
    gates.opened.add("cancelled")
    for job, message in [
        (add_job(server, "crash"), "The job failed. The server's log has the cause."),
        (
            add_job(server, "fatal", attempt=MOST_ATTEMPTS),
            "The job was interrupted 10 times, and is not tried again.",
        ),
    ]:
        assert look(server, job, "state errors { code message }", wait=60) == {
            "state": "FAILED",
            "errors": [{"code": "INTERNAL", "message": message}],
        }
    assert look(server, cancelled) == {"state": "CANCELED"}
    assert api.owner("acme", "displayName") == {"displayName": "acme"}
    assert gates.finished == []


def test_unfinished_imports_are_finished_once_after_a_restart(databases, tmp_path, monkeypatch):
    started, asked = Event(), {}

    async def hang(_):
        started.set()
        await asyncio.Event().wait()

    with databases.new() as url:
        settings = {"database_url": url, "data_dir": tmp_path}
        with monkeypatch.context() as patch, running_server(**settings) as server:
            patch.setitem(HANDLERS, KIND, hang)
            api = server.api
            api.add_owners("stopped", "killed")
            for name in ("stopped", "stopped again", "killed"):
                key = name.split()[0]
                manifest = make_manifest([subscription("os")], [product("os")], distributor=key)
                upload = api.upload(key, manifest)
                asked[name] = api.create("manifestImport", "job", ownerKey=key, upload=upload)
            assert started.wait(30)
        # A process that is killed leaves its job running. One that stops hands it back.
        asyncio.run(_leave_last_running(url))
        with ExitStack() as stack:
            count = 2 if databases.dialect == "postgresql" else 1
            api, *_ = [stack.enter_context(running_server(**settings)).api for _ in range(count)]
            ended = {name: api.wait(job) for name, job in asked.items()}
            assert {name: job["state"] for name, job in ended.items()} == {
                "stopped": "SUCCEEDED",
                "stopped again": "FAILED",
                "killed": "SUCCEEDED",
            }
            for key in ("stopped", "killed"):
                assert api.owner(key, "pools { totalCount }") == {"pools": {"totalCount": 1}}


async def _leave_last_running(url):
    database = Database(url)
    # SQLite has one server, which need not wait to know that the job's process is gone.
    beat = now() if database.dialect == "sqlite" else now() - timedelta(seconds=30)

    async def change(connection, _):
        rows = (await connection.execute(select(jobs.c.id, jobs.c.state))).all()
        assert {row.state for row in rows} == {JobState.QUEUED}
        last = jobs.update().where(jobs.c.id == max(row.id for row in rows))
        await connection.execute(last.values(state=JobState.RUNNING, heartbeat_at=beat))

    try:
        await database.transact(change)
    finally:
        await database.close()


@pytest.mark.parametrize("databases", ["postgresql"], indirect=True)
def test_jobs_asked_for_at_once_reach_procrastinate_in_their_own_order(server, gates):
    """In any other order, one would hold the queue's lock and wait for another for ever."""

    async def ask(tx):
        return await enqueue(tx, KIND, None, "one", Named(name="a"))

    async def ask_at_once():
        return await asyncio.gather(*(server.site.transact(OPERATOR, ask) for _ in range(40)))

    asked = sorted(server.run(ask_at_once()))
    handed_over = text("SELECT args ->> 'job_id' FROM procrastinate_jobs ORDER BY id")
    assert [int(job) for (job,) in server.rows(handed_over)] == asked


def test_a_job_is_cancelled_while_queued_or_running_but_not_once_ended(server, api, gates):
    gates.opened |= {"queued", "next"}
    running, queued, following = [add_job(server, name) for name in ("running", "queued", "next")]
    assert gates.started["running"].wait(30)
    for job in (queued, running):
        cancelled = api.ok("jobCancel", "job { state finishedAt }", id=encode_id("Job", job))["job"]
        assert cancelled["state"] == "CANCELED"
        assert cancelled["finishedAt"]
    assert look(server, following, wait=60) == {"state": "SUCCEEDED"}
    assert not gates.started["queued"].is_set()
    for job, state in [(running, "CANCELED"), (following, "SUCCEEDED")]:
        error = api.refused("jobCancel", "STALE", id=encode_id("Job", job))
        assert error["message"] == "The job has ended already."
        assert look(server, job) == {"state": state}
