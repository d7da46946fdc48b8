"""Schedules, which queue a job at the times of a cron expression."""

from datetime import UTC, datetime, timedelta
from functools import partial

from sqlalchemy import bindparam, select

from models.base import Moment, now
from models.errors import Refusal, invalid, quoted
from models.job import UNFINISHED, jobs
from models.repository import Repository, repositories
from models.schedule import Schedule, ScheduledTask, schedules
from models.token import Role, Viewer
from services.access import find, find_owner, owner_of, require_superadmin
from services.audit import audited, concerns
from services.inputs import all_problems, checked_text
from services.manifests.manifest import request_refresh
from services.manifests.source import require_manifest_source
from services.operations.cron import has_equal_ends, next_time
from services.pools.reconcile_job import request_reconcile
from services.publishing.publication import request_publish
from services.repositories.orphans import request_cleanup
from services.repositories.remote import require_remote
from services.site import Site, Transaction
from services.syncing.sync import request_sync
from services.views.refresh import RefreshOptions, request_view_refresh, require_view

_SCHEDULER = Viewer("schedule", Role.SUPERADMIN)
_ORPHAN_AGE_MINUTES = 1440
_TAKES = {
    ScheduledTask.SYNC: ("repositoryId", "mirror", "publish"),
    ScheduledTask.VIEW_REFRESH: ("repositoryId", "publish"),
    ScheduledTask.REFRESH: ("ownerKey",),
    ScheduledTask.RECONCILE: ("ownerKey",),
}
"""The members of the input that each task takes. The first is required."""
_NEVER = datetime(9999, 1, 1, tzinfo=UTC)
_WITH_RANGES = select(schedules.c.id, schedules.c.cron).where(schedules.c.cron.contains("-"))
_DUE = select(schedules.c.id).where(
    schedules.c.next_run_at <= bindparam("now", type_=Moment), ~schedules.c.paused
)


@audited("scheduleCreate", "Schedule")
async def create_schedule(
    tx: Transaction,
    task: ScheduledTask,
    cron: str,
    owner_key: str | None = None,
    repository_id: int | None = None,
    mirror: bool = False,
    publish: bool = False,
) -> int:
    given = {
        "ownerKey": owner_key,
        "repositoryId": repository_id,
        "mirror": mirror,
        "publish": publish,
    }
    allowed = _TAKES.get(task, ())
    owner_id, name = None, None
    with all_problems() as check:
        # Where a member is misplaced the task may be the mistake, so its needs are not checked.
        misplaced = [field for field, value in given.items() if value and field not in allowed]
        for field in misplaced:
            with check:
                raise invalid(field, f"A {task} schedule takes no {field}.")
        if allowed and given[allowed[0]] is None:
            # A target in the wrong member is one fault, not two.
            if not {"ownerKey", "repositoryId"}.intersection(misplaced):
                with check:
                    raise invalid(allowed[0], f"A {task} schedule needs {allowed[0]}.")
        elif "repositoryId" in allowed and repository_id is not None:
            repository = await find(tx, Repository, repositories, repository_id, "repositoryId")
            owner_id, name = repository.owner_id, repository.name
            with check:
                if not misplaced:
                    require = require_remote if task == ScheduledTask.SYNC else require_view
                    await require(tx, repository)
        elif task == ScheduledTask.CLEANUP:
            require_superadmin(tx, "task", "schedule a cleanup")
        else:
            owner = await find_owner(tx, owner_key or "")
            owner_id = owner.id
            with check:
                if task == ScheduledTask.REFRESH and not misplaced:
                    await require_manifest_source(tx, owner)
        cron = _tidied(cron)
        first_time = _first_time(cron)
    schedule_id = await tx.insert(
        schedules,
        owner_id=owner_id,
        repository_id=repository_id,
        task=task,
        cron=cron,
        mirror=mirror,
        publish=publish,
        next_run_at=first_time,
    )
    concerns(tx, schedule_id, name=name, owner_id=owner_id)
    return schedule_id


