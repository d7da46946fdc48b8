"""Each pool has a copy of its product's name to sort by, which is kept up to date here."""

from models.pool import PRODUCT_SORT_NAME, pools
from models.sql import Condition
from services.site import Transaction


async def copy_product_names(tx: Transaction, *which_pools: Condition) -> None:
    """The caller holds the lock of the owners' tree, so no product is renamed meanwhile."""
    stale = pools.update().where(*which_pools, pools.c.product_sort_name != PRODUCT_SORT_NAME)
    await tx.execute(stale.values(product_sort_name=PRODUCT_SORT_NAME))
