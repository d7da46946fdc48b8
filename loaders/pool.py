"""Pools."""

from sqlalchemy import ColumnElement, Text, and_, bindparam, case, exists, select

from loaders.product import data_matches
from loaders.reads import (
    BY_NAME,
    BY_PARENT_AND_NAME,
    Filter,
    Listing,
    by_id,
    children,
    found_in,
    rows_of,
    search,
    whether,
)
from models.base import Moment, now
from models.owner import within
from models.pool import OUT_OF_COMPLIANCE, Pool, PoolState, pool_products, pools
from models.product import PRODUCTS, products
from models.sql import Condition

_POOLS = rows_of(Pool, pools)

_NOW = bindparam("now", type_=Moment)
_STATE = case(
    (pools.c.start_date > _NOW, PoolState.FUTURE.value),
    (pools.c.end_date < _NOW, PoolState.EXPIRED.value),
    else_=PoolState.ACTIVE.value,
)
_PRODUCT_MATCHES = (
    exists()
    .where(products.c.owner_id == pools.c.owner_id, products.c.key == pools.c.product_key)
    .where(data_matches(PRODUCTS))
    .correlate_except(products)
)


def _uses(owner_id: ColumnElement[int], key: ColumnElement[str]) -> Condition:
    """Whether a pool names a product, in whichever role."""
    named = and_(pool_products.c.owner_id == owner_id, pool_products.c.product_key == key)
    return pools.c.id.in_(
        select(pool_products.c.pool_id).where(named).correlate_except(pool_products)
    )


_FILTERS = {
    "product_id": Filter(
        _uses(pools.c.owner_id, bindparam("product", type_=Text)), lambda key: {"product": key}
    ),
    "state": Filter(bindparam("state") == _STATE, lambda state: {"state": state, "now": now()}),
    "search": search(found_in(pools.c.search_text) | _PRODUCT_MATCHES),
    "out_of_compliance": whether("short", OUT_OF_COMPLIANCE),
}

BY_ID = by_id(_POOLS)
OF_OWNER = children(_POOLS, pools.c.owner_id, pools.c.id, descending=False, **_FILTERS)
VISIBLE = Listing(
    _POOLS, BY_NAME, within(BY_NAME.c.name, pools.c.owner_id), pools.c.id, filters=_FILTERS
)
"""The parent is the viewer's scope."""
CHILDREN = children(_POOLS, pools.c.parent_id, pools.c.id)
OF_PRODUCT = Listing(
    _POOLS,
    BY_PARENT_AND_NAME,
    _uses(BY_PARENT_AND_NAME.c.parent_id, BY_PARENT_AND_NAME.c.name),
    pools.c.id,
)
"""The parent is an owner's id and a product's key."""
