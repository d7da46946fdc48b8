"""Repositories and their versions.

A membership row says from which version number until which a repository held a unit. Version N
is the rows with `added <= N < removed`, so a change writes only the rows that change.
"""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any, NamedTuple

from sqlalchemy import (
    BigInteger,
    Column,
    ColumnElement,
    ForeignKey,
    FromClause,
    Index,
    Integer,
    LargeBinary,
    SmallInteger,
    Table,
    Text,
    UniqueConstraint,
    and_,
    func,
    literal_column,
    or_,
    select,
    text,
)

from formats.kinds import UnitKind as UnitKind
from models.base import Id, Json, Key, Moment, entity, flag, metadata, part_of, required
from models.file import owner_files
from models.sql import Condition

Number = ColumnElement[int] | int

NOTHING = -1
"""The number of the empty version that the oldest one is compared with."""


LONGEST_SORT_KEY = 1000
LONGEST_INDEXED = 300


class RepositoryFormat(StrEnum):
    FILE = "FILE"
    RPM = "RPM"
    DEB = "DEB"


repositories = entity(
    "repositories",
    required("owner_id", Id, ForeignKey("owners.id")),
    required("name", Key),
    Column("description", Text),
    required("format", Text),
    required("search_text", Text),
    required("latest_number", Integer, server_default="0"),
    required("next_number", Integer, server_default="1"),
    Column("retain_versions", Integer),
    # What the last sync saw and did. See `services.syncing.last_sync`.
    Column("last_sync", Json),
    Column("keep_newest", Integer),
    Column("suite", Json),
    UniqueConstraint("owner_id", "name"),
)

versions = entity(
    "versions",
    part_of("repositories", "repository_id"),
    required("number", Integer),
    # The closest older version that still exists, or NOTHING.
    required("previous_number", Integer),
    required("content_count", Integer, server_default="0"),
    required("added_count", Integer, server_default="0"),
    required("removed_count", Integer, server_default="0"),
    # Running totals of membership rows. Their differences give the size of a diff in advance.
    required("rows_begun", BigInteger, server_default="0"),
    required("rows_ended", BigInteger, server_default="0"),
    Column("labels", Json),
    flag("pinned"),
    required("created_at", Moment),
    UniqueConstraint("repository_id", "number"),
)

# Each owner has its own units, so that what one declares about a digest never reaches another.
units = entity(
    "units",
    required("owner_id", Id, ForeignKey("owners.id")),
    required("kind", SmallInteger),
    required("path", Key),
    required("digest", Key),
    Column("size", BigInteger),
    # The remote that listed the unit last, and where it has the file, if not at the unit's path.
    Column("remote_id", Id),
    Column("reference", Text),
    required("touched_at", Moment),
    UniqueConstraint("owner_id", "digest", "path", "kind"),
)

# Where other remotes have listed a unit, so that it can still be fetched if the last one is down.
earlier_listings = Table(
    "earlier_listings",
    metadata,
    part_of("units", "unit_id", primary_key=True),
    required("remote_id", Id, primary_key=True),
    Column("reference", Text),
)

# A unit's metadata. Rows never change: another description of the same unit is another row.
details = entity(
    "details",
    part_of("owners", "owner_id"),
    required("digest", Key),
    required("fingerprint", Key),
    required("touched_at", Moment),
    required("format", Text),
    required("key", Text),
    Column("name", Text),
    Column("arch", Text),
    Column("version", Text),
    # The name and architecture, which all builds of a package share. See `series_of`.
    Column("series", Key),
    Column("sort_key", LargeBinary),
    required("facts", Text),
    required("document", LargeBinary),
    Column("filelists", LargeBinary),
    Column("other", LargeBinary),
    Column("component", Text),
    UniqueConstraint("owner_id", "digest", "fingerprint"),
    Index(None, "owner_id", "series", "sort_key"),
)

_HAS_DETAILS = text("details_id IS NOT NULL")

memberships = Table(
    "memberships",
    metadata,
    required("repository_id", Id, primary_key=True),
    # Kind and path repeat the unit's, so that the primary key lists a version in order.
    required("kind", SmallInteger, primary_key=True),
    required("path", Key, primary_key=True),
    required("added", Integer, primary_key=True),
    Column("removed", Integer),
    required("unit_id", Id, ForeignKey(units.c.id), index=True),
    Column("details_id", Id, ForeignKey(details.c.id)),
    Index(None, "details_id", sqlite_where=_HAS_DETAILS, postgresql_where=_HAS_DETAILS),
    *(
        # Partial, so that the planners use them only for the statements that are meant for them.
        Index(
            None,
            *("repository_id", column, "kind", "path"),
            sqlite_where=text(condition),
            postgresql_where=text(condition),
        )
        for column, condition in (("added", "added > 0"), ("removed", "removed IS NOT NULL"))
    ),
)

FILE_OF_UNIT = and_(
    owner_files.c.owner_id == units.c.owner_id, owner_files.c.digest == units.c.digest
)

