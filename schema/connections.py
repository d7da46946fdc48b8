"""Connections: pages of objects, by cursor."""

from collections.abc import Callable, Mapping
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple, get_args

import strawberry
from strawberry.tools import create_type

from loaders.batching.batches import Filters
from loaders.batching.later import then
from loaders.batching.selection import Selection
from loaders.paging import DEFAULT_SIZE, Order, Page, Window
from loaders.reads import Listing
from schema.context import Context
from schema.fields import (
    Argument,
    computed,
    derived,
    field,
    optional_argument,
    paged,
    parent_key,
    same_for_all_owners,
)

WINDOW = {
    "first": optional_argument(int, f"How many from the start. The default is {DEFAULT_SIZE}."),
    "after": optional_argument(str, "Only those after this cursor."),
    "last": optional_argument(int, "How many from the end. Not together with `first`."),
    "before": optional_argument(str, "Only those before this cursor."),
}


def search_in(what: str) -> Argument:
    return optional_argument(str, f"Only those with this text in {what}, in any case.")


@strawberry.type(description="Where a page stands in its connection.")
class PageInfo:
    has_next_page: bool = same_for_all_owners(field("Whether more follow this page."))
    has_previous_page: bool = same_for_all_owners(field("Whether more come before this page."))
    start_cursor: str | None = same_for_all_owners(
        field("Pass it as `before` for the previous page.")
    )
    end_cursor: str | None = same_for_all_owners(field("Pass it as `after` for the next page."))


class Edge(NamedTuple):
    cursor: str
    node: Any


def _edges(page: Page[Any]) -> list[Edge]:
    return list(map(Edge, map(page.order.cursor, page.keys), page.nodes, strict=True))


def named(name: str, declared: Any) -> Any:
    """Give a field the name that a class body would have given it."""
    declared.python_name = name
    return declared


def _paging_fields(fields: Mapping[str, Any]) -> list[Any]:
    """The fields of a connection or an edge. They only pass on what the connection selected."""
    return [same_for_all_owners(named(name, declared)) for name, declared in fields.items()]


def _of_page(function: Callable[[Page[Any]], Any]) -> Callable[[Selection[Any], Context], Any]:
    return lambda selection, context: then(selection.page(context.load), function)


@cache
def connection_type(node: Any) -> Any:
    """Build the connection type of a node: for `ref.Owner`, `OwnerConnection` with `OwnerEdge`."""
    name = get_args(node)[0].__forward_arg__
    edge_fields = {
        "cursor": derived(str, "Pass it as `after` or `before` to page from here.", "cursor"),
        "node": derived(node, f"The {name}.", "node"),
    }
    edge: Any = create_type(
        f"{name}Edge",
        _paging_fields(edge_fields),
        description=f"One {name} and its place in a connection.",
    )
    fields = {
        "nodes": computed(list[node], "The page's objects.", _of_page(attrgetter("nodes"))),
        "edges": computed(list[edge], "The same, each with its cursor.", _of_page(_edges)),
        "page_info": computed(
            PageInfo, "How to get more.", lambda selection, context: selection.page(context.load)
        ),
        "total_count": computed(
            int,
            "How many match, on all pages together.",
            lambda selection, context: selection.total(context.load),
        ),
    }
    return create_type(
        f"{name}Connection",
        _paging_fields(fields),
        description=f"A page of {name} objects.",
    )


def window_of(order: Order, context: Context, values: Mapping[str, Any], row_cost: int) -> Window:
    return Window.parse(order, context.site.limits, *map(values.get, WINDOW), row_cost=row_cost)


def custom_connection(
    node: Any,
    description: str,
    order: Order,
    select: Callable[[Any, Context, Window, Filters], Any],
    /,
    **filters: Argument,
) -> Any:
    """A connection whose rows `select` chooses."""

    def bind(context: Context, row_cost: int = 1, **values: Any) -> Callable[[Any], Any]:
        chosen = tuple((name, values[name]) for name in filters if values.get(name) is not None)
        window = window_of(order, context, values, row_cost)
        return lambda parent: select(parent, context, window, chosen)

    return paged(connection_type(node), description, bind, **WINDOW, **filters)


def scoped_connection(
    node: Any,
    description: str,
    listing: Listing[Any],
    /,
    **filters: Argument,
) -> Any:
    """The rows of a listing whose parent is the viewer's scope."""

    def select(_: None, context: Context, window: Window, chosen: Filters) -> Selection[Any]:
        return Selection(listing, (context.viewer.scope,), window, chosen)

    return custom_connection(node, description, listing.order, select, **filters)


def connection(
    node: Any,
    description: str,
    listing: Listing[Any],
    by: Callable[[Any], tuple[Any, ...]] = parent_key("id"),  # noqa: B008
    /,
    **filters: Argument,
) -> Any:
    """A parent's rows of a listing."""

    def select(parent: Any, _: Context, window: Window, chosen: Filters) -> Selection[Any]:
        return Selection(listing, by(parent), window, chosen)

    return custom_connection(node, description, listing.order, select, **filters)
