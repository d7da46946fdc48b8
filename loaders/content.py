"""What a version holds, and how two versions differ."""

from collections.abc import Awaitable, Mapping
from dataclasses import dataclass
from operator import attrgetter

from sqlalchemy import ColumnElement, Float, Text, bindparam, cast, func, select
from sqlalchemy.types import NullType

from loaders.batching.batches import Filters, Key, Loaders
from loaders.batching.selection import Selection
from loaders.paging import Window
from loaders.reads import Filter, Listing, Lookup, simple_rows
from loaders.repository import Diff
from models.any_case import contains_in_any_case
from models.limits import LARGEST_LONG
from models.repository import (
    Unit,
    UnitKind,
    Version,
    at_its_path,
    details,
    gained,
    held_at,
    lost,
    memberships,
    path_order,
    units,
    walk_by_path,
)
from models.sql import Condition, given_rows, starts_with

_SPAN = given_rows(repository_id=int, kind=int, older=int, newer=int)
_UNIT_COLUMNS = units.c["id", "path", "digest", "size"]
_UNITS = simple_rows(Unit, units, [*_UNIT_COLUMNS, memberships.c.details_id])
_UNIT_KEYS = given_rows(id=int, details_id=int)


def _detail(column: ColumnElement[str]) -> ColumnElement[str]:
    its = select(column).where(details.c.id == memberships.c.details_id)
    return its.correlate_except(details).scalar_subquery()


def _detail_is(column: ColumnElement[str]) -> Filter:
    name = f"wanted_{column.key}"
    return Filter(_detail(column) == bindparam(name, type_=Text), lambda value: {name: value})


_FILTERS = {
    "path_prefix": Filter(
        starts_with(memberships.c.path, bindparam("prefix", type_=Text)),
        lambda prefix: {"prefix": prefix},
    ),
    "package_name": _detail_is(details.c.name),
    "arch": _detail_is(details.c.arch),
    "search": Filter(
        contains_in_any_case(memberships.c.path, "part")
        | contains_in_any_case(_detail(details.c.name), "part"),
        lambda text: {"part": text},
    ),
}


@dataclass(slots=True)
class Change:
    """The two units that two versions hold at one path.

    A unit without details has the details id 0, because a lookup finds nothing for a null.
    """

    from_id: int
    from_details_id: int
    to_id: int
    to_details_id: int


def _listing(where: Condition, *, by_path: bool) -> Listing[Unit]:
    return Listing(
        _UNITS,
        _SPAN,
        where & (memberships.c.kind == _SPAN.c.kind),
        memberships.c.path,
        filters=_FILTERS,
        through=memberships.join(units),
        sorted_by=path_order(by_path=by_path),
    )


def _changes(only_in_start: Listing[Unit], end: ColumnElement[int]) -> Listing[Change]:
    successor = at_its_path("unit_id", _SPAN.c.repository_id, end)
    before, after = memberships.c.details_id, at_its_path("details_id", _SPAN.c.repository_id, end)
    columns = [memberships.c.unit_id, func.coalesce(before, 0), successor, func.coalesce(after, 0)]
    rows = simple_rows(Change, memberships, columns)
    where = only_in_start.where & successor.is_not(None)
    return Listing(rows, _SPAN, where, memberships.c.path, sorted_by=only_in_start.sorted_by)


_HELD = _listing(
    (memberships.c.repository_id == _SPAN.c.repository_id) & held_at(_SPAN.c.newer), by_path=True
)
# Each maps `by_path` to a listing. With True, a page is found by scanning the paths in order.
_GAINED, _LOST = (
    {
        by_path: _listing(
            rows(*_SPAN.c["repository_id", "older", "newer"], by_path=by_path), by_path=by_path
        )
        for by_path in (False, True)
    }
    for rows in (gained, lost)
)
_CHANGED = {listing: _changes(listing, _SPAN.c.newer) for listing in _LOST.values()}
_CHANGED |= {listing: _changes(listing, _SPAN.c.older) for listing in _GAINED.values()}

BY_IDS = Lookup(
    simple_rows(Unit, units, [*_UNIT_COLUMNS, _UNIT_KEYS.c.details_id]),
    _UNIT_KEYS,
    units.c.id == _UNIT_KEYS.c.id,
    units.c.owner_id,
)
"""The key is a unit's id and the id of its details."""
ORDER = _HELD.order
CHANGES_ORDER = _CHANGED[_LOST[False]].order


_UNIT_SIZE = select(units.c.size).where(units.c.id == memberships.c.unit_id).scalar_subquery()
_SIZES = select(
    _SPAN.c.position,
    # As a float, since what tenants declare can add up to more than an integer holds.
    select(func.sum(cast(_UNIT_SIZE, Float), type_=NullType()))
    .select_from(memberships)
    .where(_HELD.where)
    .correlate(_SPAN)
    .scalar_subquery(),
)


def size_of(load: Loaders, version: Version) -> Awaitable[int]:
    return load.custom(_read_sizes, *_span(version.number, version))


async def _read_sizes(load: Loaders, spans: list[Key]) -> list[int]:
    sizes = dict(await load.fetch(_SIZES, {"rows": spans}))
    return [min(int(sizes[position] or 0), LARGEST_LONG) for position in range(len(spans))]


def content_of(version: Version, window: Window, filters: Filters = ()) -> Selection[Unit]:
    span = _span(version.number, version)
    return Selection(_HELD, span, window, filters, version.content_count)


def added_in(version: Version, window: Window, filters: Filters = ()) -> Selection[Unit]:
    count = version.added_count
    return _select(_GAINED, version.previous_number, version, count, count, window, filters)


def removed_in(version: Version, window: Window, filters: Filters = ()) -> Selection[Unit]:
    count = version.removed_count
    return _select(_LOST, version.previous_number, version, count, count, window, filters)


def added_by(diff: Diff, window: Window, filters: Filters = ()) -> Selection[Unit]:
    return _only_in(diff.end, diff.start, window, filters)


def removed_by(diff: Diff, window: Window, filters: Filters = ()) -> Selection[Unit]:
    return _only_in(diff.start, diff.end, window, filters)


def changed_by(diff: Diff, window: Window) -> Selection[Change]:
    gone = removed_by(diff, window)
    counted_by = gone.counted_by and _CHANGED[gone.counted_by]
    return Selection(_CHANGED[gone.listing], gone.parent, window, counted_by=counted_by)


def _only_in(here: Version, there: Version, window: Window, filters: Filters) -> Selection[Unit]:
    """The units that `here` holds and `there` does not."""
    older, newer = sorted((here, there), key=attrgetter("number"))
    begun, ended = newer.rows_begun - older.rows_begun, newer.rows_ended - older.rows_ended
    total = None
    if older.number == newer.previous_number:
        total = newer.added_count if here is newer else newer.removed_count
    elif not (begun and ended and older.content_count and newer.content_count):
        # The content has only grown or only shrunk, so the stored counts tell by how much.
        total = max(0, here.content_count - there.content_count)
    listings, changes = (_GAINED, begun) if here is newer else (_LOST, ended)
    return _select(listings, older.number, newer, changes, total, window, filters)


def _select(
    listings: Mapping[bool, Listing[Unit]],
    older: int,
    newer: Version,
    changes: int,
    total: int | None,
    window: Window,
    filters: Filters,
) -> Selection[Unit]:
    listing = listings[walk_by_path(changes, newer.rows_begun, window.size)]
    return Selection(listing, _span(older, newer), window, filters, total, listings[False])


def _span(older: int, newer: Version) -> tuple[int, ...]:
    return newer.repository_id, UnitKind.CONTENT, older, newer.number
