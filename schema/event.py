"""The audit trail."""

from datetime import datetime

import strawberry

import loaders.event
import loaders.owner
import models.event
from loaders.batching.batches import Filters
from loaders.batching.selection import Selection
from loaders.paging import Window
from models.owner import Owner
from schema import ref
from schema.common import attribute_list
from schema.connections import custom_connection
from schema.context import Context
from schema.fields import derived, field, optional_argument, relation
from schema.node import Node, encode_id, node_type, parse_id


@node_type(models.event.Event, loaders.event.BY_ID, "A change, as its own transaction recorded it.")
class Event(Node):
    created_at: datetime = field("When the change was made.")
    actor: str = field(
        "Who made it: a token's name, a signed-in user, `operator` or `schedule`. "
        "`an admin above` is named in the trail of its own owner."
    )
    action: str = field("The mutation's name, or `jobSucceeded` for the change that a job made.")
    object_type: str = field("The type of what was changed, such as `Pool`.")
    object_name: str | None = field("Its name, key or product id at the time, or its repository's.")
    object_id = derived(
        strawberry.ID,
        "Its id. `node` finds it unless it has been deleted.",
        lambda event: encode_id(event.object_type, event.object_id),
    )
    details = attribute_list("The quantities and flags that were given.", "details")
    owner = relation(
        ref.Owner | None,
        "Whose trail it is in. Null for the server's own, and if the owner has been deleted.",
        loaders.owner.BY_ID,
        "owner_id",
    )


def _select_of_owner(
    owner: Owner, _: Context, window: Window, chosen: Filters
) -> Selection[models.event.Event]:
    filters = tuple(
        (name, parse_id(str(value), "objectId") if name == "object_id" else value)
        for name, value in chosen
    )
    return Selection(loaders.event.OF_OWNER, (owner.id,), window, filters)


OWNER_EVENTS = custom_connection(
    ref.Event,
    "The audit trail: who did what to which object, newest first.",
    loaders.event.OF_OWNER.order,
    _select_of_owner,
    action=optional_argument(str, "Only events with this `action`, such as `poolSplit`."),
    object_id=optional_argument(strawberry.ID, "Only those of this object, even if it is deleted."),
    since=optional_argument(datetime, "Only those at this time or later."),
)
