"""How the newest package of each name and architecture differs between two versions."""

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any

from sqlalchemy import ColumnElement, func, literal_column, or_, select, union_all

from loaders.batching.batches import Filters
from loaders.batching.selection import Selection
from loaders.paging import Window
from loaders.reads import Filter, Listing, simple_rows
from loaders.repository import Diff
from models.any_case import contains_in_any_case
from models.repository import UnitKind, details, gained, held_at, lost, memberships, repositories
from models.sql import given_rows


class PackageChangeKind(StrEnum):
    ADDED = "ADDED"
    REMOVED = "REMOVED"
    UPGRADED = "UPGRADED"
    DOWNGRADED = "DOWNGRADED"
    REBUILT = "REBUILT"


@dataclass(slots=True)
class PackageChange:
    name: str
    arch: str | None
    from_id: int | None
    from_details_id: int | None
    from_sort_key: bytes | None
    to_id: int | None
    to_details_id: int | None
    to_sort_key: bytes | None

    @property
    def kind(self) -> PackageChangeKind:
        old, new = self.from_sort_key, self.to_sort_key
        if old is None or new is None:
            return PackageChangeKind.ADDED if old is None else PackageChangeKind.REMOVED
        if old == new:
            return PackageChangeKind.REBUILT
        return PackageChangeKind.UPGRADED if old < new else PackageChangeKind.DOWNGRADED


_SPAN = given_rows(repository_id=int, older=int, newer=int, start=int, end=int)
_START, _END = _SPAN.c.start, _SPAN.c.end


def _newest(column: str, *numbers: ColumnElement[int]) -> ColumnElement[Any]:
    """A column of the newest package in the same series that any of these versions holds."""
    other, row = details.alias(), memberships.alias()
    holds = select(row.c.unit_id).where(
        row.c.details_id == other.c.id,
        # Adding 0 stops the planners from scanning all of the repository's rows by their index.
        row.c.repository_id + literal_column("0") == _SPAN.c.repository_id,
        or_(*(held_at(number, row) for number in numbers)),
    )
    unit_id = holds.limit(literal_column("1")).correlate_except(row).scalar_subquery()
    return (
        select(unit_id if column == "unit_id" else other.c[column])
        .select_from(other)
        .where(other.c.owner_id == details.c.owner_id, other.c.series == details.c.series)
        .where(unit_id.is_not(None))
        .order_by(other.c.sort_key.desc(), other.c.id.desc())
        .limit(literal_column("1"))
        .correlate_except(other)
        .scalar_subquery()
    )


def _digest(number: ColumnElement[int]) -> ColumnElement[str]:
    return func.coalesce(_newest("digest", number), literal_column("''"))


_CHANGED_DETAILS = union_all(
    *(
        select(memberships.c.details_id)
        .where(rows(*_SPAN.c["repository_id", "older", "newer"], with_details=True))
        .where(memberships.c.kind + literal_column("0") == UnitKind.CONTENT.value)
        .correlate_except(memberships)
        for rows in (gained, lost)
    )
)
# Where the two sides differ, the newer of their newest packages is on one side only. So exactly
# one of the rows that changed stands for the series.
_STANDS_FOR_A_CHANGE = (details.c.id + literal_column("0") == _newest("id", _START, _END)) & (
    _digest(_START) != _digest(_END)
)
_CHANGES = Listing(
    simple_rows(
        PackageChange,
        details,
        [
            *details.c["name", "arch"],
            *(
                _newest(one, side)
                for side in (_START, _END)
                for one in ("unit_id", "id", "sort_key")
            ),
        ],
    ),
    _SPAN,
    details.c.id.in_(_CHANGED_DETAILS) & _STANDS_FOR_A_CHANGE,
    details.c.series,
    filters={
        "search": Filter(contains_in_any_case(details.c.name, "part"), lambda text: {"part": text})
    },
)

_OWNER_ID = select(repositories.c.owner_id).where(repositories.c.id == _SPAN.c.repository_id)
_ON_ONE_SIDE = select(memberships.c.unit_id).where(
    memberships.c.details_id == details.c.id,
    memberships.c.repository_id + literal_column("0") == _SPAN.c.repository_id,
    held_at(_START) != held_at(_END),
)
_WALKED_CHANGES = replace(
    _CHANGES,
    where=(details.c.owner_id == _OWNER_ID.correlate_except(repositories).scalar_subquery())
    & details.c.series.is_not(None)
    & _ON_ONE_SIDE.limit(literal_column("1"))
    .correlate_except(memberships)
    .scalar_subquery()
    .is_not(None)
    & _STANDS_FOR_A_CHANGE,
)
"""The same rows as `_CHANGES`, found by scanning the owner's packages until a page is full."""
WALK_FROM = 5_000
"""From this many changed rows, `_WALKED_CHANGES` is quicker than comparing and sorting them all."""

ORDER = _CHANGES.order


def package_changes(diff: Diff, window: Window, filters: Filters = ()) -> Selection[PackageChange]:
    start, end = diff.start.number, diff.end.number
    span = (diff.start.repository_id, min(start, end), max(start, end), start, end)
    changed = abs(diff.end.rows_begun - diff.start.rows_begun)
    changed += abs(diff.end.rows_ended - diff.start.rows_ended)
    listing = _CHANGES if changed < WALK_FROM else _WALKED_CHANGES
    return Selection(listing, span, window, filters, None, _CHANGES)
