"""Publications, and the distributions that serve them.

A publication stores only its metadata files. All else that it serves is its version's content.
"""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from sqlalchemy import (
    BigInteger,
    Column,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Select,
    Table,
    Text,
    UniqueConstraint,
    exists,
    func,
    select,
)

from models.base import Id, Key, Moment, entity, metadata, part_of, required
from models.file import files, owner_files
from models.signing_key import signing_keys


class DistributionAccess(StrEnum):
    PUBLIC = "PUBLIC"
    OWNER = "OWNER"
    ENTITLED = "ENTITLED"


publications = entity(
    "publications",
    part_of("versions", "version_id"),
    # These three columns are copied from the version and its repository, and never change.
    required("owner_id", Id),
    required("repository_id", Id),
    required("number", BigInteger),
    required("created_at", Moment),
    Index(None, "version_id", "id"),
    Index(None, "repository_id", "id"),
)

published_files = Table(
    "published_files",
    metadata,
    part_of("publications", "publication_id", primary_key=True),
    required("path", Key, primary_key=True),
    required("sha256", Key, ForeignKey("files.sha256"), index=True),
    required("size", BigInteger),
)

distributions = entity(
    "distributions",
    required("owner_id", Id, ForeignKey("owners.id")),
    required("base_path", Key),
    required("access", Text),
    Column("content_key", Key),
    # What is served now, also while a repository is followed.
    Column("publication_id", Id, ForeignKey("publications.id"), index=True),
    Column("repository_id", Id, ForeignKey("repositories.id"), index=True),
    Column("environment_id", Id, ForeignKey("environments.id"), index=True),
    Column("signing_key_id", Id, ForeignKey(signing_keys.c.id), index=True),
    # The date in its `distribution_files`. It never goes back.
    Column("dated_at", Moment),
    UniqueConstraint("owner_id", "base_path"),
    ForeignKeyConstraint(
        ["owner_id", "content_key"], ["content_sets.owner_id", "content_sets.key"]
    ),
)

# What a distribution serves over its publication's files: a dated index, and signatures.
distribution_files = Table(
    "distribution_files",
    metadata,
    part_of("distributions", "distribution_id", primary_key=True),
    required("path", Key, primary_key=True),
    required("text", Text),
)

# What a distribution served a short while ago, for clients that read its metadata then.
superseded = Table(
    "superseded",
    metadata,
    part_of("distributions", "distribution_id", primary_key=True),
    part_of("publications", "publication_id", primary_key=True, index=True),
    required("served_until", Moment),
)

REPOSITORY_OF_DISTRIBUTION = func.coalesce(
    distributions.c.repository_id,
    select(publications.c.repository_id)
    .where(publications.c.id == distributions.c.publication_id)
    .correlate_except(publications)
    .scalar_subquery(),
)
"""The id of the repository that a distribution follows, or else whose publication it serves."""

USES_OF_FILE = tuple(
    exists().where(table.c.sha256 == files.c.sha256) for table in (owner_files, published_files)
)
"""A stored file is needed while any of these holds."""


def newest_publication_id(repository_id: int) -> Select[int]:
    return select(func.max(publications.c.id)).where(publications.c.repository_id == repository_id)


@dataclass(slots=True)
class Publication:
    id: int
    version_id: int
    owner_id: int
    repository_id: int
    number: int
    created_at: datetime


@dataclass(slots=True)
class Distribution:
    id: int
    owner_id: int
    base_path: str
    access: str
    content_key: str | None
    publication_id: int | None
    repository_id: int | None
    environment_id: int | None
    signing_key_id: int | None
    dated_at: datetime | None
