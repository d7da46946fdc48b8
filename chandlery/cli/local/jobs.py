"""Seeing a job to its end, with a progress bar."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import aclosing

from chandlery.cli.kit.progress import progress_bar
from chandlery.cli.kit.terminal import hint, warn
from chandlery.server.dispatcher import dispatching
from loaders.batching.batches import Loaders
from loaders.job import BY_ID, follow_job
from models.errors import ErrorCode, Problem, Refusal
from models.job import Job, JobState
from models.token import OPERATOR
from services.job import cancel
from services.site import Site, Transaction
from services.writes import write


async def run_with_progress(site: Site, request: Callable[[Transaction], Awaitable[int]]) -> Job:
    """Run the job that `request` enqueues, and answer with it if it succeeds. Refuse otherwise.

    A server on the same data may be the one that runs it. Ctrl-C cancels it either way.
    """
    # Shielded, because a job whose id is lost could not be cancelled.
    requested = asyncio.create_task(write(site, OPERATOR, request))
    try:
        await _watch(site, await asyncio.shield(requested))
    except asyncio.CancelledError:
        job_id = await requested
        if await write(site, OPERATOR, lambda tx: cancel(tx, job_id)):
            hint("The job is cancelled, and has changed nothing.")
            raise
        # It ended first, so its outcome stands.
    return _succeeded(await _read(site, requested.result()))


async def _read(site: Site, job_id: int) -> Job:
    job = await Loaders(site.database, OPERATOR).one(BY_ID, job_id)
    if job is None:
        raise Refusal(ErrorCode.NOT_FOUND, None, "The job is gone: its owner has been deleted.")
    return job


async def _watch(site: Site, job_id: int) -> None:
    queue = (await _read(site, job_id)).queue
    states = follow_job(Loaders(site.database, OPERATOR), job_id)
    with progress_bar() as show:
        async with dispatching(site, queue=queue), aclosing(states):
            async for job in states:
                idle = "Waiting for its turn" if job.state == JobState.QUEUED else "Starting"
                progress = job.progress or {"step": idle, "done": 0, "total": None}
                show(progress["step"], progress["done"], progress["total"])


def _succeeded(job: Job) -> Job:
    if job.state == JobState.CANCELED:
        raise Refusal(ErrorCode.INVALID, None, "The job was cancelled, and has changed nothing.")
    # A warning may be what explains the error.
    for warning in job.warnings or ():
        warn(warning)
    if job.errors:
        raise Refusal.of(Problem(**error) for error in job.errors)
    return job
