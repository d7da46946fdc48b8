"""`chandlery schedule`."""

from typing import Annotated, Literal

from chandlery.cli.client.documents import Layout, Listing, Mutation, deletion
from chandlery.cli.client.finding import OF_OWNER, Finder
from chandlery.cli.client.session import Session
from chandlery.cli.client.verbs import Noun
from chandlery.cli.nouns.options.common import (
    AnyOwner,
    argument,
    choice,
    flag,
    option,
)
from chandlery.cli.nouns.repository import REPOSITORIES

noun = Noun("schedule", "Jobs that repeat.")

SCHEDULE = Layout(
    {
        "id": "id",
        "task": "task",
        "owner": "owner.key",
        "repository": "repository.name",
        "cron": "cron",
        "paused": "paused",
        "next": "nextRunAt",
        "last": "lastJob.state",
    },
    {"mirror": "mirror", "publish": "publish", "last job": "lastJob.id", "refused": "lastRefusal"},
)
_ALL = Listing("schedules", SCHEDULE)
_OF_OWNER = Listing(f"{OF_OWNER}.schedules", SCHEDULE)
_CREATE = Mutation("scheduleCreate", "schedule", SCHEDULE)
_UPDATE = Mutation("scheduleUpdate", "schedule", SCHEDULE)
_DELETE = deletion("scheduleDelete")
SCHEDULES = Finder("Schedule", "schedule", layout=SCHEDULE)

_Id = Annotated[str, argument("ID", "The schedule's id.")]
_CRON = option("--cron", "CRON", "When, in UTC, such as '0 3 * * *'.")


@noun.lists
async def list_(session: Session, owner: AnyOwner = None) -> None:
    """List schedules."""
    await session.list_all(_OF_OWNER if owner else _ALL, key=owner)


@noun.reads
async def show(session: Session, id: _Id) -> None:
    """Show a schedule."""
    await SCHEDULES.show(session, None, id)


@noun.changes
async def create(
    session: Session,
    task: Annotated[
        Literal["SYNC", "REFRESH", "RECONCILE", "CLEANUP", "VIEW_REFRESH"],
        choice("--task", "What to do."),
    ],
    cron: Annotated[str, _CRON],
    owner_key: Annotated[str | None, argument("OWNER", "For all tasks but CLEANUP.")] = None,
    repository_id: Annotated[
        str | None, argument("REPOSITORY", "For SYNC and VIEW_REFRESH.")
    ] = None,
    mirror: Annotated[bool, flag("--mirror", "A sync removes what upstream lacks.")] = False,
    publish: Annotated[bool, flag("--publish", "Then publish the latest version.")] = False,
) -> None:
    """Create a schedule. A server or a worker runs it."""
    await session.change(
        _CREATE,
        task=task,
        cron=cron,
        owner_key=None if task in ("SYNC", "VIEW_REFRESH") or repository_id else owner_key,
        repository_id=await REPOSITORIES.id(session, owner_key, repository_id),
        mirror=mirror,
        publish=publish,
    )


@noun.changes
async def update(
    session: Session,
    id: _Id,
    cron: Annotated[str | None, _CRON] = None,
    paused: Annotated[bool | None, flag("--pause/--resume", "Stop or start it.")] = None,
) -> None:
    """Change when a schedule runs, or pause it."""
    await session.change(
        _UPDATE, id=await SCHEDULES.id(session, None, id), cron=cron, paused=paused
    )


@noun.destroys
async def delete(session: Session, id: _Id) -> None:
    """Delete a schedule."""
    await session.change(_DELETE, id=await SCHEDULES.id(session, None, id))
