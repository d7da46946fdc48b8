"""Shortfalls: a top pool has one if it has handed out more units than upstream still grants.

Unused units are taken back from sub-pools at once. Units in use are revoked only when someone
reconciles the pool.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import func, or_, select

from models.consumer import entitlements
from models.pool import OUT_OF_COMPLIANCE, Pool, pools
from models.sql import among
from services.access import find
from services.audit import audited, concerns
from services.pools.quantities import adjust_counters, lock_pool
from services.site import Transaction


@dataclass(frozen=True, slots=True)
class Revocation:
    consumer_id: int
    pool_id: int
    quantity: int


async def reclaim(tx: Transaction, tree_ids: Collection[int]) -> int:
    """Reduce these top pools' shortfalls by taking unused units back from their sub-pools.

    Return how many units were taken back. The caller has locked the top pools.
    """
    short = await tx.records(Pool, pools, among(pools.c.id, tree_ids), OUT_OF_COMPLIANCE)
    return sum([await _reclaim(tx, top) for top in short])


@audited("poolReconcile", "Pool")
async def reconcile(tx: Transaction, pool_id: int, dry_run: bool = False) -> list[Revocation]:
    """Revoke exactly a pool's shortfall, newest entitlement in the whole tree first."""
    pool = await lock_pool(tx, await find(tx, Pool, pools, pool_id, "poolId"), "poolId")
    concerns(tx, pool.id, name=pool.product_key, owner_id=pool.owner_id)
    async with tx.rehearsal(undo=dry_run):
        return await revoke_shortfall(tx, pool)


async def revoke_shortfall(tx: Transaction, pool: Pool) -> list[Revocation]:
    """Revoke entitlements, newest first, until the shortfall is gone. The caller locks the pool."""
    revocations, emptied, left = [], [], pool.shortfall
    freed: Counter[int] = Counter()
    for entitlement in await _newest_entitlements(tx, pool):
        units = min(left, entitlement.quantity)
        left -= units
        freed[entitlement.pool_id] -= units
        revocations.append(Revocation(entitlement.consumer_id, entitlement.pool_id, units))
        if units == entitlement.quantity:
            emptied.append(entitlement.id)
        else:
            await tx.update(entitlements, entitlement.id, quantity=entitlement.quantity - units)
    await tx.delete(entitlements, among(entitlements.c.id, emptied))
    await adjust_counters(tx, consumed=freed)
    # The freed units are the only unused ones, so each sub-pool shrinks by what it lost.
    await reclaim(tx, [pool.id])
    return revocations


async def _reclaim(tx: Transaction, top: Pool) -> int:
    sub_pools = {pool.id: pool for pool in await tx.records(Pool, pools, pools.c.top_id == top.id)}
    granted: Counter[int] = Counter()
    delegated: Counter[int] = Counter()
    wanted = top.shortfall
    for newest in reversed(sub_pools.values()):
        units = min(wanted, newest.available or 0)
        wanted -= units
        # Every pool on the way to the top shrinks by the same units, so those in between
        # have as many available as before.
        pool: Pool | None = newest
        while units and pool and pool.parent_id:
            granted[pool.id] -= units
            delegated[pool.parent_id] -= units
            pool = sub_pools.get(pool.parent_id)
    await adjust_counters(tx, granted=granted, delegated=delegated)
    return top.shortfall - wanted


async def _newest_entitlements(tx: Transaction, top: Pool) -> Sequence[Any]:
    """The newest entitlements in a pool's tree, as many as it takes to cover its shortfall."""
    if not top.shortfall:
        return []
    tree = select(pools.c.id).where(or_(pools.c.id == top.id, pools.c.top_id == top.id))
    newest_first = (entitlements.c.created_at.desc(), entitlements.c.id.desc())
    newer = func.sum(entitlements.c.quantity).over(order_by=newest_first) - entitlements.c.quantity
    ranked = (
        select(entitlements, newer.label("newer"))
        .where(entitlements.c.pool_id.in_(tree))
        .subquery()
    )
    return await tx.all(
        select(ranked).where(ranked.c.newer < top.shortfall).order_by(ranked.c.newer)
    )
