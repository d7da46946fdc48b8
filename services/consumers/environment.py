"""Creating, changing and deleting environments."""

from collections.abc import Collection
from dataclasses import dataclass

from sqlalchemy import select

from models.consumer import activation_keys, consumers
from models.environment import environment_contents, environments
from models.errors import ErrorCode, Refusal, counted, listed, quoted
from models.owner import Owner
from models.product import CONTENT_SETS
from models.promotion import promoted, promoted_in
from services.access import lock_owner, owner_of
from services.audit import audited, concerns
from services.inputs import UNSET, Unset, all_problems, chosen, require_free_name
from services.products.holdings import require_holdings
from services.publishing.stage import (
    checked_environment,
    lock_environment,
    require_no_cycle,
    require_no_distributions,
)
from services.site import Transaction


@dataclass(frozen=True, slots=True, kw_only=True)
class EnvironmentChanges:
    name: str | Unset | None = UNSET
    description: str | Unset | None = UNSET
    content_ids: Collection[str] | Unset | None = UNSET
    prior_id: int | Unset | None = UNSET


@audited("environmentCreate", "Environment")
async def create_environment(
    tx: Transaction, owner_key: str, name: str, changes: EnvironmentChanges
) -> int:
    owner = await lock_owner(tx, owner_key)
    with all_problems() as check:
        with check:
            await require_free_name(tx, environments, owner.id, name, "an environment")
        with check:
            await checked_environment(tx, owner.id, chosen(changes.prior_id, None), "priorId")
        await _require_contents(tx, owner, changes)
    environment_id = await tx.insert(environments, owner_id=owner.id, name=name)
    await _write_changes(tx, owner, environment_id, changes)
    concerns(tx, environment_id, name=name, owner_id=owner.id)
    return environment_id


@audited("environmentUpdate", "Environment")
async def update_environment(tx: Transaction, id: int, changes: EnvironmentChanges) -> int:
    environment = await lock_environment(tx, id)
    owner = await owner_of(tx, environment.owner_id)
    name = chosen(changes.name, environment.name)
    with all_problems() as check:
        with check:
            if name != environment.name:
                await require_free_name(tx, environments, owner.id, name, "an environment")
                # The name decides which consumers the environment's distributions are served to.
                await require_no_distributions(tx, environment, "name")
                await tx.update(environments, id, name=name)
        with check:
            if prior_id := chosen(changes.prior_id, None):
                await checked_environment(tx, owner.id, prior_id, "priorId")
                await require_no_cycle(tx, environment, prior_id)
        await _require_contents(tx, owner, changes)
    await _write_changes(tx, owner, id, changes)
    concerns(tx, id, name=name, owner_id=owner.id)
    return id


@audited("environmentDelete", "Environment")
async def delete_environment(tx: Transaction, environment_id: int) -> None:
    environment = await lock_environment(tx, environment_id)
    concerns(tx, environment_id, name=environment.name, owner_id=environment.owner_id)
    # Without their environment, the consumers could download more than before.
    members = select(consumers.c.name).where(consumers.c.environment_id == environment_id)
    if names := sorted(await tx.scalars(members)):
        held = f"{counted(len(names), 'consumer')}: {listed(names)}"
        message = f"The environment {quoted(environment.name)} has {held}."
        raise Refusal(ErrorCode.IN_USE, "id", message)
    keys = select(activation_keys.c.name).where(activation_keys.c.environment_id == environment_id)
    if names := sorted(await tx.scalars(keys)):
        message = f"The activation key {listed(names)} puts hosts in {quoted(environment.name)}."
        raise Refusal(ErrorCode.IN_USE, "id", message)
    await require_no_distributions(tx, environment, "id")
    later = select(environments.c.name).where(environments.c.prior_id == environment_id)
    if names := sorted(await tx.scalars(later)):
        message = f"The environment {quoted(environment.name)} is the prior of {listed(names)}."
        raise Refusal(ErrorCode.IN_USE, "id", message)
    await tx.delete(environments, environments.c.id == environment_id)


async def _require_contents(tx: Transaction, owner: Owner, changes: EnvironmentChanges) -> None:
    if changes.content_ids is not UNSET:
        await require_holdings(tx, CONTENT_SETS, owner, changes.content_ids or (), "contentIds")


async def _write_changes(
    tx: Transaction, owner: Owner, environment_id: int, changes: EnvironmentChanges
) -> None:
    if changes.description is not UNSET:
        await tx.update(environments, environment_id, description=changes.description or None)
    if changes.prior_id is not UNSET:
        await tx.update(environments, environment_id, prior_id=changes.prior_id)
    if changes.content_ids is not UNSET:
        keys = set(changes.content_ids or ())
        table = environment_contents
        await tx.delete(table, table.c.environment_id == environment_id)
        names = ("environment_id", "owner_id", "content_key")
        await tx.insert_many(table, names, [(environment_id, owner.id, key) for key in keys])
        # The user has set the list, so rolling back a promotion must not remove anything from it.
        promoted_here = promoted.c.distribution_id.in_(promoted_in(environment_id))
        await tx.execute(promoted.update().where(promoted_here).values(added_content_key=None))
