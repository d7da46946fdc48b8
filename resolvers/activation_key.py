"""Root fields for activation keys."""

from resolvers.roots import Roots
from schema.activation_key import (
    ActivationKeyCreateInput,
    ActivationKeyPayload,
    ActivationKeyUpdateInput,
)
from schema.common import DeleteInput, DeletePayload, given
from services.consumers.activation_key import (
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
    return ActivationKeyPayload(id=await create_activation_key(tx, **given(input, pool_id="Pool")))


@roots.mutation("Changes an activation key. Consumers that were made with it stay as they are.")
async def activation_key_update(
    tx: Transaction, input: ActivationKeyUpdateInput
) -> ActivationKeyPayload:
    values = given(input, id="ActivationKey", pool_id="Pool")
    return ActivationKeyPayload(id=await update_activation_key(tx, **values))


@roots.mutation("Deletes an activation key. Consumers that were made with it stay as they are.")
async def activation_key_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_activation_key(tx, input.row_id("ActivationKey"))
    return DeletePayload(deleted_id=input.id)
