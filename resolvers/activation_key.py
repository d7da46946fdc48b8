"""Root fields for activation keys."""

from resolvers.roots import Roots
from schema.activation_key import (
    ActivationKeyCreateInput,
    ActivationKeyPayload,
    ActivationKeySecretResetInput,
    ActivationKeyUpdateInput,
)
from schema.common import DeleteInput, DeletePayload, typed
from schema.node import decode_id
from services.consumers.activation_key import (
    ActivationKeyChanges,
    create_activation_key,
    delete_activation_key,
    reset_key_secret,
    update_activation_key,
)
from services.site import Transaction

roots = Roots()


@roots.mutation("Creates an activation key, and shows its secret once.")
async def activation_key_create(
    tx: Transaction, input: ActivationKeyCreateInput
) -> ActivationKeyPayload:
    changes = typed(ActivationKeyChanges, input, pool_id="Pool", environment_id="Environment")
    key_id, secret = await create_activation_key(tx, input.owner_key, input.name, changes)
    return ActivationKeyPayload(id=key_id, secret=secret)


@roots.mutation("Changes an activation key. Consumers that were made with it stay as they are.")
async def activation_key_update(
    tx: Transaction, input: ActivationKeyUpdateInput
) -> ActivationKeyPayload:
    changes = typed(ActivationKeyChanges, input, pool_id="Pool", environment_id="Environment")
    key_id = decode_id("ActivationKey", input.id, "id")
    return ActivationKeyPayload(id=await update_activation_key(tx, key_id, changes))


@roots.mutation("Gives a key a new secret. The old one stops working, and registered hosts stay.")
async def activation_key_secret_reset(
    tx: Transaction, input: ActivationKeySecretResetInput
) -> ActivationKeyPayload:
    key_id, secret = await reset_key_secret(tx, decode_id("ActivationKey", input.id, "id"))
    return ActivationKeyPayload(id=key_id, secret=secret)


@roots.mutation("Deletes an activation key. Consumers that were made with it stay as they are.")
async def activation_key_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_activation_key(tx, input.row_id("ActivationKey"))
    return DeletePayload(deleted_id=input.id)
