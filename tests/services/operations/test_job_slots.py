"""No tree of owners takes every slot, or every thread."""

import asyncio
from collections import Counter
from contextlib import ExitStack
from dataclasses import dataclass
from threading import Event

import pytest
from sqlalchemy import select

from models.job import ImportReport, JobKind, JobState, jobs
from models.job_arguments import JobArguments
from models.owner import owners
from services.job import JobTurn, enqueue
from services.operations.job_runner import HANDLERS, JOBS_AT_ONCE
from services.operations.job_slots import SLOTS, next_to_start
from services.threads import in_thread
from tests.support.server import running_server
from tests.support.waiting import until

KIND = JobKind.MANIFEST_IMPORT


@dataclass(frozen=True, kw_only=True)
class Slow(JobArguments):
    slow: bool
    warnings: list


@pytest.fixture
def gate(monkeypatch):
    """A slow job keeps two threads until the gate is set."""
    opened = Event()

    async def handle(run):
        if run.arguments(Slow).slow:
            await asyncio.gather(*(in_thread(opened.wait, 60) for _ in range(2)))
        await asyncio.to_thread(run.warnings.extend, run.arguments(Slow).warnings)
        await in_thread(run.report, "Ending")
        await run.finish_with(ImportReport())

    monkeypatch.setitem(HANDLERS, KIND, handle)
    yield opened
    opened.set()


def add_jobs(server, key, count, slow=True, warnings=()):
    """Asked for by a superadmin, each in a queue of its own."""

    async def add(tx):
        owner_id = await tx.scalar(select(owners.c.id).where(owners.c.key == key))
        for number in range(count):
            await enqueue(tx, KIND, owner_id, f"{key}:{number}", Slow(slow=slow, warnings=warnings))

    server.transact(add)


def states(server):
    return Counter(state for (state,) in server.rows(select(jobs.c.state)))


def test_another_tenant_starts_while_one_has_dozens_of_jobs(databases, tmp_path, gate):
    nodes = 2 if databases.dialect == "postgresql" else 1
    with databases.new() as url, ExitStack() as stack:
        server, *_ = [
            stack.enter_context(running_server(database_url=url, data_dir=tmp_path))
            for _ in range(nodes)
        ]
        stack.callback(gate.set)
        below = [f"sub{number}" for number in range(12)]
        server.api.add_owners("busy", "other", *(f"busy/{key}" for key in below))
        for key in below:
            add_jobs(server, key, 3)
        running = nodes * JOBS_AT_ONCE
        until(lambda: states(server)[JobState.RUNNING] == running, 20)
        add_jobs(server, "other", 2, slow=False)
        until(lambda: states(server)[JobState.SUCCEEDED] == 2, 20)
        assert states(server) == {"RUNNING": running, "QUEUED": 36 - running, "SUCCEEDED": 2}
        gate.set()
        until(lambda: states(server) == {"SUCCEEDED": 38})
        assert set(server.rows(select(jobs.c.attempt))) == {(1,)}


def test_tenants_that_come_one_after_another_each_get_a_slot_until_none_is_left():
    waiting, running = set(), []
    for tree in range(12):
        waiting |= {JobTurn(tree * 100 + number, "", tree) for number in range(30)}
        while turn := next_to_start(waiting, running):
            waiting.remove(turn)
            running.append(turn)
    assert list(Counter(one.tree_id for one in running).values()) == [4, 4, *[1] * 8]
    assert len(running) == SLOTS
    assert next_to_start(waiting, running[1:]) == JobTurn(1000, "", 10)


def test_a_jobs_warnings_are_cut_to_the_limit_of_a_list(server, gate):
    server.api.add_owners("acme")
    add_jobs(server, "acme", 1, slow=False, warnings=["Short.", "x" * 300_000])
    until(lambda: states(server) == {"SUCCEEDED": 1})
    assert server.rows(select(jobs.c.warnings)) == [(["Short.", "x" * 99_997 + "..."],)]
