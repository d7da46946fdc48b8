"""Listings in an order that the caller chooses, of one owner or of a whole subtree.

Each order has an index on (owner, value, id). A subtree's page is merged from its owners' indexes,
so it costs a probe for each of those owners, and nothing for the rows of any other.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cache, cached_property
from operator import itemgetter
from typing import Any

from sqlalchemy import (
    CTE,
    BigInteger,
    BindParameter,
    ColumnElement,
    Integer,
    Select,
    Subquery,
    Table,
    Text,
    and_,
    any_,
    bindparam,
    case,
    false,
    func,
    literal,
    literal_column,
    select,
    true,
    union_all,
)

from loaders.paging import Order, SortedOrder, SortKey, Window
from loaders.reads import BY_NAME, MOST, SIZE, Listing, RangeBound
from models.base import Moment
from models.owner import owners, within
from models.sorting import LAST_NUMBER, SORTED_CHARACTERS
from models.sql import Condition, rows_for_each

Value = ColumnElement[Any]

_SUBTREE = select(owners.c.id).where(within(BY_NAME.c.name, owners.c.id)).correlate(BY_NAME)
_EXTREMES: dict[type, tuple[Any, Any]] = {
    int: (-LAST_NUMBER, LAST_NUMBER),
    str: ("", "\U0010ffff" * SORTED_CHARACTERS),
    datetime: (datetime.min.replace(tzinfo=UTC), datetime.max.replace(tzinfo=UTC)),
}


@dataclass(frozen=True, eq=False)
class Sort:
    name: str
    value: Value
    """What is sorted by. It is never null: see `models.sorting`."""


@cache
def arranged[R](
    of_owner: Listing[R], sort: Sort | None, *, descending: bool = False, subtree: bool = False
) -> Listing[R]:
    """An owner's listing in another order. With `subtree`, the parent is an owner's lineage."""
    if sort is None and not subtree:
        return of_owner
    rows, table = of_owner.rows, of_owner.rows.table
    given = BY_NAME if subtree else of_owner.given
    where = table.c.owner_id.in_(_SUBTREE) if subtree else of_owner.where
    return _Arranged(
        rows, given, where, table.c.id, descending, of_owner.filters, sort=sort, subtree=subtree
    )


@dataclass(frozen=True, slots=True)
class _IndexRange:
    """A range of consecutive rows in an owner's index."""

    where: Condition
    order: Sequence[Value]
    end: Value | None = None
    """The value of `order[0]` at which the range ends, if it has an end."""

    def narrowed(self, where: Condition, range_bound: RangeBound | None, down: bool) -> _IndexRange:
        if range_bound is None or range_bound.value is not self.order[0]:
            # coalesce() hides the condition from the planners, which would pick another index.
            hidden = func.coalesce(where, false())
            return _IndexRange(and_(self.where, hidden), self.order, self.end)
        end = self.end if range_bound.is_upper == down else range_bound.bound
        return _IndexRange(and_(self.where, where), self.order, end)


