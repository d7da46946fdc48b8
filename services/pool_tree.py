"""A top pool and its sub-pools, whose quantities change only under the top pool's lock."""

from collections import Counter
from collections.abc import Collection

from sqlalchemy import select

from models.pool import Pool, PoolOrigin, pools
from models.sql import among
from services.access import find
from services.catalogue import release
from services.site import Transaction


async def lock_quantities(tx: Transaction, members: Collection[Pool]) -> list[Pool]:
    """Lock the top pools of these pools, and answer with those."""
    tops = among(pools.c.id, {pool.tree_id for pool in members})
    return await tx.records(Pool, pools, tops, lock=True)


async def lock_pool(tx: Transaction, pool: Pool, field: str) -> Pool:
    """Answer with the pool as it is under the lock."""
    await lock_quantities(tx, [pool])
    return await find(tx, Pool, pools, pool.id, field)


async def delegate(tx: Transaction, pool_id: int, units: int) -> None:
    await tx.update(pools, pool_id, delegated=pools.c.delegated + units)


async def with_sub_pools(tx: Transaction, roots: Collection[Pool]) -> list[Pool]:
    family = select(pools.c.id).where(among(pools.c.id, [pool.id for pool in roots]))
    found = family.cte("family", recursive=True)
    found = found.union(select(pools.c.id).where(pools.c.parent_id == found.c.id))
    return await tx.records(Pool, pools, pools.c.id.in_(select(found.c.id)))


async def remove_pools(tx: Transaction, roots: Collection[Pool]) -> None:
    """Delete pools with all below them. The caller holds the lock of the owners' tree."""
    if not roots:
        return
    await lock_quantities(tx, roots)
    doomed = {pool.id: pool for pool in await with_sub_pools(tx, roots)}
    returned: Counter[int] = Counter()
    for pool in doomed.values():
        if pool.parent_id and pool.parent_id not in doomed:
            returned[pool.parent_id] += pool.granted or 0
    await tx.delete(pools, among(pools.c.id, doomed))
    for parent_id, units in returned.items():
        await delegate(tx, parent_id, -units)
    await release(
        tx, {pool.owner_id for pool in doomed.values() if pool.origin == PoolOrigin.SPLIT}
    )
