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
from loaders.reads import BY_NAME, MOST, SIZE, Edge, Listing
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
    """Never null: see `models.sorting`."""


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
class _Stretch:
    """Rows that lie side by side in an owner's index."""

    where: Condition
    order: Sequence[Value]
    end: Value | None = None
    """No row has a first sort value beyond it."""

    def narrowed(self, where: Condition, edge: Edge | None, down: bool) -> _Stretch:
        if edge is None or edge.value is not self.order[0]:
            # Hidden from the planners, which would take another index for it.
            return _Stretch(and_(self.where, func.coalesce(where, false())), self.order, self.end)
        end = self.end if edge.is_upper == down else edge.bound
        return _Stretch(and_(self.where, where), self.order, end)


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
        for stretch in self._stretches(dialect, start if has_start else None, down):
            for chosen in map(self.filters.__getitem__, filters):
                stretch = stretch.narrowed(chosen.where, chosen.edge, down)
                if (implied := chosen.implied) and implied.value is stretch.order[0]:
                    stretch = stretch.narrowed(implied.where, implied, down)
            if has_end:
                value = self.key_columns[0]
                bound = bindparam(f"{end}_value" if self.sort else end, type_=value.type)
                edge = Edge(value, bound, is_upper=not down)
                stretch = stretch.narrowed(self._short_of(end, down), edge, down)
            if self.subtree:
                steps.append(_leaders(dialect, self.rows.table, stretch, down))
                rows = self._first_of_leaders(dialect, steps[-1], stretch, down)
            else:
                rows = self._first_of_owner(stretch, down)
            parts.append(select(*list(rows.c)[-len(self.key_columns) :]))
        found = union_all(*parts).subquery()
        ids = select(list(found.c)[-1]).order_by(*_directed(list(found.c), down)).limit(SIZE)
        # Side by side: nested, they would be too deep for the parser of an older SQLite.
        ids = ids.add_cte(*steps, nest_here=True)
        # As an array, PostgreSQL has no choice but to look each one up.
        picked = (
            self.key == any_(func.array(ids.scalar_subquery()))
            if dialect == "postgresql"
            else self.key.in_(ids)
        )
        table, columns = self.rows.table, [*_labelled(self.key_columns), *self.rows.columns]
        return rows_for_each(
            dialect, self.given, table=table, source=table, columns=columns, where=picked
        ).limit(MOST)

    def _stretches(self, dialect: str, side: str | None, down: bool) -> list[_Stretch]:
        """What follows a cursor. In one piece, SQLite would step through all its earlier ties."""
        if side is None:
            return [_Stretch(true(), self.key_columns)]
        later_id = _beyond(self.key, bindparam(side, type_=BigInteger), down)
        if self.sort is None:
            return [_Stretch(later_id, [self.key])]
        value = self.sort.value
        bound = bindparam(f"{side}_value", type_=value.type)
        return [
            _Stretch(and_(value == bound, _wide(dialect, later_id)), [self.key]),
            _Stretch(_beyond(value, bound, down), self.key_columns),
        ]

    def _short_of(self, side: str, down: bool) -> Condition:
        earlier_id = _beyond(self.key, bindparam(side, type_=BigInteger), not down)
        if self.sort is None:
            return earlier_id
        value = self.sort.value
        bound = bindparam(f"{side}_value", type_=value.type)
        return and_(~_beyond(value, bound, down), (value != bound) | earlier_id)

    def _first_of_owner(self, stretch: _Stretch, down: bool) -> Subquery:
        rows = select(*_labelled(self.key_columns)).where(self.where, stretch.where)
        first = rows.order_by(*_directed(stretch.order, down)).limit(SIZE)
        return first.correlate(self.given).subquery()

    def _first_of_leaders(
        self, dialect: str, leaders: CTE, stretch: _Stretch, down: bool
    ) -> Subquery:
        """If the leaders' first rows fill a page, no row after the last of those can be in it."""
        value = stretch.order[0]
        lowest, highest = _EXTREMES[_python_type(value)]
        extreme = literal(lowest if down else highest, value.type)
        reach = case(
            (func.count().over() == SIZE, (func.min if down else func.max)(leaders.c[1]).over()),
            else_=extreme if stretch.end is None else stretch.end,
        )
        near = select(leaders.c.position, reach.label("reach")).subquery()
        is_near = ~_beyond(value, near.c.reach, down)
        if self.sort and value is self.key:
            is_near = _wide(dialect, is_near)
        # The nearer end comes first, as SQLite stops a scan only at the first that it is given.
        in_reach = _Stretch(and_(is_near, stretch.where), stretch.order)
        return _of_each(dialect, near, self.rows.table, self.key_columns, in_reach, down, SIZE)


def _leaders(dialect: str, table: Table, stretch: _Stretch, down: bool) -> CTE:
    """The owners whose first rows come first, each with that row. A page has rows of no other."""
    # By name: SQLAlchemy would give the CTE a copy of all the given rows.
    lineage = literal_column(f"{BY_NAME.name}.name", Text)
    holders = select(owners.c.id.label("position")).where(within(lineage, owners.c.id)).subquery()
    heads = _of_each(dialect, holders, table, stretch.order, stretch, down, bindparam("one", 1))
    return select(heads).order_by(*_directed(list(heads.c)[1:], down)).limit(SIZE).cte()


def _of_each(
    dialect: str,
    holders: Subquery,
    table: Table,
    columns: Sequence[Value],
    stretch: _Stretch,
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
        where=and_(table.c.owner_id == holders.c.position, stretch.where),
        order=_directed(stretch.order, down),
        limit=limit,
    ).subquery()


def _wide(dialect: str, bound_of_ids: Condition) -> Condition:
    """SQLite would take a range of ids for so short that the index on (owner, id) will do."""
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
