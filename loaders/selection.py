"""The rows that one connection selects. Nothing is read until a page or the total is asked for."""

from bisect import bisect_left, bisect_right
from collections.abc import Awaitable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from loaders.batches import Filters, Key, Loaders
from loaders.paging import Order, Page, Window
from loaders.reads import Listing

R = TypeVar("R")


@dataclass(slots=True)
class Selection(Generic[R]):
    listing: Listing[R]
    parent: Key
    window: Window
    filters: Filters = ()
    stored_total: int | None = None
    """How many rows the parent has without filters, where that is stored with it."""

    def page(self, load: Loaders) -> Awaitable[Page[R]]:
        return load.page(self.listing, self.parent, self.window, self.filters)

    def total(self, load: Loaders) -> Awaitable[int] | int:
        if self.stored_total is None or self.filters:
            return load.count(self.listing, self.parent, self.filters)
        return self.stored_total


@dataclass(slots=True)
class LoadedSelection(Generic[R]):
    """A selection from rows that are in memory already, in ascending order of their keys."""

    order: Order
    window: Window
    keys: Sequence[Any]
    nodes: Sequence[R]

    def page(self, _: Loaders) -> Page[R]:
        window = self.window
        start = 0 if window.after is None else bisect_right(self.keys, window.after)
        end = None if window.before is None else bisect_left(self.keys, window.before)
        return Page.cut(self.order, window, self.keys[start:end], self.nodes[start:end])

    def total(self, _: Loaders) -> int:
        return len(self.nodes)
