"""Root fields for the audit trail."""

from collections.abc import AsyncGenerator

import strawberry

import loaders.event
import loaders.owner
from models.errors import ErrorCode, Refusal, quoted
from models.event import Event
from resolvers.roots import Roots
from schema import ref
from schema.connections import scoped_connection
from schema.context import Context
from schema.fields import Argument, optional_argument
from schema.node import decode_id

roots = Roots()

roots.add_query(
    "events",
    scoped_connection(
        ref.Event,
        "The audit trails of all the owners that the caller may see, newest first. "
        "A superadmin also sees the server's own, and those of deleted owners.",
        loaders.event.VISIBLE,
    ),
)


@roots.subscription(
    ref.Event,
    "Each change to an owner, in order, on whichever node it is made.",
    owner_key=Argument(str, "The owner. Its sub-owners have trails of their own."),
    after_id=optional_argument(strawberry.ID, "Start after this event. The default is now."),
)
async def owner_events(
    context: Context, owner_key: str, after_id: str | None = None
) -> AsyncGenerator[Event]:
    last_id = None if after_id is None else decode_id("Event", after_id, "afterId")
    owner = await context.load.one(loaders.owner.BY_KEY, owner_key)
    if owner is None:
        raise Refusal(ErrorCode.NOT_FOUND, "ownerKey", f"There is no owner {quoted(owner_key)}.")
    return loaders.event.follow_events(context.load, owner.id, last_id)