OWNER_OF_VERSION = (
    select(repositories.c.owner_id)
    .where(repositories.c.id == versions.c.repository_id)
    .correlate_except(repositories)
    .scalar_subquery()
)


@dataclass(slots=True)
class Repository:
    id: int
    owner_id: int
    name: str
    description: str | None
    format: str
    latest_number: int
    next_number: int
    retain_versions: int | None
    keep_newest: int | None = None
    suite: dict[str, Any] | None = None


@dataclass(slots=True)
class Version:
    id: int
    repository_id: int
    number: int
    previous_number: int
    content_count: int
    added_count: int
    removed_count: int
    rows_begun: int
    rows_ended: int
    labels: dict[str, str] | None
    pinned: bool
    created_at: datetime


@dataclass(slots=True)
class Unit:
    id: int
    path: str
    digest: str
    size: int | None
    details_id: int | None


class Details(NamedTuple):
    """The metadata of a package, an erratum, a group or a module."""

    digest: str
    """The digest of the unit that it describes."""
    fingerprint: str
    """A hash of its three documents."""
    key: str
    name: str | None
    arch: str | None
    version: str | None
    series: str | None
    sort_key: bytes | None
    component: str | None
    facts: str
    """What the API shows, as JSON."""
    document: bytes
    """Its record as it is published, compressed with zlib like the next two."""
    filelists: bytes | None = None
    other: bytes | None = None


def series_of(name: str, arch: str) -> str:
    """Join a name and an architecture into a key that sorts by both and fits into an index."""
    return f"{name[:LONGEST_INDEXED]}\x01{arch[:50]}"


def held_at(number: Number, rows: FromClause = memberships) -> Condition:
    """Whether a membership row is part of the version with this number."""
    return and_(rows.c.added <= number, or_(rows.c.removed.is_(None), rows.c.removed > number))


def added_after(number: Number) -> Condition:
    """Whether a row was added after a version, in a form that uses the partial index on `added`.

    `added > 0` is that index's own condition. It comes last, because SQLite starts its scan at the
    first lower bound that it is given.
    """
    return and_(memberships.c.added > number, memberships.c.added > literal_column("0"))


def at_its_path(column: str, repository_id: Number, number: Number) -> ColumnElement[int]:
    """For a membership row, a column of the row that another version has at that path, or null."""
    other = memberships.alias()
    there = select(other.c[column]).where(
        other.c.repository_id == repository_id,
        other.c.kind == memberships.c.kind,
        other.c.path == memberships.c.path,
        held_at(number, other),
    )
    # A scalar subquery is always one index probe. PostgreSQL turns EXISTS into a join, which
    # compares every row with every other while a repository's rows are newer than the statistics.
    return there.correlate_except(other).scalar_subquery()


def unit_is_in(repository_id: Number, number: Number, *, with_details: bool = False) -> Condition:
    """Whether the unit of a membership row is in a version, through whichever row."""
    none: ColumnElement[int] = literal_column("0")
    unit_id = func.coalesce(at_its_path("unit_id", repository_id, number), none)
    if not with_details:
        return unit_id == memberships.c.unit_id
    mine, details_id = memberships.c.details_id, at_its_path("details_id", repository_id, number)
    same_details = or_(mine.is_(None), func.coalesce(details_id, none) == mine)
    return and_(unit_id == memberships.c.unit_id, same_details)


def gained(
    repository_id: Number,
    older: Number,
    newer: Number,
    *,
    by_path: bool = False,
    with_details: bool = False,
) -> Condition:
    """The rows of the units that `newer` holds and `older` does not.

    They are found through the index of changes, or `by_path` among all the repository's rows.
    `with_details` also takes the units that both hold with different details.
    """
    return and_(
        memberships.c.repository_id == repository_id,
        memberships.c.added > older if by_path else added_after(older),
        memberships.c.added <= newer,
        func.coalesce(memberships.c.removed, newer + 1) > newer,
        # A unit that left and came back in between is no net change.
        ~unit_is_in(repository_id, older, with_details=with_details),
    )


def lost(
    repository_id: Number,
    older: Number,
    newer: Number,
    *,
    by_path: bool = False,
    with_details: bool = False,
) -> Condition:
    """The rows of the units that `older` holds and `newer` does not."""
    removed = memberships.c.removed + 0 if by_path else memberships.c.removed
    return and_(
        memberships.c.repository_id == repository_id,
        memberships.c.added <= older,
        removed > older,
        removed <= newer,
        ~unit_is_in(repository_id, newer, with_details=with_details),
    )


def path_order(*, by_path: bool) -> ColumnElement[str]:
    """Order by path.

    Unless `by_path`, an expression keeps planners from scanning the primary key.
    """
    return memberships.c.path if by_path else memberships.c.path.concat(literal_column("''"))


def walk_by_path(changes: int, rows: int, page_size: int) -> bool:
    """Whether to find a page of changes by scanning all rows in path order, and not by sorting.

    The scan reads `rows / changes` rows for each that it keeps, but reading costs less than
    sorting.
    """
    return 4 * changes * changes > page_size * rows
