"""`chandlery event`."""

from typing import Annotated

from chandlery.cli.client.documents import Layout, Listing
from chandlery.cli.client.finding import OF_OWNER
from chandlery.cli.client.session import Session
from chandlery.cli.client.verbs import Noun
from chandlery.cli.nouns.options.common import (
    AnyOwner,
    iso_time,
    option,
)
from models.errors import invalid

noun = Noun("event", "The audit trail.")

EVENT = Layout(
    {
        "time": "createdAt",
        "actor": "actor",
        "action": "action",
        "owner": "owner.key",
        "type": "objectType",
        "name": "objectName",
        "details": "details.name value",
    },
    {"id": "id", "object": "objectId"},
)
_ALL = Listing("events", EVENT)
_OF_OWNER = Listing(f"{OF_OWNER}.events(action: String, objectId: ID, since: DateTime)", EVENT)


@noun.lists
async def list_(
    session: Session,
    owner: AnyOwner = None,
    action: Annotated[str | None, option("--action", "TEXT", "Such as poolSplit.")] = None,
    object_id: Annotated[str | None, option("--object", "ID", "Only about this.")] = None,
    since: Annotated[
        str | None, option("--since", "WHEN", "A date, a time, or a span ago.")
    ] = None,
) -> None:
    """List who did what, newest first."""
    if not owner and (action or object_id or since):
        raise invalid(None, "--action, --object and --since need an OWNER.")
    await session.list_all(
        _OF_OWNER if owner else _ALL,
        key=owner,
        action=action,
        object_id=object_id,
        since=iso_time("--since", since, past=True),
    )
