"""What a version holds, and how two versions differ."""

from sqlalchemy import Text, bindparam

from loaders.batches import Filters
from loaders.paging import Window
from loaders.reads import Filter, Listing, rows_of
from loaders.repository import Diff
from loaders.selection import Selection
from models.repository import Unit, UnitKind, Version, gained, held_at, lost, memberships, units
from models.sql import Condition, given_rows, starts_with

_SPAN = given_rows(repository_id=int, kind=int, older=int, newer=int)
_UNITS = rows_of(Unit, units)
_FILTERS = {
    "path_prefix": Filter(
        starts_with(memberships.c.path, bindparam("prefix", type_=Text)),
        lambda prefix: {"prefix": prefix},
    )
}


def _listing(where: Condition) -> Listing[Unit]:
    of_kind = where & (memberships.c.kind == _SPAN.c.kind)
    through = memberships.join(units)
    return Listing(_UNITS, _SPAN, of_kind, memberships.c.path, filters=_FILTERS, through=through)


_HELD = _listing((memberships.c.repository_id == _SPAN.c.repository_id) & held_at(_SPAN.c.newer))
_GAINED = _listing(gained(_SPAN.c.repository_id, _SPAN.c.older, _SPAN.c.newer))
_LOST = _listing(lost(_SPAN.c.repository_id, _SPAN.c.older, _SPAN.c.newer))

ORDER = _HELD.order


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


def _only_in(here: Version, there: Version, window: Window, filters: Filters) -> Selection[Unit]:
    span = (here.repository_id, UnitKind.CONTENT, *sorted((here.number, there.number)))
    return Selection(_GAINED if here.number > there.number else _LOST, span, window, filters)
