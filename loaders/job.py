"""Jobs."""

import asyncio
from collections.abc import AsyncGenerator
from contextlib import aclosing, suppress

from sqlalchemy import bindparam, literal_column, select, true

from loaders.batching.batches import Loaders
from loaders.owner import in_subtree
from loaders.reads import BY_NAME, BY_NUMBER, Filter, Listing, Lookup, by_id, children, rows_of
from models.job import Job, JobKind, job_topic, jobs

_JOBS = rows_of(Job, jobs)

BY_ID = by_id(_JOBS)
# Appending "" stops the planners from using the index on the state, which spans all owners.
_IN_STATE = Filter(jobs.c.state.concat("") == bindparam("state"), lambda state: {"state": state})
_OF_KIND = Filter(jobs.c.kind == bindparam("kind"), lambda kind: {"kind": kind})
_SINCE = Filter(jobs.c.created_at >= bindparam("since"), lambda moment: {"since": moment})
_FILTERS = {"state": _IN_STATE, "kind": _OF_KIND, "since": _SINCE}

OF_OWNER = children(_JOBS, jobs.c.owner_id, jobs.c.id, descending=True, **_FILTERS)
OF_REPOSITORY = children(_JOBS, jobs.c.repository_id, jobs.c.id, descending=True)
OF_SUBTREE = Listing(
    _JOBS,
    BY_NAME,
    in_subtree(BY_NAME.c.name, jobs.c.owner_id),
    jobs.c.id,
    descending=True,
    filters=_FILTERS,
)
"""The parent is an owner's lineage."""
OF_SERVER = Listing(_JOBS, BY_NAME, true(), jobs.c.id, descending=True, filters=_FILTERS)
"""Every job, for superadmins only."""

_syncs = jobs.alias("syncs")
_NEWEST_SYNC_ID = (
    select(_syncs.c.id)
    .where(_syncs.c.repository_id == BY_NUMBER.c.id)
    .where(_syncs.c.kind == JobKind.REPOSITORY_SYNC, ~_syncs.c.dry_run)
    .order_by(_syncs.c.id.desc())
    .limit(literal_column("1"))
    .correlate_except(_syncs)
    .scalar_subquery()
)
LAST_SYNC = Lookup(_JOBS, BY_NUMBER, jobs.c.id == _NEWEST_SYNC_ID, jobs.c.owner_id)
"""The key is a repository's id."""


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
    """The job once it has ended, or as it is after `seconds`."""
    if seconds:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds), aclosing(follow_job(load, job_id)) as states:
                async for _ in states:
                    pass
        # What the job changed may have been read while it ran.
        load.reset()
    return await load.one(BY_ID, job_id)
