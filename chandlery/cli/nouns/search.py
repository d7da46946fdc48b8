"""`chandlery search`."""

from typing import Annotated

from chandlery.cli.client.documents import Layout, Read
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.client.verbs import Noun
from chandlery.cli.nouns.options.common import argument

commands = Noun()

_OWNED = ("Product", "Consumer", "ActivationKey", "Repository")
_PATHS = (
    "__typename",
    "id",
    "Owner.key displayName",
    "Product.productId",
    "Consumer.uuid",
    *(f"{type}.{path}" for type in _OWNED for path in ("name", "owner.key")),
)
_SEARCH = Read("search(text: String!, first: Int)", Layout({path: path for path in _PATHS}))
_TABLE = Layout({"type": "__typename", "id": "id", "owner": "owner.key", "name": "name"})


@commands.lists
async def search(
    session: Session, text: Annotated[str, argument("TEXT", "Part of a name, key or id.")]
) -> None:
    """Find owners, products, consumers, activation keys and repositories: 50, or --limit."""
    found = await session.read(_SEARCH, text=text, first=session.limit)
    session.show_all(_TABLE, found if session.as_json else [_as_row(one) for one in found])


def _as_row(found: Json) -> Json:
    is_owner = found["__typename"] == "Owner"
    return found | {"owner": found, "name": found["displayName"]} if is_owner else found
