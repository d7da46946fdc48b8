"""Pools, and the quantities that are computed from their counters."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import (
    BigInteger,
    CheckConstraint,
    Column,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Table,
    Text,
    case,
    literal_column,
    select,
)

from models.base import Id, Json, Key, Moment, entity, metadata, now, part_of, required
from models.product import PRODUCTS, products
from models.sorting import index_for_sorting, nulls_last, sort_name


class PoolOrigin(StrEnum):
    CUSTOM = "CUSTOM"
    IMPORTED = "IMPORTED"
    SPLIT = "SPLIT"


class PoolState(StrEnum):
    FUTURE = "FUTURE"
    ACTIVE = "ACTIVE"
    EXPIRED = "EXPIRED"


class ProductRole(StrEnum):
    MAIN = "MAIN"
    PROVIDED = "PROVIDED"
    DERIVED = "DERIVED"
    DERIVED_PROVIDED = "DERIVED_PROVIDED"


pools = entity(
    "pools",
    required("owner_id", Id, ForeignKey("owners.id")),
    Column("parent_id", Id, ForeignKey("pools.id")),
    # The pool at the top of this pool's tree. Null in the top pool itself.
    Column("top_id", Id, ForeignKey("pools.id"), index=True),
    required("origin", Text),
    # Null is unlimited. Of these units, sub-pools have `delegated`, and entitlements `consumed`.
    Column("granted", BigInteger),
    required("delegated", BigInteger, server_default="0"),
    required("consumed", BigInteger, server_default="0"),
    # The terms, which sub-pools copy from their top pool. The two keys repeat `pool_products`,
    # so that a page of pools needs no join.
    required("product_key", Key),
    Column("derived_product_key", Key),
    required("start_date", Moment),
    required("end_date", Moment),
    Column("attributes", Json),
    Column("branding", Json),
    Column("cdn", Json),
    Column("contract_number", Text),
    Column("account_number", Text),
    Column("order_number", Text),
    required("search_text", Text),
    Column("upstream_pool_id", Text),
    Column("upstream_entitlement_id", Text),
    Column("upstream_consumer_id", Text),
    # The upstream entitlement's certificate and key, encrypted. The API never reads it.
    Column("sealed_certificate", Text),
    # The id that a migrated pool had in Candlepin.
    Column("legacy_id", Text),
    # A copy of `PRODUCT_SORT_NAME`, because an index cannot cover another table's column.
    sort_name("product_sort_name"),
    CheckConstraint("granted >= 0 AND delegated >= 0 AND consumed >= 0", name="quantities"),
    Index(None, "owner_id", "id"),
    Index(None, "parent_id", "id"),
)

# A pool refers to a product by owner and key, so it is unaffected when the product's data changes.
pool_products = Table(
    "pool_products",
    metadata,
    part_of("pools", "pool_id", primary_key=True),
    required("role", Key, primary_key=True),
    required("product_key", Key, primary_key=True),
    required("owner_id", Id),
    ForeignKeyConstraint(["owner_id", "product_key"], ["products.owner_id", "products.key"]),
    Index(None, "owner_id", "product_key"),
)

_FREE, _ZERO = (
    pools.c.granted - pools.c.delegated - pools.c.consumed,
    literal_column("0", BigInteger),
)
BY_GRANTED = nulls_last(pools.c.granted)
BY_AVAILABLE = nulls_last(case((_FREE < _ZERO, _ZERO), else_=_FREE))
index_for_sorting(
    pools,
    product_name=pools.c.product_sort_name,
    end_date=pools.c.end_date,
    granted=BY_GRANTED,
    available=BY_AVAILABLE,
)

ITS_PRODUCT = (products.c.owner_id == pools.c.owner_id) & (products.c.key == pools.c.product_key)
PRODUCT_SORT_NAME = (
    select(PRODUCTS.instances.c.sort_name)
    .join_from(products, PRODUCTS.instances)
    .where(ITS_PRODUCT)
    .correlate(pools)
    .scalar_subquery()
)

OUT_OF_COMPLIANCE = pools.c.granted.is_not(None) & (
    pools.c.consumed + pools.c.delegated > pools.c.granted
)


@dataclass(slots=True)
class Pool:
    id: int
    owner_id: int
    parent_id: int | None
    top_id: int | None
    origin: str
    granted: int | None
    """None is unlimited."""
    delegated: int
    consumed: int
    product_key: str
    derived_product_key: str | None
    start_date: datetime
    end_date: datetime
    attributes: dict[str, str] | None
    branding: list[dict[str, Any]] | None
    cdn: dict[str, str | None] | None
    contract_number: str | None
    account_number: str | None
    order_number: str | None
    upstream_pool_id: str | None
    upstream_entitlement_id: str | None
    upstream_consumer_id: str | None

    @property
    def tree_id(self) -> int:
        """The id of the top pool, which may be this one."""
        return self.top_id or self.id

    @property
    def quantity(self) -> int | None:
        """The units that are left to this pool's own owner, used or not. None is unlimited."""
        return None if self.granted is None else max(0, self.granted - self.delegated)

    @property
    def available(self) -> int | None:
        if self.granted is None:
            return None
        return max(0, self.granted - self.delegated - self.consumed)

    @property
    def shortfall(self) -> int:
        """How many more units are consumed and delegated than are granted."""
        return 0 if self.granted is None else max(0, self.consumed + self.delegated - self.granted)

    @property
    def state(self) -> PoolState:
        moment = now()
        if moment < self.start_date:
            return PoolState.FUTURE
        return PoolState.ACTIVE if moment <= self.end_date else PoolState.EXPIRED
