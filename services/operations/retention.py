"""Deleting ended jobs and events, once they are older than the operator wants to keep."""

from datetime import timedelta
from functools import partial

from sqlalchemy import Table, exists, select

from models.base import now
from models.event import events
from models.job import UNFINISHED, jobs
from models.schedule import schedules
from models.sql import Condition, among
from models.token import OPERATOR
from services.site import Site, Transaction

_ROWS_AT_ONCE = 1000


async def delete_expired(site: Site) -> None:
    """Ids are never used twice, so a client can still resume after an event that has gone."""
    if days := site.limits.keep_jobs_days:
        ended = jobs.c.state.not_in(UNFINISHED) & (jobs.c.finished_at < now() - timedelta(days))
        shown = exists().where(schedules.c.last_job_id == jobs.c.id)
        await _delete_in_batches(site, jobs, ended & ~shown)
    if days := site.limits.keep_events_days:
        await _delete_in_batches(site, events, events.c.created_at < now() - timedelta(days))


async def _delete_in_batches(site: Site, table: Table, expired: Condition) -> None:
    """Other writers get their turn between two batches."""

    async def delete_some(after: int, tx: Transaction) -> list[int]:
        some = select(table.c.id).where(table.c.id > after, expired).order_by(table.c.id)
        ids = await tx.scalars(some.limit(_ROWS_AT_ONCE))
        await tx.delete(table, among(table.c.id, ids))
        return ids

    after = 0
    while ids := await site.transact(OPERATOR, partial(delete_some, after)):
        after = ids[-1]
