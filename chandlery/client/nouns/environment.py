"""`chandlery environment`."""

from typing import Annotated

from chandlery.client.documents import Listing, Mutation, Read, View, deletion
from chandlery.client.finding import OF_OWNER, Finder
from chandlery.client.nouns.content_set import CONTENT_SET, CONTENT_SETS
from chandlery.client.options import Description, Name, NewName, Owner, Rename, option
from chandlery.client.session import Session
from chandlery.client.verbs import Noun

noun = Noun("environment", "Limits on the content sets that consumers get.")

ENVIRONMENT = View(
    {
        "name": "name",
        "content sets": "contentSets.totalCount",
        "consumers": "consumers.totalCount",
        "description": "description",
    },
    {"id": "id", "owner": "owner.key"},
)
_OF_OWNER = Listing(f"{OF_OWNER}.environments", ENVIRONMENT)
_CONTENT_SETS = Listing("Environment.contentSets", CONTENT_SET)
_CREATE = Mutation("environmentCreate", "environment", ENVIRONMENT)
_UPDATE = Mutation("environmentUpdate", "environment", ENVIRONMENT)
_DELETE = deletion("environmentDelete")
ENVIRONMENTS = Finder(
    "Environment", "environment", Read(f"{OF_OWNER}.environment(name: String!)", ENVIRONMENT)
)

_ContentSets = Annotated[
    list[str] | None, option("--content-set", "CONTENT_SET", "Repeat for more. They replace all.")
]


@noun.lists
async def list_(run: Session, owner: Owner) -> None:
    """List an owner's environments."""
    await run.list_all(_OF_OWNER, key=owner)


@noun.reads
async def show(run: Session, owner: Owner, name: Name) -> None:
    """Show an environment."""
    await ENVIRONMENTS.show(run, owner, name)


@noun.lists
async def content_sets(run: Session, owner: Owner, name: Name) -> None:
    """List an environment's content sets."""
    await run.list_all(_CONTENT_SETS, id=await ENVIRONMENTS.id(run, owner, name))


@noun.changes
async def create(
    run: Session,
    owner: Owner,
    name: NewName,
    description: Description = None,
    content_ids: _ContentSets = None,
) -> None:
    """Create an environment."""
    await run.change(
        _CREATE,
        owner_key=owner,
        name=name,
        description=description,
        content_ids=await CONTENT_SETS.each(run, owner, content_ids, "contentId"),
    )


@noun.updates
async def update(
    run: Session,
    owner: Owner,
    environment: Name,
    name: Rename = None,
    description: Description = None,
    content_ids: _ContentSets = None,
) -> None:
    """Change an environment. What is left out stays."""
    await run.change(
        _UPDATE,
        id=await ENVIRONMENTS.id(run, owner, environment),
        name=name,
        description=description,
        content_ids=await CONTENT_SETS.each(run, owner, content_ids, "contentId"),
    )


@noun.destroys
async def delete(run: Session, owner: Owner, name: Name) -> None:
    """Delete an environment."""
    await run.change(_DELETE, id=await ENVIRONMENTS.id(run, owner, name))
