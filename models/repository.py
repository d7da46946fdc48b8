"""Repositories and their versions.

A membership row says from which version number until which a repository held a unit. Version N
is the rows with `added <= N < removed`, so a change writes only the rows that change.
"""

from dataclasses import dataclass
from datetime import datetime
from enum import IntEnum, StrEnum

from sqlalchemy import (
    BigInteger,
    Column,
    ColumnElement,
    ForeignKey,
    FromClause,
    Index,
    Integer,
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

from models.base import Id, Json, Key, Moment, entity, flag, metadata, part_of, required
from models.sql import Condition

Number = ColumnElement[int] | int

NOTHING = -1
"""The number of the empty version that the oldest one is compared with."""


class RepositoryFormat(StrEnum):
    FILE = "FILE"


class UnitKind(IntEnum):
    CONTENT = 0


repositories = entity(
    "repositories",
    required("owner_id", Id, ForeignKey("owners.id")),
    required("name", Key),
    Column("description", Text),
    required("format", Text),
    required("search_text", Text),
    required("latest_number", Integer, server_default="0"),
    required("next_number", Integer, server_default="1"),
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
    Column("labels", Json),
    flag("pinned"),
    required("created_at", Moment),
    UniqueConstraint("repository_id", "number"),
)

# Per owner, so that what one declares about a digest never reaches another.
units = entity(
    "units",
    required("owner_id", Id, ForeignKey("owners.id")),
    required("kind", SmallInteger),
    required("path", Key),
    required("digest", Key),
    Column("size", BigInteger),
    UniqueConstraint("owner_id", "digest", "path", "kind"),
)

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

BY_ADDED: Condition = memberships.c.added > literal_column("0")
"""Always true. It lets a statement use the index on `added`."""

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


@dataclass(slots=True)
class Version:
    id: int
    repository_id: int
    number: int
    previous_number: int
    content_count: int
    added_count: int
    removed_count: int
    labels: dict[str, str] | None
    pinned: bool
    created_at: datetime


@dataclass(slots=True)
class Unit:
    id: int
    path: str
    digest: str
    size: int | None


def held_at(number: Number, rows: FromClause = memberships) -> Condition:
    return and_(rows.c.added <= number, or_(rows.c.removed.is_(None), rows.c.removed > number))


def unit_is_in(repository_id: Number, number: Number) -> Condition:
    """Whether the unit of a membership row is in a version, through whichever row."""
    other = memberships.alias()
    at_its_path = select(other.c.unit_id).where(
        other.c.repository_id == repository_id,
        other.c.kind == memberships.c.kind,
        other.c.path == memberships.c.path,
        held_at(number, other),
    )
    # A scalar subquery is always one index probe. PostgreSQL turns EXISTS into a join, which
    # compares every row with every other while a repository's rows are newer than the statistics.
    there = at_its_path.correlate_except(other).scalar_subquery()
    return func.coalesce(there, literal_column("0")) == memberships.c.unit_id


def gained(repository_id: Number, older: Number, newer: Number) -> Condition:
    """The rows of the units that `newer` holds and `older` does not."""
    return and_(
        memberships.c.repository_id == repository_id,
        BY_ADDED,
        memberships.c.added > older,
        held_at(newer),
        # A unit that left and came back in between is no net change.
        ~unit_is_in(repository_id, older),
    )


def lost(repository_id: Number, older: Number, newer: Number) -> Condition:
    """The rows of the units that `older` holds and `newer` does not."""
    return and_(
        memberships.c.repository_id == repository_id,
        memberships.c.added <= older,
        memberships.c.removed > older,
        memberships.c.removed <= newer,
        ~unit_is_in(repository_id, newer),
    )
