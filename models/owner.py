"""Owners, and the lineage that places each in its tree."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import Column, ColumnElement, ForeignKey, Index, Text, func, select

from models.base import Id, Key, Moment, entity, required
from models.sql import Condition, starts_with

EVERYONE = "/"
"""The start of every lineage. As a scope, it covers all owners."""


class ContentAccess(StrEnum):
    ENTITLEMENTS = "ENTITLEMENTS"
    POOLS = "POOLS"


owners = entity(
    "owners",
    required("key", Key, unique=True),
    required("display_name", Text),
    Column("parent_id", Id, ForeignKey("owners.id")),
    # The ids from the top of the tree down to this owner: /1/5/9/. A subtree is a prefix.
    required("lineage", Key, index=True),
    required("search_text", Text),
    required("created_at", Moment),
    required("content_access", Text, server_default=ContentAccess.ENTITLEMENTS.value),
    Index(None, "parent_id", "key"),
)


@dataclass(slots=True)
class Owner:
    id: int
    key: str
    display_name: str
    parent_id: int | None
    lineage: str
    created_at: datetime
    content_access: str

    @property
    def lineage_ids(self) -> list[int]:
        """The ids from the top-level owner down to this one."""
        return [int(part) for part in self.lineage.strip("/").split("/")]

    def is_below(self, other: Owner) -> bool:
        return self.id != other.id and self.lineage.startswith(other.lineage)


def within(scope: ColumnElement[str] | str, owner_id: ColumnElement[Any]) -> Condition:
    """Whether an owner is in the subtree whose lineage is `scope`.

    A row that has no owner is only within EVERYONE.
    """
    if owner_id is owners.c.id:
        return starts_with(owners.c.lineage, scope)
    holder = owners.alias()
    lineage = select(holder.c.lineage).where(holder.c.id == owner_id).correlate_except(holder)
    known = func.coalesce(lineage.scalar_subquery(), EVERYONE)
    return func.substr(known, 1, func.length(scope)) == scope
