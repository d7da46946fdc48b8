"""`chandlery owner`."""

from typing import Annotated

from chandlery.cli.client.documents import Layout, Listing, Mutation, Read
from chandlery.cli.client.finding import OF_OWNER
from chandlery.cli.client.provisional import DELETE_OWNER
from chandlery.cli.client.session import Session
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.arguments import ContentAccessOption
from chandlery.cli.nouns.options.common import Owner, Search, argument, flag, option
from models.errors import invalid

noun = Noun("owner", "Organisations, and their parts.")

OWNER = Layout(
    {"key": "key", "name": "displayName", "parent": "parent.key"},
    {"id": "id", "created": "createdAt", "content access": "contentAccess"},
)
_ALL = Listing("owners(search: String, topLevel: Boolean)", OWNER)
_ONE = Read(OF_OWNER, OWNER)
_USAGE = Read(
    f"{OF_OWNER}.usage",
    Layout(
        {
            "owners": "owners",
            "consumers": "consumers",
            "pools": "pools",
            "units granted": "unitsGranted",
            "units used": "unitsConsumed",
            "shortfall": "shortfall",
            "repositories": "repositories",
            "bytes stored": "storedBytes",
        }
    ),
)
_CREATE = Mutation("ownerCreate", "owner", OWNER)
UPDATE = Mutation("ownerUpdate", "owner", OWNER)
_MOVE = Mutation("ownerMove", "owner", OWNER)

_DisplayName = Annotated[str | None, option("--name", "TEXT", "Its name for people.")]
_Parent = Annotated[str | None, option("--parent", "OWNER", "The owner above it.")]


@noun.lists
async def list_(
    session: Session,
    search: Search = None,
    top_level: Annotated[bool, flag("--top-level", "Only those without a parent.")] = False,
) -> None:
    """List owners."""
    await session.list_all(_ALL, search=search, top_level=top_level or None)


@noun.reads
async def show(session: Session, owner: Owner) -> None:
    """Show an owner."""
    session.show(OWNER, await session.read(_ONE, key=owner))


@noun.reads
async def usage(session: Session, owner: Owner) -> None:
    """Add up what an owner and those below it have."""
    session.show(_USAGE.layout, await session.read(_USAGE, key=owner))


@noun.creates_local_data
async def create(
    session: Session,
    key: Annotated[str, argument("KEY", "Names it in commands and addresses.")],
    display_name: _DisplayName = None,
    parent_key: _Parent = None,
) -> None:
    """Create an owner."""
    await session.change(_CREATE, key=key, display_name=display_name, parent_key=parent_key)


@noun.changes
async def update(
    session: Session,
    owner: Owner,
    display_name: _DisplayName = None,
    content_access: ContentAccessOption = None,
) -> None:
    """Change an owner's name, or what its consumers may download."""
    await session.change(
        UPDATE, key=owner, display_name=display_name, content_access=content_access
    )


@noun.changes
async def move(
    session: Session,
    owner: Owner,
    parent_key: _Parent = None,
    top_level: Annotated[bool, flag("--top-level", "Give it no parent.")] = False,
) -> None:
    """Move an owner, with those below it."""
    if top_level == bool(parent_key):
        raise invalid(None, "Give either --parent or --top-level.")
    session.unset = ["parentKey"]
    await session.change(_MOVE, key=owner, parent_key=parent_key)


@noun.destroys
async def delete(
    session: Session,
    owner: Owner,
    cascade: Annotated[bool, flag("--cascade", "Also all that it has, and sub-owners.")] = False,
) -> None:
    """Delete an owner."""
    await session.change(DELETE_OWNER, key=owner, cascade=cascade)
