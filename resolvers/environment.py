"""Root fields for environments."""

from resolvers.roots import Roots
from schema.common import DeleteInput, DeletePayload, typed
from schema.environment import EnvironmentCreateInput, EnvironmentPayload, EnvironmentUpdateInput
from schema.node import decode_id
from services.consumers.environment import (
    EnvironmentChanges,
    create_environment,
    delete_environment,
    update_environment,
)
from services.site import Transaction

roots = Roots()


@roots.mutation(
    "Creates an environment. `consumerCreate` and `consumerUpdate` put consumers in it."
)
async def environment_create(tx: Transaction, input: EnvironmentCreateInput) -> EnvironmentPayload:
    changes = typed(EnvironmentChanges, input)
    return EnvironmentPayload(id=await create_environment(tx, input.owner_key, input.name, changes))


@roots.mutation("Changes an environment. It holds for its consumers' next download.")
async def environment_update(tx: Transaction, input: EnvironmentUpdateInput) -> EnvironmentPayload:
    environment_id = decode_id("Environment", input.id, "id")
    changes = typed(EnvironmentChanges, input)
    return EnvironmentPayload(id=await update_environment(tx, environment_id, changes))


@roots.mutation("Deletes an environment that has no consumers.")
async def environment_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_environment(tx, input.row_id("Environment"))
    return DeletePayload(deleted_id=input.id)
