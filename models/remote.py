"""Where repositories sync from."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from sqlalchemy import Column, ForeignKey, Text

from models.base import Id, Json, entity, flag, part_of, required
from models.source import Source, source_columns


class DownloadPolicy(StrEnum):
    IMMEDIATE = "IMMEDIATE"
    ON_DEMAND = "ON_DEMAND"


# A remote that has been replaced, or whose repository is gone, stays for the units that it listed.
remotes = entity(
    "remotes",
    part_of("owners", "owner_id", index=True),
    Column("repository_id", Id, ForeignKey("repositories.id", ondelete="SET NULL"), index=True),
    flag("replaced"),
    required("policy", Text),
    *source_columns(),
    Column("include", Json),
    Column("exclude", Json),
    Column("suite", Json),
    Column("trusted_keys", Json),
    Column("mirrors", Json),
    flag("installer_tree"),
)


@dataclass(slots=True)
class Remote(Source):
    id: int
    owner_id: int
    repository_id: int | None
    replaced: bool
    policy: str
    include: list[Any] | None = None
    exclude: list[Any] | None = None
    suite: dict[str, Any] | None = None
    trusted_keys: list[str] | None = None
    mirrors: list[str] | None = None
    """If `url` is a mirror list, the mirrors that it listed at the last sync."""
    installer_tree: bool = False
