"""Lists of pools, with their filters and orders."""

from datetime import datetime

import strawberry

import loaders.pool
from models.pool import BY_AVAILABLE, BY_GRANTED, PoolOrigin, PoolState, pools
from schema import ref
from schema.common import AttributeInput
from schema.connections import search_in
from schema.fields import optional, optional_argument
from schema.orders import WITH_SUB_OWNERS, order_argument, owned_connection, visible_connection
from schema.scalars import Long


@strawberry.input(description="Which pools to list. All that is given must hold.")
class PoolFilter:
    origin: PoolOrigin | None = optional("Where the pool came from.")
    ends_before: datetime | None = optional("Its `endDate` is earlier than this.")
    min_available: Long | None = optional("The least `available`. Unlimited pools always pass.")
    upstream_pool_id: str | None = optional("Its `upstreamPoolId`.")
    provides: str | None = optional(
        "Part of the name or id of its product, or of one that it provides, in any case."
    )
    attribute: AttributeInput | None = optional("Of the pool, or else of its product.")


_ARGUMENTS = {
    "product_id": optional_argument(str, "Only pools that sell, provide or derive this product."),
    "state": optional_argument(PoolState, "Only pools in this state."),
    "search": search_in("their product's id or name, or their contract, account or order number"),
    "out_of_compliance": optional_argument(bool, "Only pools with a `shortfall`, or without one."),
    "filter": optional_argument(PoolFilter, "Only pools that pass this."),
    "order_by": order_argument(
        "Pool",
        PRODUCT_NAME=(pools.c.product_sort_name, "Its product's name, whatever the case."),
        END_DATE=(pools.c.end_date, "When it expires."),
        GRANTED=(BY_GRANTED, "Its `granted`. Unlimited is the highest."),
        AVAILABLE=(BY_AVAILABLE, "Its `available`. Unlimited is the highest."),
    ),
}
OWNER_POOLS = owned_connection(
    ref.Pool,
    "The owner's pools, oldest first.",
    loaders.pool.OF_OWNER,
    **_ARGUMENTS,
    with_sub_owners=WITH_SUB_OWNERS,
)
VISIBLE_POOLS = visible_connection(
    ref.Pool,
    "The pools of all the owners that the caller may see, oldest first.",
    loaders.pool.OF_OWNER,
    loaders.pool.VISIBLE,
    **_ARGUMENTS,
)
