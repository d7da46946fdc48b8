"""The rows that one connection selects. Nothing is read until a page or the total is asked for."""

from bisect import bisect_left, bisect_right
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from typing import Any

from loaders.batching.batches import Filters, Key, Loaders
from loaders.paging import Order, Page, Window
from loaders.reads import Listing


@dataclass(slots=True)
class Selection[R]:
    listing: Listing[R]
    parent: Key
    window: Window
    filters: Filters = ()
    stored_total: int | None = None
    """How many rows the parent has without filters, where that is stored with it."""
    counted_by: Listing[Any] | None = None
    """Another listing of the same rows, to use for the total if it is quicker to count."""

    def page(self, load: Loaders) -> Awaitable[Page[R]]:
        return load.page(self.listing, self.parent, self.window, self.filters)

    def total(self, load: Loaders) -> Awaitable[int] | int:
        if self.stored_total is None or self.filters:
            return load.count(self.counted_by or self.listing, self.parent, self.filters)
        return self.stored_total


@dataclass(slots=True)
class LoadedSelection[T, R]:
    """A selection from items that are in memory already, in ascending order of their keys."""

    order: Order
    window: Window
    items: Sequence[T]
    key_of: Callable[[T], Any]
    node_of: Callable[[T], R]
    _page: Page[R] | None = None

    def page(self, load: Loaders) -> Page[R]:
        """Cached, as `nodes`, `edges` and `pageInfo` each ask, and rows must be charged once."""
        if self._page is None:
            self._page = self._cut(load)
        return self._page

    def _cut(self, load: Loaders) -> Page[R]:
        window, items, key_of = self.window, self.items, self.key_of
        start = 0 if window.after is None else bisect_right(items, window.after, key=key_of)
        end = None if window.before is None else bisect_left(items, window.before, key=key_of)
        taken = window.size + 1
        items = items[start:end][-taken:] if window.from_end else items[start:end][:taken]
        load.count_rows(max(0, len(items) - 1), window)
        # Not `map`, which would take a StopIteration from these functions for the end of the page.
        keys, nodes = [key_of(one) for one in items], [self.node_of(one) for one in items]
        return Page.cut(self.order, window, keys, nodes)

    def total(self, _: Loaders) -> int:
        return len(self.items)
