"""Consumers, their entitlements, and the activation keys that set up new consumers."""

from dataclasses import dataclass
from datetime import datetime
from typing import TypedDict

from sqlalchemy import (
    BigInteger,
    CheckConstraint,
    Column,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Integer,
    Table,
    Text,
    UniqueConstraint,
)

from models.base import Id, Json, Key, Moment, entity, flag, metadata, part_of, required, searchable
from models.sorting import index_for_sorting, nulls_last, sort_name, sortable

consumers = entity(
    "consumers",
    part_of("owners", "owner_id"),
    required("uuid", Key, unique=True),
    required("name", Text),
    Column("secret_hash", Text),
    Column("environment_id", Id, ForeignKey("environments.id")),
    Column("installed_products", Json),
    required("search_text", Text),
    required("created_at", Moment),
    sort_name(),
    Column("release", Text),
    Column("content_overrides", Json),
    Column("last_check_in", Moment),
    Index(None, "owner_id", "id"),
    Index(None, "environment_id", "id"),
)
BY_CHECK_IN = nulls_last(consumers.c.last_check_in)
index_for_sorting(
    consumers,
    name=consumers.c.sort_name,
    created_at=consumers.c.created_at,
    last_check_in=BY_CHECK_IN,
)

entitlements = entity(
    "entitlements",
    part_of("consumers", "consumer_id"),
    part_of("pools", "pool_id"),
    # The owner of both the consumer and the pool.
    required("owner_id", Id),
    required("quantity", BigInteger),
    required("created_at", Moment),
    # The id that a migrated entitlement had in Candlepin.
    Column("legacy_id", Text),
    CheckConstraint("quantity > 0", name="quantity"),
    Index(None, "consumer_id", "id"),
    Index(None, "pool_id", "id"),
)

activation_keys = entity(
    "activation_keys",
    part_of("owners", "owner_id"),
    required("name", Key),
    Column("description", Text),
    # Null if the key has no secret, as after a migration. Hosts can then use only its name,
    # and only if `registers_by_name` is set.
    Column("secret_hash", Key, index=True),
    flag("registers_by_name"),
    Column("environment_id", Id, ForeignKey("environments.id"), index=True),
    Column("release", Text),
    Column("content_overrides", Json),
    Column("max_consumers", Integer),
    UniqueConstraint("owner_id", "name"),
)

# The keys that each consumer was created with, which `max_consumers` is counted from.
activations = Table(
    "activations",
    metadata,
    part_of("activation_keys", "activation_key_id", primary_key=True),
    part_of("consumers", "consumer_id", primary_key=True, index=True),
)

activation_key_pools = Table(
    "activation_key_pools",
    metadata,
    part_of("activation_keys", "activation_key_id", primary_key=True),
    part_of("pools", "pool_id", primary_key=True, index=True),
    required("quantity", BigInteger),
)

activation_key_products = Table(
    "activation_key_products",
    metadata,
    part_of("activation_keys", "activation_key_id", primary_key=True),
    required("product_key", Key, primary_key=True),
    required("owner_id", Id),
    ForeignKeyConstraint(
        ["owner_id", "product_key"], ["products.owner_id", "products.key"], ondelete="CASCADE"
    ),
    Index(None, "owner_id", "product_key"),
)


def consumer_name_columns(name: str, uuid: str) -> dict[str, str]:
    """A consumer's name, together with the columns that are derived from it."""
    return {"name": name, "search_text": searchable(name, uuid), "sort_name": sortable(name)}


class StoredOverride(TypedDict):
    label: str
    name: str
    value: str


@dataclass(slots=True)
class Consumer:
    id: int
    owner_id: int
    uuid: str
    name: str
    environment_id: int | None
    installed_products: list[dict[str, str | None]] | None
    """Each item has `product_id`, `name`, `version` and `arch`."""
    created_at: datetime
    release: str | None
    content_overrides: list[StoredOverride] | None
    last_check_in: datetime | None


@dataclass(slots=True)
class Entitlement:
    id: int
    consumer_id: int
    pool_id: int
    owner_id: int
    quantity: int
    created_at: datetime


@dataclass(slots=True)
class ActivationKey:
    id: int
    owner_id: int
    name: str
    description: str | None
    registers_by_name: bool
    environment_id: int | None
    release: str | None
    content_overrides: list[StoredOverride] | None
    max_consumers: int | None


@dataclass(slots=True)
class ActivationKeyPool:
    pool_id: int
    quantity: int
