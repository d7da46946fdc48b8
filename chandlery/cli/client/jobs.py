"""Starting a job, and waiting for it with a progress bar."""

import asyncio
import time
from dataclasses import dataclass

from chandlery.cli.client.documents import Layout, Mutation, Read
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json, Unreachable, problem_of
from chandlery.cli.kit.progress import progress_bar
from chandlery.cli.kit.terminal import hint, warn
from models.errors import ErrorCode, Refusal, invalid

JOB = Layout(
    {
        "id": "id",
        "kind": "kind",
        "state": "state",
        "owner": "owner.key",
        "repository": "repository.name",
        "asked": "createdAt",
        "ended": "finishedAt",
    },
    {
        "by": "requestedBy",
        "dry run": "dryRun",
        "step": "progress.step",
        "done": "progress.done",
        "of": "progress.total",
        "errors": "errors.code message",
        "warnings": "warnings",
        "changed": "result.SyncReport.changed",
        "added": "result.SyncReport.added",
        "removed": "result.SyncReport.removed",
        "version": "result.SyncReport.version.number",
        "view changed": "result.ViewReport.changed",
        "view gained": "result.ViewReport.added",
        "view lost": "result.ViewReport.removed",
        "view's version": "result.ViewReport.version.number",
        "publication": "result.PublishReport.publication.id",
        "published version": "result.PublishReport.publication.version.number",
        "pools created": "result.ImportReport.poolsCreated",
        "pools updated": "result.ImportReport.poolsUpdated",
        "pools deleted": "result.ImportReport.poolsDeleted",
        "products changed": "result.ImportReport.productsChanged",
        "entitlements revoked": "result.ImportReport.entitlementsRevoked",
        "units reclaimed": "result.ImportReport.unitsReclaimed",
        "shortfall": "result.ImportReport.shortfall",
        "forced": "result.ImportReport.forced",
        "unchanged": "result.ImportReport.unchanged",
        "pools reconciled": "result.ReconcileReport.poolsReconciled",
        "units revoked": "result.ReconcileReport.unitsRevoked",
        "sha256": "result.ExportReport.sha256",
        "bytes": "result.ExportReport.size",
        "files": "result.ExportReport.files",
        "files deleted": "result.CleanupReport.filesDeleted",
        "bytes freed": "result.CleanupReport.bytesFreed",
    },
)
_OUTCOME = Layout(
    {"job": "id", "state": "state"},
    {heading: path for heading, path in JOB.details.items() if path.startswith("result.")},
)
_POLL = Read("job(id: ID!, waitSeconds: Int)", JOB)
CANCEL = Mutation("jobCancel", "job", JOB)

_UNFINISHED = ("QUEUED", "RUNNING")
# A job survives a restart of its server, so a command keeps waiting through a short outage.
_LONGEST_OUTAGE_SECONDS = 60


@dataclass(frozen=True, slots=True)
class JobMessages:
    """What a command prints when its job does not run to the end."""

    interrupted: str
    """After Ctrl-C has cancelled the job."""
    cancelled: str
    """When somebody else has cancelled it."""
    missing: str
    interrupted_too_late: str | None
    """When the job ended before Ctrl-C could cancel it. With None, the command carries on."""


VERB_MESSAGES = JobMessages(
    interrupted="The job is cancelled.",
    cancelled="The job was cancelled.",
    missing="There is no job with this id.",
    interrupted_too_late="The job had ended already. See `chandlery job show {job_id}`.",
)
SHORTCUT_MESSAGES = JobMessages(
    interrupted="The job is cancelled, and has changed nothing.",
    cancelled="The job was cancelled, and has changed nothing.",
    missing="The job is gone: its owner has been deleted.",
    interrupted_too_late=None,
)


def job_mutation(name: str) -> Mutation:
    return Mutation(name, "job", JOB)


async def run_job(
    session: Session,
    mutation: Mutation,
    messages: JobMessages = VERB_MESSAGES,
    /,
    **input: object,
) -> Json:
    """Start a job, and return it once it has succeeded. A failure is raised as a refusal."""
    return require_success(await start_and_wait(session, mutation, messages, **input), messages)


async def start_and_wait(
    session: Session, mutation: Mutation, messages: JobMessages, /, **input: object
) -> Json:
    """Start a job, and return it once it has ended in any way. Ctrl-C cancels the job."""
    # Shielded, because a job whose id is lost could not be cancelled.
    requested = asyncio.create_task(session.mutate(mutation, **input))
    try:
        return await wait_for(session, (await asyncio.shield(requested))["job"]["id"], messages)
    except asyncio.CancelledError:
        job_id = (await requested)["job"]["id"]
        if await _cancel(session, job_id):
            hint(messages.interrupted)
        elif messages.interrupted_too_late:
            hint(messages.interrupted_too_late.format(job_id=job_id))
        else:
            return await _poll(session, job_id, messages)
        raise


async def wait_for(session: Session, job_id: str, messages: JobMessages = VERB_MESSAGES) -> Json:
    """Show the job's progress, and return the job once it has ended."""
    with progress_bar() as show:
        async with session.client.running_job(job_id):
            while True:
                job = await _poll(session, job_id, messages)
                idle = "Waiting for its turn" if job["state"] == "QUEUED" else "Starting"
                progress = job["progress"] or {"step": idle, "done": 0, "total": None}
                show(progress["step"], progress["done"], progress["total"])
                if job["state"] not in _UNFINISHED:
                    return job


def require_success(job: Json, messages: JobMessages = VERB_MESSAGES) -> Json:
    """Print an ended job's warnings, and raise its errors as a refusal."""
    if job["state"] == "CANCELED":
        raise invalid(None, messages.cancelled)
    # Warnings come first even for a failed job, as one may explain the error.
    for warning in job["warnings"]:
        warn(warning)
    if job["errors"]:
        raise Refusal.of(map(problem_of, job["errors"]))
    return job


def show_outcome(session: Session, job: Json) -> None:
    session.show(_OUTCOME, job)
    if job["dryRun"]:
        hint("This was a dry run, and has changed nothing.")


async def _cancel(session: Session, job_id: str) -> bool:
    """Return False if the job had ended already."""
    try:
        await session.mutate(CANCEL, id=job_id)
    except Refusal as refusal:
        if refusal.problems[0].code != ErrorCode.STALE:
            raise
        return False
    return True


async def _poll(session: Session, job_id: str, messages: JobMessages) -> Json:
    """Read the job, after waiting up to a second for it to end. Retry during an outage."""
    deadline = time.monotonic() + _LONGEST_OUTAGE_SECONDS
    while True:
        try:
            job: Json | None = await session.read(_POLL, id=job_id, wait_seconds=1)
        except Unreachable as outage:
            if time.monotonic() > deadline:
                advice = f"The job goes on: see `chandlery job wait {job_id}`."
                raise Unreachable(f"{outage} {advice}") from None
            await asyncio.sleep(1)
            continue
        if job is None:
            raise Refusal(ErrorCode.NOT_FOUND, None, messages.missing)
        return job
