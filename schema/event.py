"""The audit trail."""

from datetime import datetime

import strawberry

import loaders.event
import loaders.owner
import models.event
from schema import ref
from schema.common import attribute_list
from schema.fields import derived, field, relation
from schema.node import Node, encode_id, node_type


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
