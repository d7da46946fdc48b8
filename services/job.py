"""The life of a job's row: queued, claimed, ended."""

from dataclasses import asdict, dataclass
from datetime import datetime, timedelta
from typing import Any
from zlib import crc32

from sqlalchemy import and_, bindparam, exists, func, literal, or_, select

from models.base import Moment, columns_of, now
from models.db.postgresql.procrastinate import FORGET_ENDED, deferral
from models.errors import ErrorCode, Refusal
from models.job import QUEUE_TOPIC, UNFINISHED, Job, JobKind, JobState, job_topic, jobs
from models.job_arguments import JobArguments, RepositoryArguments
from models.owner import owners
from models.repository import Repository
from models.sql import Condition
from services.access import find
from services.audit import audited, concerns, name_shown
from services.site import Site, Transaction


@dataclass(frozen=True, slots=True)
class JobTurn:
    """A job that waits for a slot to run in, or holds one."""

    id: int
    queue: str
    tree_id: int | None
    """The top-level owner above the job's. None for the server's own jobs."""


def stalled_before(site: Site) -> datetime:
    """A running job whose process has been silent since then is run again."""
    return now() - timedelta(seconds=site.limits.job_stall_seconds)


async def enqueue(
    tx: Transaction,
    kind: JobKind,
    owner_id: int | None,
    queue: str,
    arguments: JobArguments,
    *,
    dry_run: bool = False,
) -> int:
    # The lock makes a queue's jobs commit in the order of their ids, also in Procrastinate's table.
    await tx.take_turn(crc32(queue.encode()))
    tx.announce(QUEUE_TOPIC)
    repository_id = arguments.repository_id if isinstance(arguments, RepositoryArguments) else None
    job_id = await tx.insert(
        jobs,
        owner_id=owner_id,
        kind=kind,
        queue=queue,
        arguments=asdict(arguments),
        repository_id=repository_id,
        dry_run=dry_run,
        requested_by=name_shown(tx.actor, owner_id),
        state=JobState.QUEUED,
        created_at=now(),
    )
    if tx.dialect == "postgresql":
        await tx.all(deferral(job_id, queue))
    return job_id


async def enqueue_for(
    tx: Transaction,
    kind: JobKind,
    repository: Repository,
    arguments: RepositoryArguments,
    *,
    dry_run: bool = False,
) -> int:
    """Queue a repository's job. It is the audited subject, under the repository's name."""
    owner_id, queue = repository.owner_id, f"repository:{repository.id}"
    job_id = await enqueue(tx, kind, owner_id, queue, arguments, dry_run=dry_run)
    concerns(tx, job_id, name=repository.name, owner_id=owner_id)
    return job_id


def _is_due(silent_since: Any) -> Condition:
    other = jobs.alias()
    waiting = exists().where(
        other.c.queue == jobs.c.queue,
        or_(
            other.c.state == JobState.RUNNING,
            and_(other.c.state == JobState.QUEUED, other.c.id < jobs.c.id),
        ),
    )
    stalled = and_(jobs.c.state == JobState.RUNNING, jobs.c.heartbeat_at < silent_since)
    return or_(and_(jobs.c.state == JobState.QUEUED, ~waiting), stalled)


_DUE = (
    select(jobs.c.id, jobs.c.queue, owners.c.lineage)
    .outerjoin_from(jobs, owners)
    .where(_is_due(bindparam("since", type_=Moment)))
)


async def due_jobs(site: Site) -> dict[int, JobTurn]:
    """The jobs that are first in their queues, by id."""
    due = await site.database.fetch(_DUE, {"since": stalled_before(site)})
    return {
        job_id: JobTurn(job_id, queue, int(lineage.split("/")[1]) if lineage else None)
        for job_id, queue, lineage in due
    }


async def claim(tx: Transaction, job_id: int) -> Job | None:
    """Take a job, unless another process was quicker."""
    first_start = func.coalesce(jobs.c.started_at, literal(now(), Moment))
    row = await tx.first(
        jobs.update()
        .where(jobs.c.id == job_id, _is_due(stalled_before(tx.site)))
        .values(state=JobState.RUNNING, attempt=jobs.c.attempt + 1, heartbeat_at=now())
        .values(started_at=first_start)
        .returning(*columns_of(Job, jobs))
    )
    if row is None:
        return None
    tx.announce(job_topic(job_id))
    return Job(*row)


async def update_claimed(tx: Transaction, job: Job, **values: Any) -> bool:
    """Write to a job's row. False if the claim is lost: the job has ended or has another runner."""
    mine = (jobs.c.id == job.id, jobs.c.attempt == job.attempt, jobs.c.state == JobState.RUNNING)
    tx.announce(job_topic(job.id))
    if "state" in values:
        tx.announce(QUEUE_TOPIC)
    room = tx.site.limits.max_list_text
    if warnings := values.get("warnings"):
        values["warnings"] = _shortened(warnings, room)
    if errors := values.get("errors"):
        messages = _shortened([error["message"] for error in errors], room)
        values["errors"] = [
            error | {"message": message} for error, message in zip(errors, messages, strict=True)
        ]
    return bool(await tx.execute(jobs.update().where(*mine).values(values)))


def _shortened(messages: list[str], room: int) -> list[str]:
    """A message may quote what an upstream or a file said, at any length."""
    if sum(map(len, messages)) <= room:
        return messages
    share = max(3, room // len(messages))
    return [one if len(one) <= share else f"{one[: share - 3]}..." for one in messages]


async def requeue_running(tx: Transaction) -> None:
    """Queue the interrupted jobs again. Call it at start-up, where one process runs all jobs."""
    running = jobs.c.state == JobState.RUNNING
    await tx.execute(jobs.update().where(running).values(state=JobState.QUEUED))


async def forget_ended(tx: Transaction) -> None:
    await tx.execute(FORGET_ENDED)


@audited("jobCancel", "Job")
async def cancel_job(tx: Transaction, id: int) -> int:
    job = await find(tx, Job, jobs, id, "id")
    concerns(tx, id, owner_id=job.owner_id)
    if not await cancel(tx, id):
        raise Refusal(ErrorCode.STALE, "id", "The job has ended already.")
    return id


async def cancel(tx: Transaction, job_id: int) -> bool:
    """A job changes nothing until it ends, so ending its row is enough to cancel it."""
    tx.announce(job_topic(job_id))
    tx.announce(QUEUE_TOPIC)
    unfinished = jobs.update().where(jobs.c.id == job_id, jobs.c.state.in_(UNFINISHED))
    return bool(await tx.execute(unfinished.values(state=JobState.CANCELED, finished_at=now())))
