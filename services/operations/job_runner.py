"""Running one job to its end, whichever process or queue asks for it."""

import asyncio
import time
from collections.abc import Callable, Coroutine
from contextlib import aclosing, suppress
from dataclasses import asdict
from typing import Any

import structlog
from sqlalchemy import bindparam, select

from models.base import now
from models.db.faults import explanation, is_outage, is_timeout
from models.errors import ErrorCode, Problem, Refusal
from models.job import UNFINISHED, JobKind, JobState, job_topic, jobs
from models.token import OPERATOR
from services.job import claim, update_claimed
from services.job_run import ClaimLost, JobRun
from services.manifests.manifest_jobs import run_import, run_manifest_delete, run_refresh
from services.operations.cleanup import run_cleanup
from services.pools.reconcile_job import run_reconcile
from services.publishing.publication import run_publish
from services.site import Site
from services.syncing.archive_import import run_archive_import
from services.syncing.export import run_export
from services.syncing.sync import run_sync
from services.views.refresh import run_view_refresh

HANDLERS: dict[str, Callable[[JobRun], Coroutine[Any, Any, None]]] = {
    JobKind.MANIFEST_IMPORT: run_import,
    JobKind.OWNER_REFRESH: run_refresh,
    JobKind.MANIFEST_DELETE: run_manifest_delete,
    JobKind.REPOSITORY_SYNC: run_sync,
    JobKind.REPOSITORY_PUBLISH: run_publish,
    JobKind.REPOSITORY_EXPORT: run_export,
    JobKind.REPOSITORY_IMPORT: run_archive_import,
    JobKind.ORPHANS_DELETE: run_cleanup,
    JobKind.OWNER_RECONCILE: run_reconcile,
    JobKind.VIEW_REFRESH: run_view_refresh,
}
"""Each handler is safe to run twice, and ends by calling `JobRun.finish`."""

JOBS_AT_ONCE = 4
MOST_ATTEMPTS = 10
"""A job that takes its process down with it must not do so at every start."""

_PROGRESS_SECONDS = 0.1
_STATE = select(jobs.c.state).where(jobs.c.id == bindparam("id"))

log = structlog.get_logger()


async def run_until_ended(site: Site, job_id: int) -> None:
    """Wait until the job has ended, and run it whenever it is due and unclaimed."""
    async with aclosing(
        site.database.signals.watch(job_topic(job_id), poll_seconds=0.5)
    ) as changes:
        async for _ in changes:
            try:
                await run_job(site, job_id)
                states = await site.database.fetch(_STATE, {"id": job_id})
            except Exception:
                log.exception("cannot run job", job=job_id)
                await asyncio.sleep(1)
            else:
                if not any(state in UNFINISHED for (state,) in states):
                    return


async def run_job(site: Site, job_id: int) -> None:
    job = await site.transact(OPERATOR, lambda tx: claim(tx, job_id))
    if job is None:
        return
    run = JobRun(site, job)
    with structlog.contextvars.bound_contextvars(job=job.id):
        work = asyncio.create_task(_handle(run))
    try:
        await _beat_until_done(run, work)
    finally:
        if work.cancel():
            run.abandoned = True
            await asyncio.wait([work])
            # Interrupted: if the claim is still ours, hand the job to the next process at once.
            await site.transact(OPERATOR, lambda tx: update_claimed(tx, job, state=JobState.QUEUED))


async def _beat_until_done(run: JobRun, work: asyncio.Task[None]) -> None:
    stored, stored_at = None, time.monotonic()
    heartbeat_seconds = run.site.limits.job_stall_seconds / 6
    while not (await asyncio.wait([work], timeout=_PROGRESS_SECONDS))[0]:
        if run.progress is stored and time.monotonic() - stored_at < heartbeat_seconds:
            continue
        stored, stored_at = run.progress, time.monotonic()
        if not await _beat(run):
            return
    work.result()


async def _beat(run: JobRun) -> bool:
    """Store progress and a heartbeat. Return whether the claim is still ours."""
    try:
        return await run.site.transact(
            OPERATOR,
            lambda tx: update_claimed(tx, run.job, progress=run.progress, heartbeat_at=now()),
        )
    except Exception as error:
        # The job's own last transaction may hold its row for longer than a statement may wait.
        if is_timeout(error):
            return True
        raise


async def _handle(run: JobRun) -> None:
    with suppress(ClaimLost):
        if problems := await _attempt(run):
            errors = [asdict(problem) for problem in problems]
            await run.site.transact(
                OPERATOR, lambda tx: run.end(tx, JobState.FAILED, errors=errors)
            )


async def _attempt(run: JobRun) -> tuple[Problem, ...]:
    if run.job.attempt > MOST_ATTEMPTS:
        message = f"The job was interrupted {MOST_ATTEMPTS} times, and is not tried again."
        return (Problem(ErrorCode.INTERNAL, None, message),)
    try:
        await HANDLERS[run.job.kind](run)
    except ClaimLost:
        raise
    except Refusal as refusal:
        return refusal.problems
    except Exception as error:
        if is_outage(error):
            # The job is not at fault. Its heartbeat stops, so it is run again.
            raise
        log.exception("job failed", job=run.job.id, kind=run.job.kind)
        message = explanation(error) or "The job failed. The server's log has the cause."
        return (Problem(ErrorCode.INTERNAL, None, message),)
    return ()
