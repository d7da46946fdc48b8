"""Finding and deleting pools together with all their sub-pools."""

from collections import Counter
from collections.abc import Collection

from sqlalchemy import select

from models.pool import Pool, PoolOrigin, pools
from models.sql import among
from services.pools.quantities import adjust_counters, lock_quantities
from services.pools.shortfall import reclaim
from services.products.holdings import drop_unneeded
from services.site import Transaction


async def with_sub_pools(tx: Transaction, roots: Collection[Pool]) -> list[Pool]:
    family = select(pools.c.id).where(among(pools.c.id, [pool.id for pool in roots]))
    found = family.cte("family", recursive=True)
    found = found.union(select(pools.c.id).where(pools.c.parent_id == found.c.id))
    return await tx.records(Pool, pools, pools.c.id.in_(select(found.c.id)))


async def remove_pools(tx: Transaction, roots: Collection[Pool]) -> None:
    """Delete pools and their sub-pools, and return their units to the parents that remain.

    The caller holds the lock of the owners' tree.
    """
    if not roots:
        return
    tops = await lock_quantities(tx, roots)
    deleted = {pool.id: pool for pool in await with_sub_pools(tx, roots)}
    returned: Counter[int] = Counter()
    for pool in deleted.values():
        if pool.parent_id and pool.parent_id not in deleted:
            returned[pool.parent_id] -= pool.granted or 0
    await tx.delete(pools, among(pools.c.id, deleted))
    await adjust_counters(tx, delegated=returned)
    await reclaim(tx, [top.id for top in tops])
    await drop_unneeded(
        tx, {pool.owner_id for pool in deleted.values() if pool.origin == PoolOrigin.SPLIT}
    )
