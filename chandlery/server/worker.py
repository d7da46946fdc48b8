"""Running jobs in this process, and starting those that are scheduled."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import structlog

from chandlery.server.dispatcher import dispatching
from chandlery.server.tasks import in_background
from services.operations.schedule import correct_stored_times, start_due_schedules
from services.site import Site

SCHEDULE_SECONDS = 5

log = structlog.get_logger()


@asynccontextmanager
async def working(site: Site, drain_seconds: float) -> AsyncIterator[None]:
    """Run jobs during the block. Those that outlast it by `drain_seconds` are queued again."""
    if site.database.dialect == "postgresql":
        from chandlery.server.procrastinate_worker import procrastinate_worker

        runner = procrastinate_worker(site, drain_seconds)
    else:
        runner = dispatching(site, drain_seconds)
    async with runner, in_background(_keep_schedules(site)):
        yield


async def _keep_schedules(site: Site) -> None:
    corrected = False
    while True:
        try:
            if not corrected:
                await correct_stored_times(site)
                corrected = True
            await start_due_schedules(site)
        except Exception:
            log.exception("cannot start scheduled jobs")
        await asyncio.sleep(SCHEDULE_SECONDS)
