"""Running reads in batches, for one viewer and one request."""

import asyncio
from collections.abc import Awaitable, Callable, Hashable, Mapping, Sequence
from contextlib import nullcontext
from functools import partial
from operator import itemgetter
from typing import Any

from sqlalchemy import Select

from loaders.batching.budget import Budget
from loaders.batching.column_loader import ColumnLoader
from loaders.batching.later import Later, only
from loaders.batching.shared_loader import SharedLoader
from loaders.paging import Page, Window
from loaders.reads import Listing, Lookup, Rows, RowsChanged
from models.db.database import Database
from models.token import Viewer

Key = tuple[Any, ...]
Filters = tuple[tuple[str, Hashable], ...]
"""The filters that are in use, by name, with their values."""

_LARGE_READ = 5_000


class Loaders:
    """One request's dataloaders. They batch its reads, and cache the results until `reset`."""

    def __init__(self, database: Database, viewer: Viewer, budget: Budget | None = None) -> None:
        self.database = database
        self.viewer = viewer
        self._budget = budget
        self._large_read = asyncio.Lock()
        self._finders: dict[Lookup[Any], ColumnLoader[Key, Any]] = {}
        self._loaders: dict[Key, SharedLoader[Key, Any]] = {}

    def one[R](self, lookup: Lookup[R], *key: Any) -> Awaitable[R | None]:
        return Later(self._finder(lookup).load([key]), only)

    def many[R](
        self, lookup: Lookup[R], keys: Sequence[Key]
    ) -> Awaitable[list[R | None]] | list[R | None]:
        """The record for each key, at once if all are cached. A key with a null finds nothing."""
        return self._finder(lookup).get(keys)

    def prime[R](self, lookup: Lookup[R], key: Key, record: R) -> None:
        """Cache a record that this request has read already. The viewer must cover it."""
        self._finder(lookup).prime(key, record)

    def known[R](self, lookup: Lookup[R]) -> Mapping[Key, R | None]:
        """What this request has looked up so far."""
        return self._finder(lookup).known

    def page[R](
        self, listing: Listing[R], parent: Key, window: Window, filters: Filters = ()
    ) -> Awaitable[Page[R]]:
        return self._loader(Loaders._list, listing, window, filters).load(parent)

    def count(self, listing: Listing[Any], parent: Key, filters: Filters = ()) -> Awaitable[int]:
        return self._loader(Loaders._count, listing, filters).load(parent)

    def custom[R](
        self, read: Callable[[Loaders, list[Key]], Awaitable[Sequence[R]]], *key: Any
    ) -> Awaitable[R]:
        """Batch a read that is no lookup or listing. `read` gives a result for each of its keys."""
        return self._loader(read).load(key)

    async def everything[R](
        self, listing: Listing[R], parent: Key, filters: Filters = ()
    ) -> list[R]:
        """Read all pages of a listing. This is for commands and jobs, not for requests."""
        nodes: list[R] = []
        window = Window(1000)
        while True:
            page = await self.page(listing, parent, window, filters)
            nodes += page.nodes
            if not page.has_next_page:
                return nodes
            window = Window(window.size, after=page.keys[-1])

    def count_rows(self, rows: int, window: Window) -> None:
        """Charge rows of a page to the response's budget."""
        if self._budget:
            self._budget.spend_rows(rows * window.row_cost)

    def reset(self) -> None:
        """Forget what was read. Called after each write, and after each response."""
        self._finders, self._loaders = {}, {}

    def _finder[R](self, lookup: Lookup[R]) -> ColumnLoader[Key, R | None]:
        if lookup not in self._finders:
            self._finders[lookup] = ColumnLoader(partial(self._find, lookup))
        return self._finders[lookup]

    def _loader(self, *batch: Any) -> SharedLoader[Key, Any]:
        loader = self._loaders.get(batch)
        if loader is None:
            loader = self._loaders[batch] = SharedLoader(partial(_run, self, *batch))
        return loader

    async def _find[R](self, lookup: Lookup[R], keys: list[Key]) -> list[R | None]:
        if all(None in key for key in keys):
            return [None] * len(keys)
        statement = lookup.statement(self.database.dialect)
        rows, records = await self._records(
            partial(self.fetch, statement, {"rows": keys}), lookup.rows, 1
        )
        found: list[R | None] = [None] * len(keys)
        for row, record in zip(rows, records, strict=True):
            found[row[0]] = record
        return found

    async def _list[R](
        self, listing: Listing[R], window: Window, filters: Filters, parents: list[Key]
    ) -> list[Page[R]]:
        statement = listing.page(
            self.database.dialect,
            tuple(name for name, _ in filters),
            window.after is not None,
            window.before is not None,
            window.from_end,
        )
        parameters = _parameters(listing, parents, filters) | listing.bounds(window)
        read = partial(self._fetch_pages, statement, parameters, len(parents), window)
        rows, records = await self._records(read, listing.rows, 1 + len(listing.key_columns))
        keys, order = listing.keys_of(rows), listing.order
        groups: list[list[int]] = [[] for _ in parents]
        for index, position in enumerate(map(itemgetter(0), rows)):
            groups[position].append(index)
        pages = []
        for group in groups:
            group.sort(key=keys.__getitem__, reverse=order.descending)
            its_keys, nodes = [keys[one] for one in group], [records[one] for one in group]
            pages.append(Page.cut(order, window, its_keys, nodes))
        return pages

    async def _count(
        self, listing: Listing[Any], filters: Filters, parents: list[Key]
    ) -> list[int]:
        statement = listing.count(tuple(name for name, _ in filters))
        counts = dict(await self.fetch(statement, _parameters(listing, parents, filters)))
        return [counts[position] for position in range(len(parents))]

    async def fetch(self, statement: Select[Any], parameters: Mapping[str, Any]) -> Sequence[Any]:
        """Run a statement, with the viewer's `scope` and `own_id` added to its parameters."""
        viewer = {"scope": self.viewer.scope, "own_id": self.viewer.owner_id}
        return await self.database.fetch(statement, {**parameters, **viewer})

    async def _fetch_pages(
        self, statement: Select[Any], parameters: dict[str, Any], parents: int, window: Window
    ) -> Sequence[Any]:
        """Read no more than the response has room for, and one large batch at a time."""
        most = parents * (window.size + 1)
        if self._budget is None:
            return await self.fetch(statement, parameters | {"most": most})
        async with self._large_read if most > _LARGE_READ else nullcontext():
            # Each parent may have one row more than its page, which shows that more follow.
            room = max(0, self._budget.rows_left) // window.row_cost + parents + 1
            rows = await self.fetch(statement, parameters | {"most": min(most, room)})
            self.count_rows(max(0, len(rows) - parents), window)
        return rows

    async def _records[R](
        self, read: Callable[[], Awaitable[Sequence[Any]]], shape: Rows[R], skip: int
    ) -> tuple[Sequence[Any], list[R]]:
        """Read rows and build their records, from the columns after the first `skip`."""
        own_columns = itemgetter(slice(skip, None))
        while True:
            rows = await read()
            try:
                records: list[R] = []
                for start in range(0, len(rows), _LARGE_READ):
                    if start:
                        # Let other requests run.
                        await asyncio.sleep(0)
                    part = list(map(own_columns, rows[start : start + _LARGE_READ]))
                    records += await shape.build(self.database, part)
                return rows, records
            except RowsChanged:
                continue


async def _run(loaders: Loaders, read: Callable[..., Awaitable[Any]], *arguments: Any) -> Any:
    return await read(loaders, *arguments)


def _parameters(listing: Listing[Any], parents: list[Key], filters: Filters) -> dict[str, Any]:
    parameters: dict[str, Any] = {"rows": parents}
    for name, value in filters:
        parameters.update(listing.filters[name].parameters(value))
    return parameters
