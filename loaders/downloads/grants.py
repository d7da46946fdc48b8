"""The products that a consumer's entitlements, or its owner's pools, give it today."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from sqlalchemy import (
    ColumnElement,
    FromClause,
    Select,
    and_,
    bindparam,
    func,
    literal_column,
    or_,
    select,
)

from formats.subscriptions.catalogue import ProductData
from loaders.instances import cache_of
from loaders.reads import RowsChanged
from models.base import Id, Moment, now
from models.consumer import consumers, entitlements
from models.db.database import Database
from models.owner import ContentAccess, Owner, owners
from models.pool import ProductRole, pool_products, pools
from models.product import PRODUCTS, content_sets, product_contents, products
from models.sql import Condition

_NOW = bindparam("now", type_=Moment)
_TOP, _GRANTOR = pools.alias("top_pool"), owners.alias("grantor")
_GIVES_PRODUCT = and_(
    pool_products.c.owner_id == products.c.owner_id, pool_products.c.product_key == products.c.key
)


@dataclass(slots=True)
class Grant:
    product: ProductData
    lineage: str
    """The lineage of the owner whose top pool gives the product."""


async def grants_of(database: Database, owner: Owner, consumer_id: int) -> list[Grant]:
    """The products that a consumer has, by its owner's kind of content access."""
    parameters = {"consumer_id": consumer_id, "owner_id": owner.id, "now": now()}
    return await _load_grants(database, owner.content_access, parameters)


async def grants_of_pools(database: Database, owner: Owner) -> list[Grant]:
    """The products of all the owner's active pools."""
    return await _load_grants(database, ContentAccess.POOLS, {"owner_id": owner.id, "now": now()})


async def _load_grants(
    database: Database, access: str, parameters: Mapping[str, object]
) -> list[Grant]:
    while True:
        rows = await database.fetch(_granted_products(ContentAccess(access)), parameters)
        try:
            found = await cache_of(database, PRODUCTS).get(database, (row[1] for row in rows))
        except RowsChanged:
            continue
        products = ((found[instance_id], lineage) for lineage, instance_id in rows)
        return [Grant(one, lineage) for one, lineage in products if isinstance(one, ProductData)]


@cache
def _granted_products(access: ContentAccess) -> Select[Any]:
    """Rows of the lineage of a top pool's owner, and a product instance that the pool gives.

    The statement takes `owner_id`, `consumer_id` and `now`.
    """
    grants = _counting_pool_products(
        access, bindparam("owner_id", type_=Id), bindparam("consumer_id", type_=Id)
    )
    return grants.add_columns(products.c.instance_id).join(products, _GIVES_PRODUCT).distinct()


def is_granted_content_set(
    access: ContentAccess,
    content_key: ColumnElement[str],
    accepts_grantor: Callable[[ColumnElement[str]], Condition],
) -> Condition:
    """Whether a row of `consumers` has a product that includes a content set.

    `accepts_grantor` is given the lineage of the top pool's owner. The search goes from the content
    set to its products and then to their pools, because a pool may give hundreds of other products.
    """
    owner_id = consumers.c.owner_id
    grants = _counting_pool_products(access, owner_id, consumers.c.id)
    in_pool = grants.where(_GIVES_PRODUCT, accepts_grantor(grants.selected_columns.lineage))
    in_product = select(products.c.id).where(
        products.c.instance_id == product_contents.c.product_instance_id,
        products.c.owner_id == owner_id,
        _exists_in_order(in_pool, pool_products, pools, _TOP, _GRANTOR),
    )
    in_content_set = select(content_sets.c.id).where(
        content_sets.c.owner_id == owner_id,
        content_sets.c.key == content_key,
        product_contents.c.content_set_instance_id == content_sets.c.instance_id,
        _exists_in_order(in_product, products),
    )
    return _exists_in_order(in_content_set, content_sets, product_contents)


def _counting_pool_products(
    access: ContentAccess, owner_id: ColumnElement[int], consumer_id: ColumnElement[int]
) -> Select[Any]:
    """The rows of `pool_products` that count for a consumer, each as its grantor's lineage."""
    active = (
        select(_GRANTOR.c.lineage)
        .join_from(pool_products, pools, pools.c.id == pool_products.c.pool_id)
        .join(_TOP, _TOP.c.id == func.coalesce(pools.c.top_id, pools.c.id))
        .join(_GRANTOR, _GRANTOR.c.id == _TOP.c.owner_id)
        .where(pools.c.start_date <= _NOW, pools.c.end_date >= _NOW)
    )
    if access == ContentAccess.POOLS:
        has_units = func.coalesce(pools.c.granted, 1) > 0
        return active.where(pool_products.c.owner_id == owner_id, has_units)
    held = (
        select(entitlements.c.pool_id)
        .where(entitlements.c.consumer_id == consumer_id)
        .correlate_except(entitlements)
    )
    roles = (pool_products.c.role == role for role in (ProductRole.MAIN, ProductRole.PROVIDED))
    return active.where(pools.c.id.in_(held), or_(*roles))


def _exists_in_order(rows: Select[Any], *own_tables: FromClause) -> Condition:
    """An OFFSET stops the planners from merging the subquery into a join of another order."""
    kept_apart = rows.limit(literal_column("1")).offset(literal_column("0"))
    return kept_apart.correlate_except(*own_tables).exists()
