"""Root fields for jobs."""

from collections.abc import AsyncGenerator, Awaitable

import strawberry

from loaders.batching.batches import Filters
from loaders.batching.selection import Selection
from loaders.job import BY_ID, OF_SERVER, OF_SUBTREE, follow_job, wait_for_job
from loaders.paging import Window
from models.errors import ErrorCode, Refusal, invalid
from models.job import Job
from resolvers.roots import Roots
from schema import ref
from schema.connections import custom_connection
from schema.context import Context
from schema.fields import Argument, optional_argument
from schema.job import JOB_FILTERS, JobCancelInput, JobPayload
from schema.node import decode_id
from services.job import cancel_job
from services.site import Transaction

_LONGEST_WAIT = 60

roots = Roots()


@roots.query(
    ref.Job | None,
    "One job. Null if it does not exist or the caller's token does not cover it.",
    id=Argument(strawberry.ID, "The job's `id`."),
    wait_seconds=optional_argument(
        int, f"Answer as soon as the job has ended, or after this long (at most {_LONGEST_WAIT})."
    ),
)
def job(context: Context, id: str, wait_seconds: int | None = None) -> Awaitable[Job | None]:
    seconds = wait_seconds or 0
    if not 0 <= seconds <= _LONGEST_WAIT:
        message = f"waitSeconds must be from 0 to {_LONGEST_WAIT}, not {seconds}."
        raise invalid("waitSeconds", message)
    return wait_for_job(context.load, decode_id("Job", id, "id"), seconds)


def _select_visible(_: None, context: Context, window: Window, chosen: Filters) -> Selection[Job]:
    listing = OF_SERVER if context.viewer.is_superadmin else OF_SUBTREE
    return Selection(listing, (context.viewer.scope,), window, chosen)


roots.add_query(
    "jobs",
    custom_connection(
        ref.Job,
        "The jobs of all the owners that the caller may see, newest first. "
        "A superadmin also sees the server's own.",
        OF_SUBTREE.order,
        _select_visible,
        **JOB_FILTERS,
    ),
)


@roots.mutation("Stops a job that is queued or running. Only a cleanup keeps what it has done.")
async def job_cancel(tx: Transaction, input: JobCancelInput) -> JobPayload:
    return JobPayload(id=await cancel_job(tx, decode_id("Job", input.id, "id")))


@roots.subscription(
    ref.Job,
    "A job as it is now and after each change, progress included, until it has ended.",
    id=Argument(strawberry.ID, "The job's `id`."),
)
async def job_progress(context: Context, id: str) -> AsyncGenerator[Job]:
    job_id = decode_id("Job", id, "id")
    if not await context.load.one(BY_ID, job_id):
        raise Refusal(ErrorCode.NOT_FOUND, "id", "There is no Job with this id.")
    return follow_job(context.load, job_id)
