"""One search over the kinds of object that people know by name."""

import asyncio
import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from sqlalchemy import (
    Boolean,
    ColumnElement,
    FromClause,
    Integer,
    Select,
    Text,
    bindparam,
    func,
    select,
)

import loaders.consumer
import loaders.owner
import loaders.product
import loaders.repository
from loaders.batching.batches import Loaders
from loaders.reads import SCOPE, Lookup, found_in
from models.any_case import contains_in_any_case
from models.consumer import activation_keys, consumers
from models.covering import CONSUMER_NAMES
from models.owner import owners
from models.product import PRODUCTS, products
from models.repository import repositories
from models.sql import Condition, contains, spelled, starts_with

_LONGEST_TEXT = 1000
"""No name is as long, and SQLite refuses a very long pattern."""

_SEARCH = bindparam("search", type_=Text)

_covered = owners.alias("covered")
_COVERED = select(_covered.c.id).where(starts_with(_covered.c.lineage, SCOPE)).scalar_subquery()
# Given IN, PostgreSQL would read the rows of all tenants in order, and merge them with the owners.
_among = spelled("among_selected", Boolean(), "({} IN {})", "({} = ANY(ARRAY{}))")


@dataclass(frozen=True)
class _Kind:
    """How one kind of object is searched."""

    lookup: Lookup[Any]
    names: ColumnElement[str]
    """The text that is searched, with one name on each line."""
    partly: Condition
    exactly: tuple[Condition, ...]
    """The ways to match exactly. Each is a statement of its own, so that it can use its index."""
    through: FromClause | None = None

    @cached_property
    def partial_matches(self) -> Select[Any]:
        return self._matches(self.partly)

    @cached_property
    def exact_matches(self) -> list[Select[Any]]:
        return [self._matches(condition) for condition in self.exactly]

    def _matches(self, condition: Condition) -> Select[Any]:
        table, owner_id = self.lookup.rows.table, self.lookup.owner_id
        columns: list[ColumnElement[Any]] = [table.c.id, self.names]
        return (
            select(*columns)
            .select_from(table if self.through is None else self.through)
            .where(_among(owner_id, _COVERED).as_comparison(1, 2), condition)
            # This is the indexes' order, so the scan for a common word stops at the limit.
            .order_by(owner_id, self.names)
            .limit(bindparam("size", type_=Integer))
        )


def _by_search_text(
    lookup: Lookup[Any], text: ColumnElement[str], through: FromClause | None = None
) -> _Kind:
    is_a_line = contains("\n" + text + "\n", "\n" + _SEARCH + "\n")
    return _Kind(lookup, text, found_in(text), (found_in(text) & is_a_line,), through)


def _by_name(lookup: Lookup[Any], name: ColumnElement[str]) -> _Kind:
    partly = contains_in_any_case(name, "as_typed")
    is_whole = func.length(name) == bindparam("length", type_=Integer)
    return _Kind(lookup, name, partly, (partly & is_whole,))


_KINDS = (
    _by_search_text(loaders.owner.BY_ID, owners.c.search_text),
    _by_search_text(
        loaders.product.BY_ID, PRODUCTS.instances.c.search_text, products.join(PRODUCTS.instances)
    ),
    _Kind(
        loaders.consumer.BY_ID,
        CONSUMER_NAMES,
        # On SQLite, LIKE takes little more than half the time of `contains`.
        CONSUMER_NAMES.like(bindparam("pattern", type_=Text), escape="/"),
        (starts_with(CONSUMER_NAMES, _SEARCH + "\n"), consumers.c.uuid == _SEARCH),
    ),
    _by_name(loaders.consumer.KEY_BY_ID, activation_keys.c.name),
    _by_name(loaders.repository.BY_ID, repositories.c.name),
)


class _Match(NamedTuple):
    """Matches sort from the best to the worst."""

    is_partial: bool
    kind: int
    names: str
    id: int


async def search(load: Loaders, text: str, size: int) -> list[Any]:
    """Exact matches come first, and then the kinds in their order."""
    text = text.strip()
    # A line break would match between one name and the next.
    if not text or "\n" in text or len(text) > _LONGEST_TEXT:
        return []
    found = await asyncio.gather(*(_best(load, kind, text, size) for kind in range(len(_KINDS))))
    # Take a match of each kind in turn, so that no kind fills the whole list.
    by_turn = sorted((turn, match) for matches in found for turn, match in enumerate(matches))
    chosen = sorted(match for _, match in by_turn[:size])
    nodes = await asyncio.gather(*(load.one(_KINDS[one.kind].lookup, one.id) for one in chosen))
    # An object may have been deleted since it matched.
    return [node for node in nodes if node is not None]


async def _best(load: Loaders, kind: int, text: str, size: int) -> list[_Match]:
    folded = text.casefold()
    pattern = "%" + re.sub("([%_/])", r"/\1", folded) + "%"
    parameters = {
        "search": folded,
        "pattern": pattern,
        "as_typed": text,
        "length": len(text),
        "size": size,
    }
    rows = dict(await load.fetch(_KINDS[kind].partial_matches, parameters))
    if len(rows) == size:
        # There may be more, and the exact ones must not be among those that were cut off.
        for statement in _KINDS[kind].exact_matches:
            rows.update(await load.fetch(statement, parameters))
    return sorted(
        _Match(folded not in names.casefold().split("\n"), kind, names, row_id)
        for row_id, names in rows.items()
    )
