"""The two shapes of a read: one row for each key, and a page of rows for each parent.

A read is declared once, as SQL that is the same for any number of keys.
"""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import starmap
from operator import itemgetter
from typing import Any

from sqlalchemy import (
    BigInteger,
    Boolean,
    ColumnElement,
    FromClause,
    Integer,
    Select,
    Subquery,
    Table,
    Text,
    and_,
    bindparam,
)

from loaders.paging import Order, SortKey, Window
from models.base import columns_of
from models.db.database import Database
from models.owner import within
from models.sql import Condition, contains, count_for_each, given_rows, rows_for_each

SCOPE = bindparam("scope", type_=Text)
"""The lineage of the viewer's subtree."""
_OWN_ID = bindparam("own_id", type_=BigInteger)
SIZE = bindparam("size", type_=Integer)
"""The most rows of one parent."""
MOST = bindparam("most", type_=BigInteger)
"""The most rows of all parents together."""

BY_NUMBER = given_rows(id=int)
BY_NAME = given_rows(name=str)
BY_PARENT_AND_NAME = given_rows(parent_id=int, name=str)


class RowsChanged(Exception):
    """Rows that belong together were read across a concurrent change. The read starts again."""


@dataclass(frozen=True, eq=False)
class Rows[R]:
    """Which columns to read, and the records that they make."""

    table: Table
    columns: Sequence[ColumnElement[Any]]
    build: Callable[[Database, Sequence[Sequence[Any]]], Awaitable[list[R]]]


def simple_rows[R](
    record: Callable[..., R], table: Table, columns: Sequence[ColumnElement[Any]]
) -> Rows[R]:
    async def build(_: Database, rows: Sequence[Sequence[Any]]) -> list[R]:
        return list(starmap(record, rows))

    return Rows(table, columns, build)


def rows_of[R](record: Callable[..., R], table: Table) -> Rows[R]:
    return simple_rows(record, table, columns_of(record, table))


@dataclass(frozen=True, eq=False)
class Lookup[R]:
    """At most one record for each key, and only if the viewer covers its owner."""

    rows: Rows[R]
    given: Subquery
    where: Condition
    owner_id: ColumnElement[Any]

    @cache  # noqa: B019 (reads are constants)
    def statement(self, dialect: str) -> Select[Any]:
        # Most rows are the viewer's own, and for those the owner's lineage need not be read.
        covered = (self.owner_id == _OWN_ID) | within(SCOPE, self.owner_id)
        table, where = self.rows.table, and_(self.where, covered)
        return rows_for_each(
            dialect, self.given, table=table, source=table, columns=self.rows.columns, where=where
        )


def by_id[R](rows: Rows[R], owner_id: ColumnElement[Any] | None = None) -> Lookup[R]:
    holder = rows.table.c.owner_id if owner_id is None else owner_id
    return Lookup(rows, BY_NUMBER, rows.table.c.id == BY_NUMBER.c.id, holder)


def one_of_owner[R](rows: Rows[R]) -> Lookup[R]:
    """A lookup by an owner's id, in a table with at most one row for each owner."""
    owner_id = rows.table.c.owner_id
    return Lookup(rows, BY_NUMBER, owner_id == BY_NUMBER.c.id, owner_id)


def by_owner_and[R](rows: Rows[R], name: ColumnElement[str]) -> Lookup[R]:
    """A lookup by an owner's id and a name that is unique for the owner."""
    given, owner_id = BY_PARENT_AND_NAME, rows.table.c.owner_id
    return Lookup(rows, given, and_(owner_id == given.c.parent_id, name == given.c.name), owner_id)


@dataclass(frozen=True, slots=True)
class RangeBound:
    """A filter's limit on a sorted column, where a scan can stop."""

    value: ColumnElement[Any]
    bound: ColumnElement[Any]
    is_upper: bool

    @property
    def where(self) -> Condition:
        return self.value <= self.bound if self.is_upper else self.value >= self.bound


