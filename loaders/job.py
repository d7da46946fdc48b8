"""Jobs."""

import asyncio
from collections.abc import AsyncGenerator
from contextlib import aclosing, suppress

from sqlalchemy import bindparam

from loaders.batching.batches import Loaders
from loaders.reads import Filter, by_id, children, rows_of
from models.job import Job, job_topic, jobs

_JOBS = rows_of(Job, jobs)

BY_ID = by_id(_JOBS)
# The concatenation keeps planners off the worker's index on the state, which spans all owners.
_IN_STATE = Filter(jobs.c.state.concat("") == bindparam("state"), lambda state: {"state": state})
OF_OWNER = children(_JOBS, jobs.c.owner_id, jobs.c.id, descending=True, state=_IN_STATE)


async def follow_job(load: Loaders, job_id: int) -> AsyncGenerator[Job]:
    """The job as it is now and after each change, until it has ended or is gone."""
    seen = None
    async with aclosing(load.database.signals.watch(job_topic(job_id))) as changes:
        async for _ in changes:
            job = await Loaders(load.database, load.viewer).one(BY_ID, job_id)
            if job and job != seen:
                yield (seen := job)
            if job is None or job.ended:
                return


async def wait_for_job(load: Loaders, job_id: int, seconds: float) -> Job | None:
    if seconds:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds), aclosing(follow_job(load, job_id)) as states:
                async for _ in states:
                    pass
        # What the job changed may have been read while it ran.
        load.reset()
    return await load.one(BY_ID, job_id)
