"""Running one job to its end, whichever process or queue asks for it."""

import asyncio
import time
from collections.abc import Callable, Coroutine
from contextlib import suppress
from dataclasses import asdict
from typing import Any

import structlog

from models.base import now
from models.errors import ErrorCode, Problem, Refusal
from models.job import JobKind, JobState
from models.token import OPERATOR
from services.archive_import import run_archive_import
from services.export import run_export
from services.job import STALLED_AFTER, claim, update_claimed
from services.manifest import run_import, run_manifest_delete, run_refresh
from services.orphans import run_cleanup
from services.publication import run_publish
from services.run import ClaimLost, Run
from services.site import Site
from services.sync import run_sync

HANDLERS: dict[str, Callable[[Run], Coroutine[Any, Any, None]]] = {
    JobKind.MANIFEST_IMPORT: run_import,
    JobKind.OWNER_REFRESH: run_refresh,
    JobKind.MANIFEST_DELETE: run_manifest_delete,
    JobKind.REPOSITORY_SYNC: run_sync,
    JobKind.REPOSITORY_PUBLISH: run_publish,
    JobKind.REPOSITORY_EXPORT: run_export,
    JobKind.REPOSITORY_IMPORT: run_archive_import,
    JobKind.ORPHANS_DELETE: run_cleanup,
}
"""Each is safe to run twice, and ends by calling `Run.finish`."""

MOST_ATTEMPTS = 10
"""A job that takes its process down with it must not do so at every start."""

_PROGRESS_SECONDS = 0.1
_HEARTBEAT_SECONDS = STALLED_AFTER.total_seconds() / 6

log = structlog.get_logger()


async def run_job(site: Site, job_id: int) -> None:
    job = await site.transact(OPERATOR, lambda tx: claim(tx, job_id))
    if job is None:
        return
    run = Run(site, job)
    work = asyncio.create_task(_handle(run))
    try:
        await _beat_until_done(run, work)
    finally:
        if work.cancel():
            await asyncio.wait([work])
            # Interrupted: if the claim is still ours, hand the job to the next process at once.
            await site.transact(OPERATOR, lambda tx: update_claimed(tx, job, state=JobState.QUEUED))


async def _beat_until_done(run: Run, work: asyncio.Task[None]) -> None:
    stored, stored_at = None, time.monotonic()
    while not (await asyncio.wait([work], timeout=_PROGRESS_SECONDS))[0]:
        if run.progress is stored and time.monotonic() - stored_at < _HEARTBEAT_SECONDS:
            continue
        stored, stored_at = run.progress, time.monotonic()
        if not await run.site.transact(
            OPERATOR,
            lambda tx: update_claimed(tx, run.job, progress=run.progress, heartbeat_at=now()),
        ):
            return
    work.result()


async def _handle(run: Run) -> None:
    with suppress(ClaimLost):
        if problems := await _attempt(run):
            errors = [asdict(problem) for problem in problems]
            await run.site.transact(
                OPERATOR, lambda tx: run.end(tx, JobState.FAILED, errors=errors)
            )


async def _attempt(run: Run) -> tuple[Problem, ...]:
    if run.job.attempt > MOST_ATTEMPTS:
        message = f"The job was interrupted {MOST_ATTEMPTS} times, and is not tried again."
        return (Problem(ErrorCode.INTERNAL, None, message),)
    try:
        await HANDLERS[run.job.kind](run)
    except ClaimLost:
        raise
    except Refusal as refusal:
        return refusal.problems
    except Exception:
        log.exception("job failed", job=run.job.id, kind=run.job.kind)
        return (
            Problem(ErrorCode.INTERNAL, None, "The job failed. The server's log has the cause."),
        )
    return ()
