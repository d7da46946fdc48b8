"""Finding objects by name."""

from collections.abc import Awaitable
from typing import Any

import loaders.owner
import loaders.search
from loaders.paging import DEFAULT_SIZE, Window
from resolvers.roots import Roots
from schema.context import Context
from schema.fields import Argument, optional_argument
from schema.node import Node

roots = Roots()


@roots.query(
    list[Node],
    "Owners, products, consumers, activation keys and repositories, by part of a name, key or id. "
    "Exact matches come first, then those kinds in that order. The kinds share the places evenly.",
    text=Argument(str, "In any case. Blank text finds nothing."),
    first=optional_argument(int, f"How many at most. The default is {DEFAULT_SIZE}."),
)
def search(context: Context, text: str, first: int | None = None) -> Awaitable[list[Any]]:
    # `first` has the default and the limits of any page.
    window = Window.parse(loaders.owner.VISIBLE.order, context.site.limits, first)
    return loaders.search.search(context.load, text, window.size)
