"""A pool's counters, which change only under the lock of its top pool."""

from collections.abc import Collection, Mapping

from models.errors import ErrorCode, Refusal, counted
from models.limits import LARGEST_LONG
from models.pool import Pool, pools
from models.sql import among, given_rows
from services.access import find
from services.site import Transaction


async def lock_quantities(tx: Transaction, some_pools: Collection[Pool]) -> list[Pool]:
    """Lock the top pool of each of these pools, and return the top pools."""
    tops = among(pools.c.id, {pool.tree_id for pool in some_pools})
    return await tx.records(Pool, pools, tops, lock=True)


async def lock_pool(tx: Transaction, pool: Pool, field: str) -> Pool:
    """Lock a pool's quantities, and read the pool again, as it may have changed meanwhile."""
    await lock_quantities(tx, [pool])
    return await find(tx, Pool, pools, pool.id, field)


async def adjust_counters(tx: Transaction, **differences: Mapping[int, int]) -> None:
    """Add to the counters of many pools: `adjust_counters(tx, consumed={pool_id: 3})`."""
    pool_ids = {pool_id for by_pool in differences.values() for pool_id in by_pool}
    if not pool_ids:
        return
    rows = [[one, *(by_pool.get(one, 0) for by_pool in differences.values())] for one in pool_ids]
    given = given_rows(rows, id=int, **dict.fromkeys(differences, int))
    sums = {name: pools.c[name] + given.c[name] for name in differences}
    these = (pools.c.id == given.c.id, among(pools.c.id, pool_ids))
    await tx.execute(pools.update().where(*these).values(sums))


def require_available(pool: Pool, units: int, field: str, which: str = "The pool") -> None:
    # Even in an unlimited pool, the counters must not overflow.
    room = LARGEST_LONG - pool.delegated - pool.consumed
    free = room if pool.available is None else pool.available
    if units > free:
        message = f"{which} has {counted(free, 'unit')} available, not {units:,}."
        raise Refusal(ErrorCode.INSUFFICIENT_QUANTITY, field, message)