@dataclass(frozen=True, eq=False)
class _Arranged[R](Listing[R]):
    sort: Sort | None = None
    subtree: bool = False

    @cached_property
    def order(self) -> Order:
        name = self.rows.table.name
        if self.sort is None:
            return Order(name, int)
        name += f" {self.sort.name} {'DESC' if self.descending else 'ASC'}"
        return SortedOrder(name, _python_type(self.sort.value), self.descending)

    @property
    def key_columns(self) -> Sequence[Value]:
        return [self.sort.value, self.key] if self.sort else [self.key]

    def keys_of(self, rows: Sequence[Any]) -> list[SortKey]:
        return list(map(itemgetter(1, 2), rows)) if self.sort else super().keys_of(rows)

    def bounds(self, window: Window) -> dict[str, Any]:
        bounds = super().bounds(window)
        for side in ("after", "before"):
            if isinstance(bounds[side], tuple):
                bounds[f"{side}_value"], bounds[side] = bounds[side]
        return bounds

    @cache  # noqa: B019 (reads are constants)
    def page(
        self, dialect: str, filters: tuple[str, ...], after: bool, before: bool, from_end: bool
    ) -> Select[Any]:
        down = from_end != self.descending
        sides = [("after", after), ("before", before)]
        (start, has_start), (end, has_end) = reversed(sides) if from_end else sides
        parts, steps = [], []
        for index_range in self._ranges_after(dialect, start if has_start else None, down):
            for chosen in map(self.filters.__getitem__, filters):
                index_range = index_range.narrowed(chosen.where, chosen.range_bound, down)
                implied = chosen.implied_bound
                if implied and implied.value is index_range.order[0]:
                    index_range = index_range.narrowed(implied.where, implied, down)
            if has_end:
                value = self.key_columns[0]
                bound = bindparam(f"{end}_value" if self.sort else end, type_=value.type)
                range_bound = RangeBound(value, bound, is_upper=not down)
                before_end = self._before_cursor(end, down)
                index_range = index_range.narrowed(before_end, range_bound, down)
            if self.subtree:
                steps.append(_leaders(dialect, self.rows.table, index_range, down))
                rows = self._first_of_leaders(dialect, steps[-1], index_range, down)
            else:
                rows = self._first_of_owner(index_range, down)
            parts.append(select(*list(rows.c)[-len(self.key_columns) :]))
        found = union_all(*parts).subquery()
        ids = select(list(found.c)[-1]).order_by(*_directed(list(found.c), down)).limit(SIZE)
        # All CTEs are at one level, because nested ones are too deep for an older SQLite's parser.
        ids = ids.add_cte(*steps, nest_here=True)
        # Given an array of ids, PostgreSQL has no choice but to look each one up.
        picked = (
            self.key == any_(func.array(ids.scalar_subquery()))
            if dialect == "postgresql"
            else self.key.in_(ids)
        )
        table, columns = self.rows.table, [*_labelled(self.key_columns), *self.rows.columns]
        return rows_for_each(
            dialect, self.given, table=table, source=table, columns=columns, where=picked
        ).limit(MOST)

    def _ranges_after(self, dialect: str, side: str | None, down: bool) -> list[_IndexRange]:
        """The ranges after a cursor: the rest of its ties, and then the later values.

        With one condition for both, SQLite would step through all the ties before the cursor.
        """
        if side is None:
            return [_IndexRange(true(), self.key_columns)]
        later_id = _beyond(self.key, bindparam(side, type_=BigInteger), down)
        if self.sort is None:
            return [_IndexRange(later_id, [self.key])]
        value = self.sort.value
        bound = bindparam(f"{side}_value", type_=value.type)
        return [
            _IndexRange(and_(value == bound, _likely(dialect, later_id)), [self.key]),
            _IndexRange(_beyond(value, bound, down), self.key_columns),
        ]

    def _before_cursor(self, side: str, down: bool) -> Condition:
        """Whether a row comes before the cursor `side`, in the direction of the scan."""
        earlier_id = _beyond(self.key, bindparam(side, type_=BigInteger), not down)
        if self.sort is None:
            return earlier_id
        value = self.sort.value
        bound = bindparam(f"{side}_value", type_=value.type)
        return and_(~_beyond(value, bound, down), (value != bound) | earlier_id)

    def _first_of_owner(self, index_range: _IndexRange, down: bool) -> Subquery:
        rows = select(*_labelled(self.key_columns)).where(self.where, index_range.where)
        first = rows.order_by(*_directed(index_range.order, down)).limit(SIZE)
        return first.correlate(self.given).subquery()

    def _first_of_leaders(
        self, dialect: str, leaders: CTE, index_range: _IndexRange, down: bool
    ) -> Subquery:
        """The rows of the leading owners that may be in the page.

        If the leaders' first rows alone fill a page, each scan can stop at the last of those.
        """
        value = index_range.order[0]
        lowest, highest = _EXTREMES[_python_type(value)]
        extreme = literal(lowest if down else highest, value.type)
        reach = case(
            (func.count().over() == SIZE, (func.min if down else func.max)(leaders.c[1]).over()),
            else_=extreme if index_range.end is None else index_range.end,
        )
        near = select(leaders.c.position, reach.label("reach")).subquery()
        is_near = ~_beyond(value, near.c.reach, down)
        if self.sort and value is self.key:
            is_near = _likely(dialect, is_near)
        # The nearer end comes first, as SQLite stops a scan only at the first that it is given.
        in_reach = _IndexRange(and_(is_near, index_range.where), index_range.order)
        return _of_each(dialect, near, self.rows.table, self.key_columns, in_reach, down, SIZE)


def _leaders(dialect: str, table: Table, index_range: _IndexRange, down: bool) -> CTE:
    """The owners whose first rows sort first, each with that row. Only they can be in the page."""
    # Named in text, or SQLAlchemy would give the CTE its own copy of all the given rows.
    lineage = literal_column(f"{BY_NAME.name}.name", Text)
    holders = select(owners.c.id.label("position")).where(within(lineage, owners.c.id)).subquery()
    heads = _of_each(
        dialect, holders, table, index_range.order, index_range, down, bindparam("one", 1)
    )
    return select(heads).order_by(*_directed(list(heads.c)[1:], down)).limit(SIZE).cte()


def _of_each(
    dialect: str,
    holders: Subquery,
    table: Table,
    columns: Sequence[Value],
    index_range: _IndexRange,
    down: bool,
    limit: BindParameter[int],
) -> Subquery:
    """The first rows of each owner, whose id is its `position`."""
    return rows_for_each(
        dialect,
        holders,
        table=table,
        source=table,
        columns=_labelled(columns),
        where=and_(table.c.owner_id == holders.c.position, index_range.where),
        order=_directed(index_range.order, down),
        limit=limit,
    ).subquery()


def _likely(dialect: str, bound_of_ids: Condition) -> Condition:
    """Without likely(), SQLite thinks that few ids match, and picks the wrong index."""
    return func.likely(bound_of_ids) if dialect == "sqlite" else bound_of_ids


def _beyond(value: Value, bound: Value, down: bool) -> Condition:
    return value < bound if down else value > bound


def _directed(values: Sequence[Value], down: bool) -> list[Value]:
    return [value.desc() if down else value for value in values]


def _labelled(values: Sequence[Value]) -> list[Value]:
    return [value.label(f"sort_{index}") for index, value in enumerate(values)]


def _python_type(value: Value) -> type:
    kinds = {Integer: int, Text: str, Moment: datetime}
    return next(python for stored, python in kinds.items() if isinstance(value.type, stored))
