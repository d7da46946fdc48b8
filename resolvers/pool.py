"""Root fields for pools."""

from resolvers.roots import Roots
from schema.common import DeleteInput, DeletePayload, or_none, typed
from schema.entitlement import PoolReconcileInput, PoolReconcilePayload
from schema.node import decode_id
from schema.pool import PoolCreateInput, PoolPayload, PoolResizeInput, PoolSplitInput
from schema.pool_lists import VISIBLE_POOLS
from schema.pool_update import PoolUpdateInput
from services.pools.pool import PoolOptions, create_pool, delete_pool, resize_pool, split_pool
from services.pools.shortfall import reconcile
from services.pools.update import PoolChanges, update_pool
from services.site import Transaction

roots = Roots()

roots.add_query("pools", VISIBLE_POOLS)


@roots.mutation("Creates a custom pool.")
async def pool_create(tx: Transaction, input: PoolCreateInput) -> PoolPayload:
    pool_id = await create_pool(
        tx,
        input.owner_key,
        input.product_id,
        or_none(input.quantity),
        unlimited=input.unlimited,
        options=typed(PoolOptions, input),
    )
    return PoolPayload(id=pool_id)


@roots.mutation(
    "Gives part of a pool to an owner below, and lends it the pool's products. "
    "Answers with the new sub-pool."
)
async def pool_split(tx: Transaction, input: PoolSplitInput) -> PoolPayload:
    pool_id = decode_id("Pool", input.pool_id, "poolId")
    return PoolPayload(id=await split_pool(tx, pool_id, input.owner_key, input.quantity))


@roots.mutation(
    "Sets what a custom pool or a sub-pool is granted. A sub-pool's difference comes from or "
    "returns to its parent; growing it takes an admin of the parent pool's owner."
)
async def pool_resize(tx: Transaction, input: PoolResizeInput) -> PoolPayload:
    pool_id = decode_id("Pool", input.pool_id, "poolId")
    return PoolPayload(id=await resize_pool(tx, pool_id, input.granted))


@roots.mutation("Renews a custom pool or changes its other terms, with those of its sub-pools.")
async def pool_update(tx: Transaction, input: PoolUpdateInput) -> PoolPayload:
    pool_id = decode_id("Pool", input.pool_id, "poolId")
    return PoolPayload(id=await update_pool(tx, pool_id, typed(PoolChanges, input)))


@roots.mutation("Deletes a pool with all below it. A sub-pool's units return to its parent.")
async def pool_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_pool(tx, input.row_id("Pool"))
    return DeletePayload(deleted_id=input.id)


@roots.mutation(
    "Revokes exactly a pool's `shortfall`, newest entitlement in the whole tree first. "
    "Sub-pools shrink by what they lose."
)
async def pool_reconcile(tx: Transaction, input: PoolReconcileInput) -> PoolReconcilePayload:
    pool_id = decode_id("Pool", input.pool_id, "poolId")
    return PoolReconcilePayload(id=pool_id, revocations=await reconcile(tx, pool_id, input.dry_run))
