"""`chandlery owner`."""

from typing import Annotated

from chandlery.cli.client.documents import Listing, Mutation, Read, View, deletion
from chandlery.cli.client.finding import OF_OWNER
from chandlery.cli.client.options import Owner, Search, argument, flag, option
from chandlery.cli.client.session import Session
from chandlery.cli.client.verbs import Noun
from chandlery.cli.kit.arguments import ContentAccessOption
from models.errors import invalid

noun = Noun("owner", "Organisations, and their parts.")

OWNER = View(
    {"key": "key", "name": "displayName", "parent": "parent.key"},
    {"id": "id", "created": "createdAt", "content access": "contentAccess"},
)
_ALL = Listing("owners(search: String, topLevel: Boolean)", OWNER)
_ONE = Read(OF_OWNER, OWNER)
_USAGE = Read(
    f"{OF_OWNER}.usage",
    View(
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
_UPDATE = Mutation("ownerUpdate", "owner", OWNER)
_MOVE = Mutation("ownerMove", "owner", OWNER)
_DELETE = deletion("ownerDelete", "OwnerDeleteInput")

_DisplayName = Annotated[str | None, option("--name", "TEXT", "Its name for people.")]
_Parent = Annotated[str | None, option("--parent", "OWNER", "The owner above it.")]


@noun.lists
async def list_(
    run: Session,
    search: Search = None,
    top_level: Annotated[bool, flag("--top-level", "Only those without a parent.")] = False,
) -> None:
    """List owners."""
    await run.list_all(_ALL, search=search, top_level=top_level or None)


@noun.reads
async def show(run: Session, owner: Owner) -> None:
    """Show an owner."""
    run.show(OWNER, await run.read(_ONE, key=owner))


@noun.reads
async def usage(run: Session, owner: Owner) -> None:
    """Add up what an owner and those below it have."""
    run.show(_USAGE.view, await run.read(_USAGE, key=owner))


@noun.founds
async def create(
    run: Session,
    key: Annotated[str, argument("KEY", "Names it in commands and addresses.")],
    display_name: _DisplayName = None,
    parent_key: _Parent = None,
) -> None:
    """Create an owner."""
    await run.change(_CREATE, key=key, display_name=display_name, parent_key=parent_key)


@noun.changes
async def update(
    run: Session,
    owner: Owner,
    display_name: _DisplayName = None,
    content_access: ContentAccessOption = None,
) -> None:
    """Change an owner's name, or what its consumers may download."""
    await run.change(_UPDATE, key=owner, display_name=display_name, content_access=content_access)


@noun.changes
async def move(
    run: Session,
    owner: Owner,
    parent_key: _Parent = None,
    top_level: Annotated[bool, flag("--top-level", "Give it no parent.")] = False,
) -> None:
    """Move an owner, with those below it."""
    if top_level == bool(parent_key):
        raise invalid(None, "Give either --parent or --top-level.")
    run.unset = ["parentKey"]
    await run.change(_MOVE, key=owner, parent_key=parent_key)


@noun.destroys
async def delete(
    run: Session,
    owner: Owner,
    cascade: Annotated[bool, flag("--cascade", "Also all that it has, and sub-owners.")] = False,
) -> None:
    """Delete an owner."""
    await run.change(_DELETE, key=owner, cascade=cascade)
