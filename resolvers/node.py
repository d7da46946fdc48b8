"""Fetching any object by its id."""

from typing import Any

import strawberry

from models.errors import Refusal
from resolvers.roots import Roots
from schema.context import Context
from schema.fields import Argument
from schema.node import FINDERS, Node, parse_id

roots = Roots()


@roots.query(
    Node | None,
    "Any object. Null if it does not exist or the caller's token does not cover it.",
    id=Argument(strawberry.ID, "The object's `id`."),
)
def node(context: Context, id: str, field: str = "id") -> Any:
    type_name, row_id = parse_id(id, field)
    return FINDERS[type_name](context.load, row_id)


@roots.query(
    list[Node | None],
    "Several objects, in the order of their ids, with null for each that `node` would not give.",
    ids=Argument(list[strawberry.ID], "The objects' ids."),
)
def nodes(context: Context, ids: list[str]) -> list[Any]:
    limits = context.site.limits
    if len(ids) > limits.max_page_size:
        raise limits.exceeded("max_page_size", "ids", f"{len(ids)} ids are too many")
    found = []
    for index, one in enumerate(ids):
        try:
            found.append(node(context, one, f"ids.{index}"))
        except Refusal as refusal:
            # An error in the list fails that item alone.
            found.append(refusal)
    return found
