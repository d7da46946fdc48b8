"""`chandlery content-set`."""

from dataclasses import dataclass
from typing import Annotated

from chandlery.cli.client.documents import Layout, Listing, Mutation, Read, deletion
from chandlery.cli.client.finding import OF_OWNER, Finder
from chandlery.cli.client.session import Session
from chandlery.cli.client.verbs import Noun
from chandlery.cli.nouns.options.common import (
    Owner,
    Search,
    argument,
    option,
)

noun = Noun("content-set", "What products say of repositories.")

CONTENT_SET = Layout(
    {"content id": "contentId", "label": "label", "name": "name", "type": "type"},
    {
        "id": "id",
        "owner": "owner.key",
        "vendor": "vendor",
        "url": "contentUrl",
        "gpg url": "gpgUrl",
        "release": "releaseVersion",
        "arches": "arches",
        "required tags": "requiredTags",
        "metadata expires": "metadataExpiration",
        "modifies": "modifiedProductIds",
        "locked": "locked",
    },
)
_OF_OWNER = Listing(f"{OF_OWNER}.contentSets(search: String)", CONTENT_SET)
_CREATE = Mutation("contentSetCreate", "contentSet", CONTENT_SET)
_UPDATE = Mutation("contentSetUpdate", "contentSet", CONTENT_SET)
_DELETE = deletion("contentSetDelete", "ContentSetDeleteInput")
CONTENT_SETS = Finder(
    "ContentSet",
    "content set",
    Read(f"{OF_OWNER}.contentSet(contentId: String!)", CONTENT_SET),
    _OF_OWNER,
    names=("label", "name"),
)

_ContentSet = Annotated[str, argument("CONTENT_SET", "Its content id, label, name or id.")]


@dataclass
class _Fields:
    name: Annotated[str | None, option("--name", "TEXT", "Default: the content id.")] = None
    label: Annotated[str | None, option("--label", "TEXT", "Default: the content id.")] = None
    type: Annotated[str | None, option("--type", "TEXT", "Default: yum.")] = None
    vendor: Annotated[str | None, option("--vendor", "TEXT", "Default: the owner's key.")] = None
    content_url: Annotated[str | None, option("--url", "URL", "Where its content is.")] = None
    gpg_url: Annotated[str | None, option("--gpg-url", "URL", "Where its signing key is.")] = None
    release_version: Annotated[str | None, option("--release", "TEXT", "Its release.")] = None
    arches: Annotated[list[str] | None, option("--arch", "ARCH", "Repeat for more.")] = None
    required_tags: Annotated[list[str] | None, option("--tag", "TAG", "Repeat for more.")] = None


@noun.lists
async def list_(session: Session, owner: Owner, search: Search = None) -> None:
    """List an owner's content sets."""
    await session.list_all(_OF_OWNER, key=owner, search=search)


@noun.reads
async def show(session: Session, owner: Owner, name: _ContentSet) -> None:
    """Show a content set."""
    await CONTENT_SETS.show(session, owner, name)


@noun.changes
async def create(
    session: Session,
    owner: Owner,
    content_id: Annotated[str, argument("CONTENT_ID", "Names it within the owner.")],
    fields: _Fields,
) -> None:
    """Create a content set."""
    defaults = {"name": content_id, "label": content_id, "type": "yum", "vendor": owner}
    given = {name: value or defaults.get(name) for name, value in vars(fields).items()}
    await session.change(_CREATE, owner_key=owner, content_id=content_id, **given)


@noun.updates
async def update(session: Session, owner: Owner, content_id: _ContentSet, fields: _Fields) -> None:
    """Change a content set. What is left out stays."""
    found = await CONTENT_SETS.find(session, owner, content_id)
    await session.change(_UPDATE, owner_key=owner, content_id=found["contentId"], **vars(fields))


@noun.destroys
async def delete(session: Session, owner: Owner, name: _ContentSet) -> None:
    """Delete a content set."""
    found = await CONTENT_SETS.find(session, owner, name)
    await session.change(_DELETE, owner_key=owner, content_id=found["contentId"])
