"""Running jobs straight from their table: on SQLite, and for a command that waits for its own."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import aclosing, asynccontextmanager

import structlog

from chandlery.server.tasks import in_background
from models.job import QUEUE_TOPIC
from services.job import JobTurn, due_jobs
from services.operations.job_runner import run_job
from services.operations.job_slots import next_to_start
from services.site import Site

log = structlog.get_logger()


@asynccontextmanager
async def dispatching(
    site: Site, drain_seconds: float = 0, queue: str | None = None
) -> AsyncIterator[None]:
    """Run the jobs of all queues, or of one, for as long as the block lasts."""
    running: dict[JobTurn, asyncio.Task[None]] = {}
    try:
        async with in_background(_dispatch(site, queue, running)):
            yield
    finally:
        if tasks := list(running.values()):
            await asyncio.wait(tasks, timeout=drain_seconds)
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks)


async def _dispatch(
    site: Site, queue: str | None, running: dict[JobTurn, asyncio.Task[None]]
) -> None:
    async def run(turn: JobTurn) -> None:
        try:
            await run_job(site, turn.id)
        except Exception:
            log.exception("cannot run job", job=turn.id)
            await asyncio.sleep(1)
        finally:
            del running[turn]
        site.database.signals.send([QUEUE_TOPIC])

    async with aclosing(site.database.signals.watch(QUEUE_TOPIC)) as changes:
        async for _ in changes:
            try:
                due = await due_jobs(site)
            except Exception:
                log.exception("cannot look for jobs")
                continue
            for turn in running:
                due.pop(turn.id, None)
            waiting = {turn for turn in due.values() if queue in (None, turn.queue)}
            while first := next_to_start(waiting, running):
                waiting.remove(first)
                running[first] = asyncio.create_task(run(first))
