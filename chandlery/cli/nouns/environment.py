"""`chandlery environment`."""

from typing import Annotated

from chandlery.cli.client.documents import Layout, Listing, Mutation, Read, deletion
from chandlery.cli.client.finding import OF_OWNER, Finder
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.terminal import hint
from chandlery.cli.nouns.content_set import CONTENT_SET, CONTENT_SETS
from chandlery.cli.nouns.options.common import (
    Description,
    Name,
    NewName,
    Owner,
    Rename,
    flag,
    option,
)
from chandlery.cli.nouns.repository import REPOSITORIES

noun = Noun("environment", "Stages such as test and production, and what their consumers get.")

ENVIRONMENT = Layout(
    {
        "name": "name",
        "prior": "prior.name",
        "content sets": "contentSets.totalCount",
        "consumers": "consumers.totalCount",
        "description": "description",
    },
    {"id": "id", "owner": "owner.key", "distributions": "distributions.totalCount"},
)
_OF_OWNER = Listing(f"{OF_OWNER}.environments", ENVIRONMENT)
_CONTENT_SETS = Listing("Environment.contentSets", CONTENT_SET)
_CREATE = Mutation("environmentCreate", "environment", ENVIRONMENT)
_UPDATE = Mutation("environmentUpdate", "environment", ENVIRONMENT)
_DELETE = deletion("environmentDelete")
_MOVE = Layout(
    {
        "path": "basePath",
        "from version": "from.version.number",
        "to version": "to.version.number",
        "publication": "to.id",
    }
)
_PROMOTE = Mutation("environmentPromote", "moves", _MOVE)
_ROLL_BACK = Mutation("environmentRollBack", "moves", _MOVE)
ENVIRONMENTS = Finder(
    "Environment", "environment", Read(f"{OF_OWNER}.environment(name: String!)", ENVIRONMENT)
)

_ContentSets = Annotated[
    list[str] | None, option("--content-set", "CONTENT_SET", "Repeat for more. They replace all.")
]
_Prior = Annotated[str | None, option("--prior", "NAME", "The environment to promote from.")]
AllowReleaseChange = Annotated[
    bool, flag("--allow-release-change", "Even if apt then stops until each host accepts it.")
]
_DryRun = Annotated[bool, flag("--dry-run", "Show the moves, and change nothing.")]


@noun.lists
async def list_(session: Session, owner: Owner) -> None:
    """List an owner's environments."""
    await session.list_all(_OF_OWNER, key=owner)


@noun.reads
async def show(session: Session, owner: Owner, name: Name) -> None:
    """Show an environment."""
    await ENVIRONMENTS.show(session, owner, name)


@noun.lists
async def content_sets(session: Session, owner: Owner, name: Name) -> None:
    """List an environment's content sets."""
    await session.list_all(_CONTENT_SETS, id=await ENVIRONMENTS.id(session, owner, name))


@noun.changes
async def create(
    session: Session,
    owner: Owner,
    name: NewName,
    description: Description = None,
    content_ids: _ContentSets = None,
    prior_id: _Prior = None,
) -> None:
    """Create an environment."""
    await session.change(
        _CREATE,
        owner_key=owner,
        name=name,
        description=description,
        content_ids=await CONTENT_SETS.each(session, owner, content_ids, "contentId"),
        prior_id=await ENVIRONMENTS.id(session, owner, prior_id),
    )


@noun.updates
async def update(
    session: Session,
    owner: Owner,
    environment: Name,
    name: Rename = None,
    description: Description = None,
    content_ids: _ContentSets = None,
    prior_id: _Prior = None,
) -> None:
    """Change an environment. What is left out stays."""
    await session.change(
        _UPDATE,
        id=await ENVIRONMENTS.id(session, owner, environment),
        name=name,
        description=description,
        content_ids=await CONTENT_SETS.each(session, owner, content_ids, "contentId"),
        prior_id=await ENVIRONMENTS.id(session, owner, prior_id),
    )


@noun.changes
async def promote(
    session: Session,
    owner: Owner,
    name: Name,
    repository_ids: Annotated[
        list[str] | None, option("--repository", "NAME", "Only this one. Repeat for more.")
    ] = None,
    expected_publication_ids: Annotated[
        list[str] | None,
        option("--expect", "PUBLICATION", "Refuse to promote any other. Repeat for more."),
    ] = None,
    dry_run: _DryRun = False,
    allow_release_change: AllowReleaseChange = False,
) -> None:
    """Make an environment serve what its prior serves."""
    payload = await session.mutate(
        _PROMOTE,
        id=await ENVIRONMENTS.id(session, owner, name),
        repository_ids=await REPOSITORIES.each(session, owner, repository_ids, "id"),
        expected_publication_ids=expected_publication_ids or None,
        dry_run=dry_run,
        allow_release_change=allow_release_change or None,
    )
    _show_moves(session, payload["moves"], dry_run)


@noun.changes
async def roll_back(session: Session, owner: Owner, name: Name, dry_run: _DryRun = False) -> None:
    """Undo an environment's last promotion."""
    id = await ENVIRONMENTS.id(session, owner, name)
    payload = await session.mutate(_ROLL_BACK, id=id, dry_run=dry_run)
    _show_moves(session, payload["moves"], dry_run)


@noun.destroys
async def delete(session: Session, owner: Owner, name: Name) -> None:
    """Delete an environment."""
    await session.change(_DELETE, id=await ENVIRONMENTS.id(session, owner, name))


def _show_moves(session: Session, moves: list[Json], dry_run: bool) -> None:
    if moves or session.as_json:
        session.show_all(_MOVE, moves)
    else:
        hint("There is nothing to move.")
    if dry_run:
        hint("This was a dry run. Nothing has changed.")
