"""Root fields for activation keys."""

from resolvers.roots import Roots
from schema.activation_key import (
    ActivationKeyCreateInput,
    ActivationKeyPayload,
    ActivationKeyUpdateInput,
)
from schema.common import DeleteInput, DeletePayload, typed
from schema.node import decode_id
from services.consumers.activation_key import (
    ActivationKeyChanges,
    create_activation_key,
    delete_activation_key,
    update_activation_key,
)
from services.site import Transaction

roots = Roots()


@roots.mutation("Creates an activation key.")
async def activation_key_create(
    tx: Transaction, input: ActivationKeyCreateInput
) -> ActivationKeyPayload:
    changes = typed(ActivationKeyChanges, input, pool_id="Pool")
    key_id = await create_activation_key(tx, input.owner_key, input.name, changes)
    return ActivationKeyPayload(id=key_id)


@roots.mutation("Changes an activation key. Consumers that were made with it stay as they are.")
async def activation_key_update(
    tx: Transaction, input: ActivationKeyUpdateInput
) -> ActivationKeyPayload:
    changes = typed(ActivationKeyChanges, input, pool_id="Pool")
    key_id = decode_id("ActivationKey", input.id, "id")
    return ActivationKeyPayload(id=await update_activation_key(tx, key_id, changes))


@roots.mutation("Deletes an activation key. Consumers that were made with it stay as they are.")
async def activation_key_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_activation_key(tx, input.row_id("ActivationKey"))
    return DeletePayload(deleted_id=input.id)
