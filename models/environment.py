"""Environments, which limit a group of consumers to certain content sets.

An environment may name a prior one. Such a chain forms the stages that content is promoted through.
"""

from dataclasses import dataclass

from sqlalchemy import (
    Column,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Table,
    Text,
    UniqueConstraint,
)

from models.base import Id, Key, entity, metadata, part_of, required

environments = entity(
    "environments",
    part_of("owners", "owner_id"),
    required("name", Key),
    Column("description", Text),
    Column("prior_id", Id, ForeignKey("environments.id"), index=True),
    UniqueConstraint("owner_id", "name"),
)

environment_contents = Table(
    "environment_contents",
    metadata,
    part_of("environments", "environment_id", primary_key=True),
    required("content_key", Key, primary_key=True),
    required("owner_id", Id),
    ForeignKeyConstraint(
        ["owner_id", "content_key"],
        ["content_sets.owner_id", "content_sets.key"],
        ondelete="CASCADE",
    ),
    Index(None, "owner_id", "content_key"),
)


@dataclass(slots=True)
class Environment:
    id: int
    owner_id: int
    name: str
    description: str | None
    prior_id: int | None
