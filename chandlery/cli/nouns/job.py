"""`chandlery job`."""

from typing import Annotated, Literal

from chandlery.cli.client.documents import Listing
from chandlery.cli.client.finding import OF_OWNER, Finder
from chandlery.cli.client.jobs import CANCEL, JOB, require_success, show_outcome, wait_for
from chandlery.cli.client.session import Session
from chandlery.cli.client.verbs import Noun
from chandlery.cli.nouns.options.common import (
    AnyOwner,
    WithSubOwners,
    argument,
    choice,
    iso_time,
    option,
)

noun = Noun("job", "Work in the background, such as syncs.")

_FILTERS = "state: JobState, kind: JobKind, since: DateTime"
_ALL = Listing(f"jobs({_FILTERS})", JOB)
_OF_OWNER = Listing(f"{OF_OWNER}.jobs({_FILTERS}, withSubOwners: Boolean!)", JOB)
JOBS = Finder("Job", "job", layout=JOB)

_Id = Annotated[str, argument("ID", "The job's id.")]
_State = Annotated[
    Literal["QUEUED", "RUNNING", "SUCCEEDED", "FAILED", "CANCELED"] | None,
    choice("--state", "Only in this state."),
]


@noun.lists
async def list_(
    session: Session,
    owner: AnyOwner = None,
    state: _State = None,
    kind: Annotated[str | None, option("--kind", "KIND", "Such as REPOSITORY_SYNC.")] = None,
    since: Annotated[
        str | None, option("--since", "WHEN", "Only those created since, such as 2030-01-31 or 7d.")
    ] = None,
    with_sub_owners: WithSubOwners = False,
) -> None:
    """List jobs, newest first."""
    await session.list_all(
        _OF_OWNER if owner else _ALL,
        key=owner,
        state=state,
        kind=kind and kind.upper(),
        since=iso_time("--since", since, past=True),
        with_sub_owners=with_sub_owners,
    )


@noun.reads
async def show(session: Session, id: _Id) -> None:
    """Show a job, with its result or its errors."""
    await JOBS.show(session, None, id)


@noun.changes
async def wait(session: Session, id: _Id) -> None:
    """Wait for a job to end. Exit with 1 unless it succeeds. Ctrl-C ends only the wait."""
    job = await JOBS.find(session, None, id)
    show_outcome(session, require_success(await wait_for(session, job["id"])))


@noun.changes
async def cancel(session: Session, id: _Id) -> None:
    """Stop a job that is queued or running."""
    await session.change(CANCEL, id=await JOBS.id(session, None, id))
