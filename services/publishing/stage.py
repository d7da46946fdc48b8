"""Environments as stages: which one comes before, and which distributions each has.

The caller holds the lock of the owner's tree.
"""

from sqlalchemy import select

from models.environment import Environment, environments
from models.errors import ErrorCode, Refusal, invalid, listed, quoted
from models.publication import REPOSITORY_OF_DISTRIBUTION, distributions
from services.access import find, lock_owner_of
from services.site import Transaction


async def lock_environment(tx: Transaction, environment_id: int) -> Environment:
    """Lock the tree of an environment's owner, and then read the environment again."""
    environment = await find(tx, Environment, environments, environment_id, "id")
    await lock_owner_of(tx, environment.owner_id)
    return await find(tx, Environment, environments, environment_id, "id")


async def checked_environment(
    tx: Transaction, owner_id: int, environment_id: int | None, field: str = "environmentId"
) -> int | None:
    if environment_id is not None:
        environment = await find(tx, Environment, environments, environment_id, field)
        if environment.owner_id != owner_id:
            raise invalid(field, "The environment belongs to another owner.")
    return environment_id


async def require_no_cycle(tx: Transaction, environment: Environment, prior_id: int | None) -> None:
    siblings = environments.c.owner_id == environment.owner_id
    priors = await tx.pairs(select(*environments.c["id", "prior_id"]).where(siblings))
    while prior_id is not None:
        if prior_id == environment.id:
            message = f"{quoted(environment.name)} would come before itself, which is a cycle."
            raise invalid("priorId", message)
        prior_id = priors.pop(prior_id, None)


async def require_no_distributions(tx: Transaction, environment: Environment, field: str) -> None:
    its_own = distributions.c.environment_id == environment.id
    if base_paths := sorted(await tx.scalars(select(distributions.c.base_path).where(its_own))):
        message = f"The environment {quoted(environment.name)} is served at {listed(base_paths)}."
        raise Refusal(ErrorCode.IN_USE, field, f"{message} Take those distributions out first.")


async def require_only_one(
    tx: Transaction, distribution_id: int, environment_id: int, repository_id: int, field: str
) -> None:
    """Refuse a second distribution of a repository, as promotion could not tell them apart."""
    other = select(distributions.c.base_path).where(
        distributions.c.environment_id == environment_id,
        distributions.c.id != distribution_id,
        REPOSITORY_OF_DISTRIBUTION.in_([repository_id]),
    )
    if base_path := await tx.scalar(other):
        message = f"The environment already serves this repository, at {quoted(base_path)}."
        raise Refusal(ErrorCode.ALREADY_EXISTS, field, message)
