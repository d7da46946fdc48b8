"""Running jobs straight from their table: on SQLite, and for a command that waits for its own."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import aclosing, asynccontextmanager

import structlog

from chandlery.tasks import in_background
from models.job import QUEUE_TOPIC
from services.job import due_jobs
from services.operations.job_runner import JOBS_AT_ONCE, run_job
from services.site import Site

log = structlog.get_logger()


@asynccontextmanager
async def dispatching(
    site: Site, drain_seconds: float = 0, queue: str | None = None
) -> AsyncIterator[None]:
    """Run the jobs of all queues, or of one, for as long as the block lasts."""
    running: dict[int, asyncio.Task[None]] = {}
    try:
        async with in_background(_dispatch(site, queue, running)):
            yield
    finally:
        if tasks := list(running.values()):
            await asyncio.wait(tasks, timeout=drain_seconds)
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks)


async def _dispatch(site: Site, queue: str | None, running: dict[int, asyncio.Task[None]]) -> None:
    async def run(job_id: int) -> None:
        try:
            await run_job(site, job_id)
        except Exception:
            log.exception("cannot run job", job=job_id)
            await asyncio.sleep(1)
        finally:
            del running[job_id]
        site.database.signals.send([QUEUE_TOPIC])

    async with aclosing(site.database.signals.watch(QUEUE_TOPIC)) as changes:
        async for _ in changes:
            try:
                due = await due_jobs(site)
            except Exception:
                log.exception("cannot look for jobs")
                continue
            for job_id, its_queue in due.items():
                if (
                    queue in (None, its_queue)
                    and job_id not in running
                    and len(running) < JOBS_AT_ONCE
                ):
                    running[job_id] = asyncio.create_task(run(job_id))