@audited("scheduleUpdate", "Schedule")
async def update_schedule(
    tx: Transaction, schedule_id: int, cron: str | None = None, paused: bool | None = None
) -> None:
    schedule = await find(tx, Schedule, schedules, schedule_id, "id", lock=True)
    concerns(tx, schedule_id, owner_id=schedule.owner_id)
    cron = schedule.cron if cron is None else _tidied(cron)
    paused = schedule.paused if paused is None else paused
    is_resumed = schedule.paused and not paused
    # In other cases the time stays, so that saving a form cannot skip a run that is due.
    time = _first_time(cron) if is_resumed or cron != schedule.cron else schedule.next_run_at
    await tx.update(schedules, schedule_id, cron=cron, paused=paused, next_run_at=time)


@audited("scheduleDelete", "Schedule")
async def delete_schedule(tx: Transaction, schedule_id: int) -> None:
    schedule = await find(tx, Schedule, schedules, schedule_id, "id")
    concerns(tx, schedule_id, owner_id=schedule.owner_id)
    await tx.delete(schedules, schedules.c.id == schedule_id)


async def start_due_schedules(site: Site) -> None:
    """Any number of processes may call this. Times that were missed count as one."""
    for (schedule_id,) in await site.database.fetch(_DUE, {"now": now()}):
        await site.transact(_SCHEDULER, partial(_start, schedule_id))


async def correct_stored_times(site: Site) -> None:
    """A stored time may come from a release that read a range such as `2-2` as `*`."""
    for schedule_id, cron in await site.database.fetch(_WITH_RANGES, {}):
        if has_equal_ends(cron):
            await site.transact(_SCHEDULER, partial(_correct, schedule_id))


async def _correct(schedule_id: int, tx: Transaction) -> datetime:
    """Correct and return the schedule's next time. A right time stays, even if it was missed."""
    schedule = await tx.record(Schedule, schedules, schedules.c.id == schedule_id, lock=True)
    if schedule is None:
        return _NEVER
    time = next_time(schedule.cron, min(now(), schedule.next_run_at - timedelta(seconds=1)))
    refusal = schedule.last_refusal if time else str(_unusable(schedule.cron))
    await tx.update(schedules, schedule.id, next_run_at=time or _NEVER, last_refusal=refusal)
    return time or _NEVER


async def _start(schedule_id: int, tx: Transaction) -> None:
    due = (schedules.c.id == schedule_id, schedules.c.next_run_at <= now(), ~schedules.c.paused)
    schedule = await tx.record(Schedule, schedules, *due, lock=True)
    if schedule is None:
        return
    if has_equal_ends(schedule.cron) and await _correct(schedule.id, tx) > now():
        return
    await tx.update(schedules, schedule.id, next_run_at=next_time(schedule.cron, now()) or _NEVER)
    # Jobs must not pile up behind one that takes longer than the interval.
    if await tx.count(jobs, jobs.c.id == schedule.last_job_id, jobs.c.state.in_(UNFINISHED)):
        return
    try:
        job_id = await _request(tx, schedule)
    except Refusal as refusal:
        await tx.update(schedules, schedule.id, last_refusal=str(refusal))
    else:
        await tx.update(schedules, schedule.id, last_job_id=job_id, last_refusal=None)


async def _request(tx: Transaction, schedule: Schedule) -> int:
    if schedule.repository_id and schedule.task == ScheduledTask.VIEW_REFRESH:
        options = RefreshOptions(publish=schedule.publish)
        return await request_view_refresh(tx, schedule.repository_id, options)
    if schedule.repository_id:
        job_id = await request_sync(tx, schedule.repository_id, schedule.mirror)
        if schedule.publish:
            await request_publish(tx, schedule.repository_id, unless_published=True)
        return job_id
    if schedule.task == ScheduledTask.REFRESH:
        return await request_refresh(tx, (await owner_of(tx, schedule.owner_id)).key)
    if schedule.task == ScheduledTask.RECONCILE:
        return await request_reconcile(tx, await owner_of(tx, schedule.owner_id))
    return await request_cleanup(tx, _ORPHAN_AGE_MINUTES)


def _tidied(cron: str) -> str:
    return " ".join(checked_text("cron", cron).split())


def _first_time(cron: str) -> datetime:
    if time := next_time(cron, now()):
        return time
    raise _unusable(cron)


def _unusable(cron: str) -> Refusal:
    rule = "five fields, such as `30 2 * * *`, that name a time which comes"
    return invalid("cron", f"{quoted(cron)} is not a cron expression of {rule}.")
