"""The products that a consumer's entitlements, or its owner's pools, give it today."""

from collections.abc import Callable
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

from models.base import Id, Moment
from models.consumer import consumers, entitlements
from models.owner import ContentAccess, owners
from models.pool import ProductRole, pool_products, pools
from models.product import content_sets, product_contents, products
from models.sql import Condition

_NOW = bindparam("now", type_=Moment)
_TOP, _GRANTOR = pools.alias("top_pool"), owners.alias("grantor")
_GIVES_PRODUCT = and_(
    pool_products.c.owner_id == products.c.owner_id, pool_products.c.product_key == products.c.key
)


def granted_products(access: ContentAccess) -> Select[Any]:
    """Rows of the lineage of a top pool's owner, and a product instance that the pool gives.

    The statement takes `owner_id`, `consumer_id` and `now`.
    """
    grants = _grants(access, bindparam("owner_id", type_=Id), bindparam("consumer_id", type_=Id))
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
    grants = _grants(access, owner_id, consumers.c.id)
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


def _grants(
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
