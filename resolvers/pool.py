"""Root fields for pools."""

from resolvers.roots import Roots
from schema.common import DeleteInput, DeletePayload, given
from schema.pool import PoolCreateInput, PoolPayload, PoolResizeInput, PoolSplitInput
from services.pool import create_pool, delete_pool, resize_pool, split_pool
from services.site import Transaction

roots = Roots()


@roots.mutation("Creates a custom pool.")
async def pool_create(tx: Transaction, input: PoolCreateInput) -> PoolPayload:
    return PoolPayload(id=await create_pool(tx, **given(input)))


@roots.mutation(
    "Gives part of a pool to an owner below, and lends it the pool's products. "
    "Answers with the new sub-pool."
)
async def pool_split(tx: Transaction, input: PoolSplitInput) -> PoolPayload:
    return PoolPayload(id=await split_pool(tx, **given(input, pool_id="Pool")))


@roots.mutation(
    "Sets what a custom pool or a sub-pool is granted. A sub-pool's difference comes from or "
    "returns to its parent; growing it takes an admin of the parent pool's owner."
)
async def pool_resize(tx: Transaction, input: PoolResizeInput) -> PoolPayload:
    return PoolPayload(id=await resize_pool(tx, **given(input, pool_id="Pool")))


@roots.mutation("Deletes a pool with all below it. A sub-pool's units return to its parent.")
async def pool_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_pool(tx, input.row_id("Pool"))
    return DeletePayload(deleted_id=input.id)
