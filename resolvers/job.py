"""Root fields for jobs."""

from collections.abc import Awaitable

import strawberry

from loaders.job import wait_for_job
from models.errors import invalid
from models.job import Job
from resolvers.roots import Roots
from schema import ref
from schema.context import Context
from schema.fields import Argument, optional_argument
from schema.node import decode_id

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
