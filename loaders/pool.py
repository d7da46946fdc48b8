"""Pools."""

from collections.abc import Awaitable
from typing import Any

from sqlalchemy import (
    JSON,
    BigInteger,
    ColumnElement,
    Select,
    Text,
    and_,
    bindparam,
    case,
    cast,
    exists,
    func,
    literal_column,
    select,
)

from loaders.batching.batches import Key, Loaders
from loaders.product import data_matches
from loaders.reads import (
    BY_NAME,
    BY_NUMBER,
    BY_PARENT_AND_NAME,
    Filter,
    Listing,
    RangeBound,
    by_id,
    children,
    found_in,
    rows_of,
    search,
    whether,
)
from models.base import Moment, now
from models.owner import within
from models.pool import (
    BY_AVAILABLE,
    BY_GRANTED,
    ITS_PRODUCT,
    OUT_OF_COMPLIANCE,
    Pool,
    PoolState,
    ProductRole,
    pool_products,
    pools,
)
from models.product import PRODUCTS, products
from models.sql import Condition, contains, json_member

_POOLS = rows_of(Pool, pools)

_INSTANCES = PRODUCTS.instances
_NOW = bindparam("now", type_=Moment)
_END, _UNITS = bindparam("end", type_=Moment), bindparam("units", type_=BigInteger)
_STATE = case(
    (pools.c.start_date > _NOW, PoolState.FUTURE.value),
    (pools.c.end_date < _NOW, PoolState.EXPIRED.value),
    else_=PoolState.ACTIVE.value,
)
_PRODUCT_MATCHES = (
    exists().where(ITS_PRODUCT).where(data_matches(PRODUCTS)).correlate_except(products)
)


def _uses(owner_id: ColumnElement[int], key: ColumnElement[str]) -> Condition:
    """Whether a pool names a product, in whichever role."""
    named = and_(pool_products.c.owner_id == owner_id, pool_products.c.product_key == key)
    return pools.c.id.in_(
        select(pool_products.c.pool_id).where(named).correlate_except(pool_products)
    )


def _has_product(roles: list[ProductRole], product: Condition) -> Condition:
    """Whether a pool has a product that meets a condition, in one of these roles.

    This is a scalar subquery because, with EXISTS, PostgreSQL may read the products of all pools.
    """
    its = and_(
        pool_products.c.pool_id == pools.c.id,
        pool_products.c.role.in_([literal_column(f"'{role}'") for role in roles]),
    )
    found = select(pool_products.c.pool_id).where(its, product).correlate(pools)
    return found.limit(1).scalar_subquery().is_not(None)


def _attribute(name: ColumnElement[str]) -> ColumnElement[str]:
    """The value of a pool's attribute, or else of its product's attribute of that name."""
    as_json = JSON().with_variant(Text(), "sqlite")
    attributes = json_member(cast(_INSTANCES.c.data, as_json), literal_column("'attributes'"))
    of_product = select(json_member(cast(attributes, as_json), name)).select_from(
        products.join(_INSTANCES)
    )
    fallback = of_product.where(ITS_PRODUCT).correlate(pools).scalar_subquery()
    return func.coalesce(json_member(pools.c.attributes, name), fallback)


_NAMED_PRODUCT_TEXT = (
    select(_INSTANCES.c.search_text)
    .join_from(products, _INSTANCES)
    .where(
        products.c.owner_id == pool_products.c.owner_id,
        products.c.key == pool_products.c.product_key,
    )
    .correlate(pool_products)
    .scalar_subquery()
)

_FILTERS = {
    "product_id": Filter(
        _has_product(
            list(ProductRole), pool_products.c.product_key == bindparam("product", type_=Text)
        ),
        lambda key: {"product": key},
    ),
    "state": Filter(bindparam("state") == _STATE, lambda state: {"state": state, "now": now()}),
    "search": search(found_in(pools.c.search_text) | _PRODUCT_MATCHES),
    "out_of_compliance": whether("short", OUT_OF_COMPLIANCE),
    "origin": Filter(pools.c.origin == bindparam("origin"), lambda origin: {"origin": origin}),
    "ends_before": Filter(
        pools.c.end_date < _END,
        lambda end: {"end": end},
        range_bound=RangeBound(pools.c.end_date, _END, is_upper=True),
    ),
    "min_available": Filter(
        _UNITS <= BY_AVAILABLE,
        lambda units: {"units": units},
        range_bound=RangeBound(BY_AVAILABLE, _UNITS, is_upper=False),
        implied_bound=RangeBound(BY_GRANTED, _UNITS, is_upper=False),
    ),
    "upstream_pool_id": Filter(
        pools.c.upstream_pool_id == bindparam("upstream"), lambda key: {"upstream": key}
    ),
    "provides": Filter(
        _has_product(
            [ProductRole.MAIN, ProductRole.PROVIDED],
            contains(_NAMED_PRODUCT_TEXT, bindparam("part", type_=Text)),
        ),
        lambda text: {"part": text.casefold()},
    ),
    "attribute": Filter(
        _attribute(bindparam("attribute", type_=Text)) == bindparam("value", type_=Text),
        lambda pair: {"attribute": pair[0], "value": pair[1]},
    ),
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


def _family(start: str) -> Select[Any]:
    """The pools whose column `start` is the given id, and all below them."""
    first, sub = pools.alias(), pools.alias()
    # Named in text, or SQLAlchemy would give the CTE its own copy of all the given rows.
    chosen = first.c[start] == literal_column(f"{BY_NUMBER.name}.id")
    found = (
        select(first.c.id, first.c.consumed)
        .where(chosen)
        .cte("family", recursive=True, nesting=True)
    )
    return select(
        found.union_all(select(sub.c.id, sub.c.consumed).where(sub.c.parent_id == found.c.id))
    )


_BELOW, _WHOLE = _family("parent_id"), _family("id")
DESCENDANTS = Listing(
    _POOLS,
    BY_NUMBER,
    pools.c.id.in_(_BELOW.with_only_columns(_BELOW.selected_columns.id)),
    pools.c.id,
    sorted_by=pools.c.id + literal_column("0"),
)
"""A pool is older than its sub-pools, so each comes after its parent."""
_CONSUMED = select(
    BY_NUMBER.c.position,
    _WHOLE.with_only_columns(
        cast(func.sum(_WHOLE.selected_columns.consumed), BigInteger)
    ).scalar_subquery(),
)


def consumed_with_sub_pools(load: Loaders, pool: Pool) -> Awaitable[int]:
    return load.custom(_read_consumed, pool.id)


async def _read_consumed(load: Loaders, keys: list[Key]) -> list[int]:
    sums = dict(await load.fetch(_CONSUMED, {"rows": keys}))
    # A pool that was deleted meanwhile has no sum.
    return [sums[position] or 0 for position in range(len(keys))]
