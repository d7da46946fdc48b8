"""Consumers, entitlements and activation keys."""

from sqlalchemy import bindparam

import loaders.product
from loaders.reads import (
    BY_NAME,
    BY_NUMBER,
    Filter,
    Listing,
    RangeBound,
    by_id,
    by_owner_and,
    children,
    found_in,
    rows_of,
    search,
)
from models.base import Moment
from models.consumer import (
    BY_CHECK_IN,
    ActivationKey,
    ActivationKeyPool,
    Consumer,
    Entitlement,
    activation_key_pools,
    activation_key_products,
    activation_keys,
    activations,
    consumers,
    entitlements,
)
from models.owner import within
from models.product import products
from models.sql import among_parameter

_CHECK_IN = bindparam("check_in", type_=Moment)
_CONSUMERS = rows_of(Consumer, consumers)
BY_ID = by_id(_CONSUMERS)
BY_UUID = by_owner_and(_CONSUMERS, consumers.c.uuid)
OF_OWNER = children(
    _CONSUMERS,
    consumers.c.owner_id,
    consumers.c.id,
    search=search(found_in(consumers.c.search_text)),
    checked_in_before=Filter(
        (BY_CHECK_IN < _CHECK_IN) & consumers.c.last_check_in.is_not(None),
        lambda time: {"check_in": time},
        range_bound=RangeBound(BY_CHECK_IN, _CHECK_IN, is_upper=True),
    ),
    among=Filter(among_parameter(consumers.c.id, "among"), lambda ids: {"among": list(ids)}),
)
VISIBLE = Listing(
    _CONSUMERS,
    BY_NAME,
    within(BY_NAME.c.name, consumers.c.owner_id),
    consumers.c.id,
    filters=OF_OWNER.filters,
)
"""The parent is the viewer's scope."""

_ENTITLEMENTS = rows_of(Entitlement, entitlements)
ENTITLEMENT_BY_ID = by_id(_ENTITLEMENTS)
ENTITLEMENTS_OF_CONSUMER = children(_ENTITLEMENTS, entitlements.c.consumer_id, entitlements.c.id)
ENTITLEMENTS_OF_POOL = children(_ENTITLEMENTS, entitlements.c.pool_id, entitlements.c.id)

_KEYS = rows_of(ActivationKey, activation_keys)
KEY_BY_ID = by_id(_KEYS)
KEY_BY_NAME = by_owner_and(_KEYS, activation_keys.c.name)
KEYS_OF_OWNER = children(_KEYS, activation_keys.c.owner_id, activation_keys.c.name)
POOLS_OF_KEY = children(
    rows_of(ActivationKeyPool, activation_key_pools),
    activation_key_pools.c.activation_key_id,
    activation_key_pools.c.pool_id,
)
PRODUCTS_OF_KEY = Listing(
    loaders.product.OF_OWNER.rows,
    BY_NUMBER,
    activation_key_products.c.activation_key_id == BY_NUMBER.c.id,
    activation_key_products.c.product_key,
    through=activation_key_products.join(products),
)
CONSUMERS_OF_KEY = Listing(
    _CONSUMERS,
    BY_NUMBER,
    activations.c.activation_key_id == BY_NUMBER.c.id,
    activations.c.consumer_id,
    through=activations.join(consumers),
)
