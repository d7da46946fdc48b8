"""Running jobs through Procrastinate, on PostgreSQL.

Procrastinate hands each job to one worker of one node, one job of a queue at a time. It hands a
job out again when its worker falls silent. The claim on our own row makes a job end exactly once.
"""

import asyncio
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

import procrastinate
import structlog

from chandlery.server.fair_manager import FairManager
from chandlery.server.tasks import in_background
from models.db.postgresql.procrastinate import TASK
from models.db.postgresql.psycopg_pool import pool_options
from models.token import OPERATOR
from services.job import forget_ended
from services.operations.job_runner import run_until_ended
from services.operations.job_slots import SLOTS
from services.site import Site

log = structlog.get_logger()


@asynccontextmanager
async def procrastinate_worker(site: Site, drain_seconds: float) -> AsyncIterator[None]:
    # Procrastinate warns that an app made in a function is hidden from its command line.
    logging.getLogger("procrastinate.blueprints").setLevel(logging.ERROR)
    options = pool_options(site.database.url, site.limits.database_timeout_seconds)
    app = procrastinate.App(
        connector=procrastinate.PsycopgConnector(**options, min_size=1, max_size=3, timeout=5)
    )
    app.job_manager = FairManager(app.connector)

    @app.task(name=TASK, retry=True)
    async def run_job(job_id: int) -> None:
        await run_until_ended(site, job_id)

    async with (
        app.open_async(),
        in_background(_work(app, site, drain_seconds)),
        in_background(_retry_stalled_jobs(app, site)),
    ):
        yield


async def _work(app: procrastinate.App, site: Site, drain_seconds: float) -> None:
    """A worker stops when it loses the database. The next one takes its place."""
    stall, this = site.limits.job_stall_seconds, asyncio.current_task()
    while this and not this.cancelling():
        try:
            await app.run_worker_async(
                concurrency=SLOTS,
                delete_jobs="successful",
                install_signal_handlers=False,
                shutdown_graceful_timeout=drain_seconds,
                fetch_job_polling_interval=0.5,
                update_heartbeat_interval=stall / 6,
                stalled_worker_timeout=stall,
            )
        except Exception as error:
            log.warning("the worker lost the database", cause=type(error).__name__)
        if not this.cancelling():
            await asyncio.sleep(1)


async def _retry_stalled_jobs(app: procrastinate.App, site: Site) -> None:
    stall, manager = site.limits.job_stall_seconds, app.job_manager
    while True:
        await asyncio.sleep(stall / 3)
        try:
            await site.transact(OPERATOR, forget_ended)
            for job in await manager.get_stalled_jobs(seconds_since_heartbeat=stall):
                # Another node may have been quicker.
                with suppress(procrastinate.exceptions.ConnectorException):
                    await manager.retry_job(job)
        except Exception as error:
            log.warning("cannot look for stalled jobs", cause=type(error).__name__)
