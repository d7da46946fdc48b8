"""Views: repositories that are computed from the versions of others."""

from dataclasses import dataclass
from typing import Any

from sqlalchemy import Column, ForeignKey, Integer, Table

from models.base import Id, Json, flag, metadata, part_of, required

views = Table(
    "views",
    metadata,
    part_of("repositories", "repository_id", primary_key=True, autoincrement=False),
    required("owner_id", Id),
    flag("shadow_names"),
    # The view's latest version after its last refresh. Null once its definition has changed.
    Column("refreshed_number", Integer),
)

view_sources = Table(
    "view_sources",
    metadata,
    part_of("repositories", "repository_id", primary_key=True),
    required("position", Integer, primary_key=True),
    part_of("repositories", "source_id", index=True),
    # Null follows the latest version.
    Column("number", Integer),
    Column("include", Json),
    Column("exclude", Json),
    # What the last refresh read, so that the next need only look at what has changed since.
    Column("used_version_id", Id, ForeignKey("versions.id", ondelete="SET NULL"), index=True),
)

version_sources = Table(
    "version_sources",
    metadata,
    part_of("versions", "version_id", primary_key=True),
    required("position", Integer, primary_key=True),
    part_of("versions", "source_version_id", index=True),
)


@dataclass(slots=True)
class View:
    repository_id: int
    shadow_names: bool
    refreshed_number: int | None


@dataclass(slots=True)
class ViewSource:
    repository_id: int
    position: int
    source_id: int
    number: int | None
    include: list[Any] | None
    exclude: list[Any] | None
    used_version_id: int | None
