"""Root fields for consumers and entitlements."""

from resolvers.roots import Roots
from schema.common import DeleteInput, DeletePayload, or_none, typed
from schema.consumer import (
    VISIBLE_CONSUMERS,
    ConsumerCreateInput,
    ConsumerPayload,
    ConsumerSecretPayload,
    ConsumerSecretResetInput,
    ConsumerUpdateInput,
)
from schema.context import Context
from schema.entitlement import EntitlementCreateInput, EntitlementPayload
from schema.node import decode_id
from services.consumers.consumer import (
    ConsumerChanges,
    create_consumer,
    delete_consumer,
    reset_secret,
    update_consumer,
)
from services.consumers.entitlement import create_entitlement, delete_entitlement
from services.site import Transaction

roots = Roots()

roots.add_query("consumers", VISIBLE_CONSUMERS)


@roots.query(
    str, "PEM: the CA of hosts' certificates, and of the server's own unless it was given one."
)
async def host_authority(context: Context) -> str:
    return (await context.site.certificates.host_authority()).certificate_pem


@roots.mutation("Creates a consumer, attaches its activation keys, and shows its secret once.")
async def consumer_create(tx: Transaction, input: ConsumerCreateInput) -> ConsumerSecretPayload:
    changes = typed(ConsumerChanges, input, environment_id="Environment")
    consumer_id, secret = await create_consumer(
        tx,
        input.owner_key,
        input.name,
        changes,
        or_none(input.activation_keys),
        skip_unusable_pools=input.skip_unusable_pools,
    )
    return ConsumerSecretPayload(id=consumer_id, secret=secret)


@roots.mutation("Changes a consumer.")
async def consumer_update(tx: Transaction, input: ConsumerUpdateInput) -> ConsumerPayload:
    consumer_id = decode_id("Consumer", input.id, "id")
    changes = typed(ConsumerChanges, input, environment_id="Environment")
    return ConsumerPayload(id=await update_consumer(tx, consumer_id, changes))


@roots.mutation("Gives a consumer a new secret. The old one stops working at once.")
async def consumer_secret_reset(
    tx: Transaction, input: ConsumerSecretResetInput
) -> ConsumerSecretPayload:
    consumer_id, secret = await reset_secret(tx, decode_id("Consumer", input.id, "id"))
    return ConsumerSecretPayload(id=consumer_id, secret=secret)


@roots.mutation("Deletes a consumer. The units of its entitlements come free.")
async def consumer_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_consumer(tx, input.row_id("Consumer"))
    return DeletePayload(deleted_id=input.id)


@roots.mutation("Gives a consumer units of a pool.")
async def entitlement_create(tx: Transaction, input: EntitlementCreateInput) -> EntitlementPayload:
    consumer_id = decode_id("Consumer", input.consumer_id, "consumerId")
    pool_id = decode_id("Pool", input.pool_id, "poolId")
    return EntitlementPayload(id=await create_entitlement(tx, consumer_id, pool_id, input.quantity))


@roots.mutation("Deletes an entitlement. Its units go to the top pool's shortfall first, if any.")
async def entitlement_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_entitlement(tx, input.row_id("Entitlement"))
    return DeletePayload(deleted_id=input.id)
