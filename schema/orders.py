"""Connections whose order the caller chooses."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import astuple, is_dataclass
from enum import Enum
from typing import Any

import strawberry

from loaders.batching.selection import Selection
from loaders.reads import Listing
from loaders.sorting import Sort, Value, arranged
from models.owner import EVERYONE
from schema.connections import WINDOW, connection_type, window_of
from schema.context import Context
from schema.fields import Argument, field, optional_argument, paged


@strawberry.enum(description="Which way an order runs.")
class Direction(Enum):
    ASC = strawberry.enum_value("ASC", description="The lowest first.")
    DESC = strawberry.enum_value("DESC", description="The exact reverse of `ASC`.")


WITH_SUB_OWNERS = Argument(bool, "Also those of all the owners below.", default=False)

Narrow = Callable[[Selection[Any], str, Mapping[str, Any]], Any]
"""Applies arguments that are not SQL filters. Takes a selection, its lineage and the arguments."""


def _unchanged(selection: Selection[Any], *_: Any) -> Selection[Any]:
    return selection


def order_argument(noun: str, **sorts: tuple[Value, str]) -> Argument:
    """`orderBy`, with its `NounOrder` and `NounSort`. Each sort is a value and its description."""
    members = {
        name: strawberry.enum_value(Sort(name, value), description=description)
        for name, (value, description) in sorts.items()
    }
    plain: Any = Enum(f"{noun}Sort", members)  # type: ignore[misc]
    by = strawberry.enum(plain, description=f"What a list of {noun} objects can be sorted by.")
    body = {
        "__annotations__": {"by": by, "direction": Direction},
        "by": field("What to sort by."),
        "direction": field("Which way.", default=Direction.ASC),
    }
    order = strawberry.input(
        type(f"{noun}Order", (), body), description="An order. Ties are in the order of creation."
    )
    return optional_argument(order, "Another order. A cursor is good only in its own order.")


def owned_connection(
    node: Any,
    description: str,
    of_owner: Listing[Any],
    narrow: Narrow = _unchanged,
    /,
    **arguments: Argument,
) -> Any:
    """An owner's rows. Arguments other than `order_by` and `with_sub_owners` are filters."""

    def bind(context: Context, row_cost: int = 1, **values: Any) -> Callable[[Any], Any]:
        subtree = values.get("with_sub_owners", False)
        listing, filters = _in_order(of_owner, values, subtree), tuple(_filters(of_owner, values))
        window = window_of(listing.order, context, values, row_cost)

        def select(owner: Any) -> Any:
            parent = owner.lineage if subtree else owner.id
            return narrow(Selection(listing, (parent,), window, filters), owner.lineage, values)

        return select

    return paged(connection_type(node), description, bind, **WINDOW, **arguments)


def visible_connection(
    node: Any,
    description: str,
    of_owner: Listing[Any],
    by_scope: Listing[Any],
    narrow: Narrow = _unchanged,
    /,
    **arguments: Argument,
) -> Any:
    """The rows of all owners that the viewer covers. `by_scope` reads the whole table by id."""

    def bind(context: Context, row_cost: int = 1, **values: Any) -> Callable[[Any], Any]:
        scope, filters = context.viewer.scope, tuple(_filters(of_owner, values))
        as_stored = scope == EVERYONE and not values.get("order_by")
        listing = by_scope if as_stored else _in_order(of_owner, values, subtree=True)
        window = window_of(listing.order, context, values, row_cost)
        return lambda _: narrow(Selection(listing, (scope,), window, filters), scope, values)

    return paged(connection_type(node), description, bind, **WINDOW, **arguments)


def _in_order(of_owner: Listing[Any], values: Mapping[str, Any], subtree: bool) -> Listing[Any]:
    if not (order := values.get("order_by")):
        return arranged(of_owner, None, subtree=subtree)
    descending = order.direction is Direction.DESC
    return arranged(of_owner, order.by.value, descending=descending, subtree=subtree)


def _filters(listing: Listing[Any], values: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """The listing's filters that were given, as arguments or as members of `filter`."""
    given = {**values, **(vars(values["filter"]) if values.get("filter") else {})}
    for name in listing.filters:
        value: Any = given.get(name)
        if value is not None and value is not strawberry.UNSET:
            yield name, astuple(value) if is_dataclass(type(value)) else value
