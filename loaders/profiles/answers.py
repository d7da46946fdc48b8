"""Connections whose whole list is computed in Python. Only a page and the count are kept."""

from collections import defaultdict
from collections.abc import Awaitable, Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from operator import attrgetter, itemgetter
from typing import Any

from sqlalchemy import Select

from loaders.batching.batches import Key, Loaders
from loaders.batching.later import Later
from loaders.batching.selection import LoadedSelection
from loaders.paging import Order, Page, Window
from loaders.reads import BY_NUMBER, Rows
from models.sql import rows_for_each


@dataclass(slots=True)
class Answer[R]:
    page: Page[R]
    total: int

    @classmethod
    def cut(cls, load: Loaders, order: Order, window: Window, nodes: Mapping[Any, R]) -> Answer[R]:
        """Sort a whole list and take the window's page. `nodes` maps sort keys to nodes."""
        items = sorted(nodes.items(), key=itemgetter(0))
        selection = LoadedSelection(order, window, items, itemgetter(0), itemgetter(1))
        return cls(selection.page(load), len(items))


Read = Callable[[Loaders, Any, list[Any]], Awaitable[list[Answer[Any]]]]
"""Takes a question and its parents, and gives an answer for each parent."""


@dataclass(slots=True)
class ComputedSelection:
    read: Read
    question: Hashable
    """The connection's arguments. Parents with equal ones are read together."""
    parent: Hashable

    def page(self, load: Loaders) -> Awaitable[Page[Any]]:
        return Later(self._answer(load), attrgetter("page"))

    def total(self, load: Loaders) -> Awaitable[int]:
        return Later(self._answer(load), attrgetter("total"))

    def _answer(self, load: Loaders) -> Awaitable[Answer[Any]]:
        return load.custom(_read_all, self.read, self.question, self.parent)


async def _read_all(load: Loaders, keys: list[Key]) -> list[Answer[Any]]:
    groups: dict[tuple[Read, Hashable], list[Hashable]] = defaultdict(list)
    for read, question, parent in keys:
        groups[read, question].append(parent)
    answers: dict[Key, Answer[Any]] = {}
    for (read, question), parents in groups.items():
        for parent, answer in zip(parents, await read(load, question, parents), strict=True):
            answers[read, question, parent] = answer
    return [answers[key] for key in keys]


@cache
def _by_id(dialect: str, rows: Rows[Any]) -> Select[Any]:
    table, where = rows.table, rows.table.c.id == BY_NUMBER.c.id
    return rows_for_each(
        dialect, BY_NUMBER, table=table, source=table, columns=rows.columns, where=where
    )


async def with_records[R](
    load: Loaders, rows: Rows[R], answers: Sequence[Answer[int]]
) -> list[Answer[R]]:
    """Replace the ids in the pages with records. The caller must check the viewer's access."""
    ids = list({one for answer in answers for one in answer.page.nodes})
    found = await load.fetch(_by_id(load.database.dialect, rows), {"rows": [[one] for one in ids]})
    built = await rows.build(load.database, [row[1:] for row in found])
    records = {ids[row[0]]: record for row, record in zip(found, built, strict=True)}

    def filled(page: Page[Any]) -> Page[R]:
        # A row may have been deleted since it was listed.
        kept = [at for at, one in enumerate(page.nodes) if one in records]
        nodes = [records[page.nodes[at]] for at in kept]
        return replace(page, keys=[page.keys[at] for at in kept], nodes=nodes)

    return [Answer(filled(answer.page), answer.total) for answer in answers]
