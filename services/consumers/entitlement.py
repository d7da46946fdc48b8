"""Entitlements: units of a pool that a consumer holds."""

from collections import Counter
from collections.abc import Mapping

from sqlalchemy import select

from models.base import now
from models.consumer import Consumer, Entitlement, consumers, entitlements
from models.errors import ErrorCode, Refusal, invalid, quoted
from models.pool import Pool, PoolState, pools
from models.sql import Condition, among
from services.access import find
from services.audit import audited, concerns
from services.inputs import all_problems, checked_minimum
from services.pools.quantities import adjust_counters, lock_quantities, require_available
from services.pools.shortfall import reclaim
from services.site import Transaction


@audited("entitlementCreate", "Entitlement")
async def create_entitlement(tx: Transaction, consumer_id: int, pool_id: int, quantity: int) -> int:
    # The consumer is locked, so that deleting it at the same time cannot miss this entitlement.
    consumer = await find(tx, Consumer, consumers, consumer_id, "consumerId", lock=True)
    with all_problems() as check:
        with check:
            pool = await find(tx, Pool, pools, pool_id, "poolId")
            if pool.owner_id != consumer.owner_id:
                message = (
                    "The pool belongs to another owner than the consumer. Split it to that owner."
                )
                raise invalid("poolId", message)
        wanted = {pool_id: checked_minimum("quantity", quantity, 1)}
    [entitlement_id] = await entitle(tx, consumer.id, wanted, "poolId", "quantity")
    concerns(tx, entitlement_id, owner_id=consumer.owner_id)
    return entitlement_id


async def entitle(
    tx: Transaction,
    consumer_id: int,
    wanted: Mapping[int, int],
    pool_field: str,
    units_field: str,
    *,
    skip_unusable: bool = False,
) -> list[int]:
    """Create entitlements from pools of the consumer's own owner, and return their ids.

    `wanted` has the units by pool id. With `skip_unusable`, pools that are not active or have too
    few units are skipped, unless that leaves none. A refusal names one of the two given fields.
    """
    chosen = among(pools.c.id, wanted)
    await lock_quantities(tx, await tx.records(Pool, pools, chosen))
    found = await tx.records(Pool, pools, chosen)
    if len(found) < len(wanted):
        raise Refusal(ErrorCode.NOT_FOUND, pool_field, "The pool has been deleted.")
    usable, refusals = [], []
    for pool in found:
        try:
            _require_usable(pool, wanted[pool.id], pool_field, units_field)
            usable.append(pool)
        except Refusal as refusal:
            refusals.append(refusal)
    if refusals and not (skip_unusable and usable):
        raise refusals[0]
    await adjust_counters(tx, consumed={pool.id: wanted[pool.id] for pool in usable})
    return [
        await tx.insert(
            entitlements,
            consumer_id=consumer_id,
            pool_id=pool.id,
            owner_id=pool.owner_id,
            quantity=wanted[pool.id],
            created_at=now(),
        )
        for pool in usable
    ]


def _require_usable(pool: Pool, units: int, pool_field: str, units_field: str) -> None:
    which = f"The pool of {quoted(pool.product_key)}"
    if pool.state != PoolState.ACTIVE:
        dates = f"{pool.start_date.isoformat()} to {pool.end_date.isoformat()}"
        message = f"{which} is {pool.state}: it runs from {dates}."
        raise Refusal(ErrorCode.POOL_NOT_ACTIVE, pool_field, message)
    require_available(pool, units, units_field, which)


@audited("entitlementDelete", "Entitlement")
async def delete_entitlement(tx: Transaction, entitlement_id: int) -> None:
    entitlement = await find(tx, Entitlement, entitlements, entitlement_id, "id")
    concerns(tx, entitlement_id, owner_id=entitlement.owner_id)
    if not await return_entitlements(tx, entitlements.c.id == entitlement_id):
        raise Refusal(ErrorCode.NOT_FOUND, "id", "The entitlement has been deleted.")


async def return_entitlements(tx: Transaction, which: Condition) -> int:
    """Delete entitlements, return their units to the pools, and say how many were deleted.

    If a pool's tree has a shortfall, the freed units reduce that first.
    """
    sources = pools.c.id.in_(select(entitlements.c.pool_id).where(which))
    tops = await lock_quantities(tx, await tx.records(Pool, pools, sources))
    gone = await tx.all(
        entitlements.delete()
        .where(which)
        .returning(entitlements.c.pool_id, entitlements.c.quantity)
    )
    freed: Counter[int] = Counter()
    for pool_id, quantity in gone:
        freed[pool_id] -= quantity
    await adjust_counters(tx, consumed=freed)
    await reclaim(tx, [top.id for top in tops])
    return len(gone)
