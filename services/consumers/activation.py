"""The combined effect of the activation keys that a new consumer is created with."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from sqlalchemy import func, select

from models.consumer import (
    ActivationKey,
    activation_key_pools,
    activation_key_products,
    activation_keys,
    activations,
)
from models.errors import ErrorCode, Refusal, counted, invalid, listed, quoted
from models.owner import ContentAccess, Owner
from models.sql import among
from services.consumers.overrides import ContentOverride, overrides_of
from services.site import Transaction

FIELD = "activationKeys"


@dataclass(frozen=True, slots=True)
class Activation:
    keys: Sequence[ActivationKey] = ()
    """The keys in the order in which they were given. A later key's release and overrides win."""
    quantities: Mapping[int, int] = field(default_factory=dict)
    """The units to attach, by pool id."""
    product_keys: frozenset[str] = frozenset()

    @property
    def environment_id(self) -> int | None:
        return next((key.environment_id for key in self.keys if key.environment_id), None)

    @property
    def release(self) -> str | None:
        return next((key.release for key in reversed(self.keys) if key.release), None)

    @property
    def overrides(self) -> list[ContentOverride]:
        return [one for key in self.keys for one in overrides_of(key.content_overrides)]


async def activation_of(tx: Transaction, owner: Owner, names: Collection[str]) -> Activation:
    """Combine the named keys. A pool that several name is attached at their largest quantity."""
    if not names:
        return Activation()
    keys = await _usable_keys(tx, owner, names)
    ids = [key.id for key in keys]
    quantities = (
        select(activation_key_pools.c.pool_id, func.max(activation_key_pools.c.quantity))
        .where(among(activation_key_pools.c.activation_key_id, ids))
        .group_by(activation_key_pools.c.pool_id)
    )
    product_keys = select(activation_key_products.c.product_key).where(
        among(activation_key_products.c.activation_key_id, ids)
    )
    takes_units = owner.content_access == ContentAccess.ENTITLEMENTS
    return Activation(
        keys,
        await tx.pairs(quantities) if takes_units else {},
        frozenset(await tx.scalars(product_keys)),
    )


async def record_activation(tx: Transaction, activation: Activation, consumer_id: int) -> None:
    rows = [(key.id, consumer_id) for key in activation.keys]
    await tx.insert_many(activations, ("activation_key_id", "consumer_id"), rows)


async def _usable_keys(
    tx: Transaction, owner: Owner, names: Collection[str]
) -> list[ActivationKey]:
    named = (activation_keys.c.owner_id == owner.id, among(activation_keys.c.name, names))
    # The keys are locked, so that none changes while it is applied, and so that two consumers
    # cannot both take the last place under `max_consumers`.
    found = {
        key.name: key for key in await tx.records(ActivationKey, activation_keys, *named, lock=True)
    }
    if missing := sorted(set(names) - found.keys()):
        message = f"{quoted(owner.key)} has no activation key {listed(missing)}."
        raise Refusal(ErrorCode.NOT_FOUND, FIELD, message)
    keys = [found[name] for name in dict.fromkeys(names)]
    with_environment = [key for key in keys if key.environment_id]
    if len({key.environment_id for key in with_environment}) > 1:
        which = listed([key.name for key in with_environment])
        raise invalid(FIELD, f"The activation keys {which} name different environments.")
    for key in keys:
        uses = activations.c.activation_key_id == key.id
        if key.max_consumers is not None and await tx.count(activations, uses) >= key.max_consumers:
            limit = counted(key.max_consumers, "consumer")
            message = f"The activation key {quoted(key.name)} has reached its limit of {limit}."
            raise Refusal(ErrorCode.LIMIT_EXCEEDED, FIELD, message)
    return keys
