"""What a version holds, and how two versions differ."""

from dataclasses import dataclass

from sqlalchemy import ColumnElement, Text, bindparam, select

from loaders.batches import Filters
from loaders.paging import Window
from loaders.reads import Filter, Listing, by_id, rows_of, simple_rows
from loaders.repository import Diff
from loaders.selection import Selection
from models.repository import (
    Unit,
    UnitKind,
    Version,
    gained,
    held_at,
    lost,
    memberships,
    unit_at_its_path,
    unit_details,
    units,
)
from models.sql import Condition, given_rows, starts_with

_SPAN = given_rows(repository_id=int, kind=int, older=int, newer=int)
_UNITS = rows_of(Unit, units)


def _detail_is(column: ColumnElement[str]) -> Filter:
    name = f"wanted_{column.key}"
    its = select(column).where(unit_details.c.unit_id == memberships.c.unit_id)
    detail = its.correlate_except(unit_details).scalar_subquery()
    return Filter(detail == bindparam(name, type_=Text), lambda value: {name: value})


_FILTERS = {
    "path_prefix": Filter(
        starts_with(memberships.c.path, bindparam("prefix", type_=Text)),
        lambda prefix: {"prefix": prefix},
    ),
    "package_name": _detail_is(unit_details.c.name),
    "arch": _detail_is(unit_details.c.arch),
}


def _listing(where: Condition) -> Listing[Unit]:
    of_kind = where & (memberships.c.kind == _SPAN.c.kind)
    through = memberships.join(units)
    return Listing(_UNITS, _SPAN, of_kind, memberships.c.path, filters=_FILTERS, through=through)


_HELD = _listing((memberships.c.repository_id == _SPAN.c.repository_id) & held_at(_SPAN.c.newer))
_GAINED = _listing(gained(_SPAN.c.repository_id, _SPAN.c.older, _SPAN.c.newer))
_LOST = _listing(lost(_SPAN.c.repository_id, _SPAN.c.older, _SPAN.c.newer))

BY_ID = by_id(_UNITS)
ORDER = _HELD.order


@dataclass(slots=True)
class Change:
    from_id: int
    to_id: int


def _changes(only_in_start: Condition, end: ColumnElement[int]) -> Listing[Change]:
    successor = unit_at_its_path(_SPAN.c.repository_id, end)
    rows = simple_rows(Change, memberships, [memberships.c.unit_id, successor])
    where = only_in_start & successor.is_not(None)
    return Listing(rows, _SPAN, where, memberships.c.path)


_CHANGED_FORWARDS = _changes(_LOST.where, _SPAN.c.newer)
_CHANGED_BACKWARDS = _changes(_GAINED.where, _SPAN.c.older)
CHANGES_ORDER = _CHANGED_FORWARDS.order


def content_of(version: Version, window: Window, filters: Filters = ()) -> Selection[Unit]:
    span = (version.repository_id, UnitKind.CONTENT, version.number, version.number)
    return Selection(_HELD, span, window, filters, version.content_count)


def added_in(version: Version, window: Window, filters: Filters = ()) -> Selection[Unit]:
    span = (version.repository_id, UnitKind.CONTENT, version.previous_number, version.number)
    return Selection(_GAINED, span, window, filters, version.added_count)


def removed_in(version: Version, window: Window, filters: Filters = ()) -> Selection[Unit]:
    span = (version.repository_id, UnitKind.CONTENT, version.previous_number, version.number)
    return Selection(_LOST, span, window, filters, version.removed_count)


def added_by(diff: Diff, window: Window, filters: Filters = ()) -> Selection[Unit]:
    return _only_in(diff.end, diff.start, window, filters)


def removed_by(diff: Diff, window: Window, filters: Filters = ()) -> Selection[Unit]:
    return _only_in(diff.start, diff.end, window, filters)


def changed_by(diff: Diff, window: Window) -> Selection[Change]:
    start, end = diff.start.number, diff.end.number
    span = (diff.start.repository_id, UnitKind.CONTENT, *sorted((start, end)))
    return Selection(_CHANGED_FORWARDS if start < end else _CHANGED_BACKWARDS, span, window)


def _only_in(here: Version, there: Version, window: Window, filters: Filters) -> Selection[Unit]:
    span = (here.repository_id, UnitKind.CONTENT, *sorted((here.number, there.number)))
    return Selection(_GAINED if here.number > there.number else _LOST, span, window, filters)
