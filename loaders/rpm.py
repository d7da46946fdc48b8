"""The metadata of packages, and the errata, groups and modules of a version."""

from typing import Any

import orjson

from formats.content import TermRole
from loaders.batching.batches import Filters
from loaders.batching.selection import Selection
from loaders.erratum_filter import FILTERS
from loaders.paging import Window
from loaders.reads import BY_NUMBER, Listing, Lookup, rows_of, simple_rows
from loaders.repository import Diff
from models.profile import Package
from models.repository import (
    RepositoryFormat,
    UnitKind,
    Version,
    details,
    gained,
    held_at,
    lost,
    memberships,
    path_order,
)
from models.sql import given_rows
from models.term import terms


class Described:
    """The stored metadata of a package or a record, with its facts parsed."""

    __slots__ = ("facts", "id", "key")

    def __init__(self, id: int, key: str, facts: str) -> None:
        self.id, self.key = id, key
        self.facts: dict[str, Any] = orjson.loads(facts)


DESCRIBED = simple_rows(Described, details, list(details.c["id", "key", "facts"]))
_VERSION = given_rows(repository_id=int, number=int, kind=int)
_SPAN = given_rows(repository_id=int, older=int, newer=int)
_IS_RPM = details.c.format == RepositoryFormat.RPM.value

PACKAGE = Lookup(
    DESCRIBED, BY_NUMBER, (details.c.id == BY_NUMBER.c.id) & _IS_RPM, details.c.owner_id
)
PACKAGE_OF_ANY_FORMAT = Lookup(
    rows_of(Package, details),
    BY_NUMBER,
    (details.c.id == BY_NUMBER.c.id) & details.c.name.is_not(None),
    details.c.owner_id,
)
RECORDS = Listing(
    DESCRIBED,
    _VERSION,
    (memberships.c.repository_id == _VERSION.c.repository_id)
    & (memberships.c.kind == _VERSION.c.kind)
    & held_at(_VERSION.c.number),
    memberships.c.path,
    filters=FILTERS,
    through=memberships.join(details),
)
"""The parent is a repository's id, a version's number and a kind of unit."""
PACKAGES_OF_ERRATUM = Listing(
    simple_rows(Package, terms, list(terms.c["term", "version", "arch"])),
    BY_NUMBER,
    (terms.c.details_id == BY_NUMBER.c.id) & (terms.c.role == TermRole.FIXES.value),
    terms.c.position,
)

_GAINED, _LOST = (
    Listing(
        DESCRIBED,
        _SPAN,
        rows(*_SPAN.c["repository_id", "older", "newer"])
        & (memberships.c.kind == UnitKind.ERRATUM.value),
        memberships.c.path,
        through=memberships.join(details),
        sorted_by=path_order(by_path=False),
    )
    for rows in (gained, lost)
)


def errata_of(version: Version, window: Window, filters: Filters) -> Selection[Described]:
    parent = (version.repository_id, version.number, UnitKind.ERRATUM)
    return Selection(RECORDS, parent, window, filters)


def errata_added_by(diff: Diff, window: Window) -> Selection[Described]:
    return _only_in(diff.end, diff.start, window)


def errata_removed_by(diff: Diff, window: Window) -> Selection[Described]:
    return _only_in(diff.start, diff.end, window)


def _only_in(here: Version, there: Version, window: Window) -> Selection[Described]:
    listing = _GAINED if here.number > there.number else _LOST
    return Selection(listing, (here.repository_id, *sorted((here.number, there.number))), window)
