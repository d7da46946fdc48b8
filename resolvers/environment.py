"""Root fields for environments."""

from collections.abc import Sequence

from resolvers.roots import Roots
from schema.common import DeleteInput, DeletePayload, or_none, typed
from schema.environment import EnvironmentCreateInput, EnvironmentPayload, EnvironmentUpdateInput
from schema.node import decode_id
from schema.promotion import EnvironmentPromoteInput, EnvironmentRollBackInput, PromotionPayload
from services.consumers.environment import (
    EnvironmentChanges,
    create_environment,
    delete_environment,
    update_environment,
)
from services.publishing.promotion import promote, roll_back
from services.site import Transaction

roots = Roots()


@roots.mutation(
    "Creates an environment. `consumerCreate` and `consumerUpdate` put consumers in it."
)
async def environment_create(tx: Transaction, input: EnvironmentCreateInput) -> EnvironmentPayload:
    changes = typed(EnvironmentChanges, input, prior_id="Environment")
    return EnvironmentPayload(id=await create_environment(tx, input.owner_key, input.name, changes))


@roots.mutation("Changes an environment. It holds for its consumers' next download.")
async def environment_update(tx: Transaction, input: EnvironmentUpdateInput) -> EnvironmentPayload:
    environment_id = decode_id("Environment", input.id, "id")
    changes = typed(EnvironmentChanges, input, prior_id="Environment")
    return EnvironmentPayload(id=await update_environment(tx, environment_id, changes))


@roots.mutation("Deletes an environment that has no consumers or distributions, and is no prior.")
async def environment_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_environment(tx, input.row_id("Environment"))
    return DeletePayload(deleted_id=input.id)


@roots.mutation(
    "Makes an environment serve what its prior serves, all or none. A distribution that it lacks "
    "is created at `{environment}/{repository}`."
)
async def environment_promote(tx: Transaction, input: EnvironmentPromoteInput) -> PromotionPayload:
    environment_id = decode_id("Environment", input.id, "id")
    moves = await promote(
        tx,
        environment_id,
        _row_ids("Repository", input.repository_ids, "repositoryIds"),
        _row_ids("Publication", input.expected_publication_ids, "expectedPublicationIds"),
        input.dry_run,
        input.allow_release_change or None,
    )
    return PromotionPayload(id=environment_id, moves=moves)


@roots.mutation("Undoes an environment's last promotion, all or none. It goes back one step only.")
async def environment_roll_back(
    tx: Transaction, input: EnvironmentRollBackInput
) -> PromotionPayload:
    environment_id = decode_id("Environment", input.id, "id")
    moves = await roll_back(tx, environment_id, input.dry_run)
    return PromotionPayload(id=environment_id, moves=moves)


def _row_ids(type_name: str, member: Sequence[str] | None, field: str) -> list[int] | None:
    if (ids := or_none(member)) is None:
        return None
    return [decode_id(type_name, one, f"{field}.{index}") for index, one in enumerate(ids)]
