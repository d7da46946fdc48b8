"""Starting a job, and seeing it to its end with a progress bar."""

import asyncio
import time

from chandlery.cli.client.documents import Mutation, Read, View
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json, Unreachable, problem_of
from chandlery.cli.kit.progress import progress_bar
from chandlery.cli.kit.terminal import hint, warn
from models.errors import ErrorCode, Refusal, invalid

JOB = View(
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
_OUTCOME = View(
    {"job": "id", "state": "state"},
    {heading: path for heading, path in JOB.details.items() if path.startswith("result.")},
)
WATCH = Read("job(id: ID!, waitSeconds: Int)", JOB)
CANCEL = Mutation("jobCancel", "job", JOB)

_UNFINISHED = ("QUEUED", "RUNNING")
# A job outlives a restart of its server, and so does the wait for it.
_LONGEST_OUTAGE_SECONDS = 60


def job_mutation(name: str) -> Mutation:
    return Mutation(name, "job", JOB)


async def run_job(run: Session, mutation: Mutation, **input: object) -> Json:
    """Answer with the job if it succeeds, and refuse otherwise. Ctrl-C cancels it."""
    # Shielded, because a job whose id is lost could not be cancelled.
    requested = asyncio.create_task(run.mutate(mutation, **input))
    try:
        job = await wait_for(run, (await asyncio.shield(requested))["job"]["id"])
    except asyncio.CancelledError:
        job_id = (await requested)["job"]["id"]
        try:
            await run.mutate(CANCEL, id=job_id)
        except Refusal as refusal:
            if refusal.problems[0].code != ErrorCode.STALE:
                raise
            hint(f"The job had ended already. See `chandlery job show {job_id}`.")
        else:
            hint("The job is cancelled.")
        raise
    return succeeded(job)


def show_outcome(run: Session, job: Json) -> None:
    run.show(_OUTCOME, job)
    if job["dryRun"]:
        hint("This was a dry run, and has changed nothing.")


async def wait_for(run: Session, job_id: str) -> Json:
    """Answer with the job once it has ended."""
    with progress_bar() as show:
        async with run.client.attending(job_id):
            while (job := await _look(run, job_id))["state"] in _UNFINISHED:
                idle = "Waiting for its turn" if job["state"] == "QUEUED" else "Starting"
                progress = job["progress"] or {"step": idle, "done": 0, "total": None}
                show(progress["step"], progress["done"], progress["total"])
    return job


def succeeded(job: Json) -> Json:
    if job["state"] == "CANCELED":
        raise invalid(None, "The job was cancelled.")
    # A warning may be what explains the error.
    for warning in job["warnings"]:
        warn(warning)
    if job["errors"]:
        raise Refusal.of(map(problem_of, job["errors"]))
    return job


async def _look(run: Session, job_id: str) -> Json:
    deadline = time.monotonic() + _LONGEST_OUTAGE_SECONDS
    while True:
        try:
            job: Json | None = await run.read(WATCH, id=job_id, wait_seconds=1)
        except Unreachable as outage:
            if time.monotonic() > deadline:
                advice = f"The job goes on: see `chandlery job wait {job_id}`."
                raise Unreachable(f"{outage} {advice}") from None
            await asyncio.sleep(1)
            continue
        if job is None:
            raise Refusal(ErrorCode.NOT_FOUND, None, "There is no job with this id.")
        return job