@dataclass(frozen=True, slots=True)
class Filter:
    """An optional condition of a listing."""

    where: Condition
    parameters: Callable[[Any], Mapping[str, Any]]
    """Turns the caller's value into the condition's parameters."""
    range_bound: RangeBound | None = None
    """The limit that `where` sets on a sort value. A page in that order starts or stops there."""
    implied_bound: RangeBound | None = None
    """A limit on another sort value, which follows from `where` although it is not named there."""


def whether(name: str, condition: Condition) -> Filter:
    """A filter that takes a Boolean, and keeps the rows for which `condition` has that value."""
    return Filter(condition == bindparam(name, type_=Boolean), lambda wanted: {name: wanted})


def found_in(search_text: ColumnElement[str]) -> Condition:
    return contains(search_text, bindparam("search", type_=Text))


def search(where: Condition) -> Filter:
    return Filter(where, lambda text: {"search": text.casefold()})


@dataclass(frozen=True, eq=False)
class Listing[R]:
    """The records of each parent, in order.

    A listing leads from a parent to its own owner's objects or to those below, never up or across.
    So the viewer that could look the parent up may see all that is listed.
    """

    rows: Rows[R]
    given: Subquery
    where: Condition
    key: ColumnElement[Any]
    """What the rows are sorted and paged by. It is unique among one parent's rows."""
    descending: bool = False
    filters: Mapping[str, Filter] = field(default_factory=dict)
    through: FromClause | None = None
    """If `key` is in another table than the rows, the join of the two."""
    sorted_by: ColumnElement[Any] | None = None
    """An expression that sorts as `key` does, where the index on `key` must not be used."""

    @cached_property
    def order(self) -> Order:
        key_type = int if isinstance(self.key.type, Integer) else str
        return Order(self.rows.table.name, key_type, self.descending)

    @property
    def key_columns(self) -> Sequence[ColumnElement[Any]]:
        return [self.key]

    def keys_of(self, rows: Sequence[Any]) -> list[SortKey]:
        return list(map(itemgetter(1), rows))

    def bounds(self, window: Window) -> dict[str, Any]:
        """The parameters of `page`. One row more than the window takes shows that more follow."""
        return {"size": window.size + 1, "after": window.after, "before": window.before}

    @cache  # noqa: B019
    def page(
        self, dialect: str, filters: tuple[str, ...], after: bool, before: bool, from_end: bool
    ) -> Select[Any]:
        """The statement for a page. A row has the parent's position, the key and the record."""
        key, where = self.key, [self._where(filters)]
        order = key if self.sorted_by is None else self.sorted_by
        key_type = BigInteger if self.order.type is int else Text
        for name, wanted, later in (("after", after, True), ("before", before, False)):
            if wanted:
                bound = bindparam(name, type_=key_type)
                where.append(key > bound if later != self.descending else key < bound)
        return rows_for_each(
            dialect,
            self.given,
            table=key.table,
            source=self._source,
            columns=[key.label("sort_key"), *self.rows.columns],
            where=and_(*where),
            order=[order.desc() if from_end != self.descending else order],
            limit=SIZE,
        ).limit(MOST)

    @cache  # noqa: B019
    def count(self, filters: tuple[str, ...]) -> Select[Any]:
        source = self._source if filters else self.key.table
        return count_for_each(self.given, source, self._where(filters))

    @property
    def _source(self) -> FromClause:
        return self.rows.table if self.through is None else self.through

    def _where(self, filters: tuple[str, ...]) -> Condition:
        return and_(self.where, *(self.filters[name].where for name in filters))


def children[R](
    rows: Rows[R],
    parent_id: ColumnElement[Any],
    key: ColumnElement[Any],
    *,
    descending: bool = False,
    **filters: Filter,
) -> Listing[R]:
    """A listing of the rows whose column `parent_id` is the parent's id."""
    return Listing(rows, BY_NUMBER, parent_id == BY_NUMBER.c.id, key, descending, filters)
