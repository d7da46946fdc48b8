"""Activation keys: what to attach to a new consumer, under one name."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from sqlalchemy import func, select

from models.consumer import (
    ActivationKey,
    activation_key_pools,
    activation_key_products,
    activation_keys,
)
from models.errors import ErrorCode, Refusal, invalid, listed, quoted
from models.owner import Owner
from models.pool import Pool, pools
from models.product import PRODUCTS
from models.sql import among
from services.access import find, lock_owner, lock_owner_of
from services.audit import audited, concerns
from services.inputs import UNSET, Unset, all_problems, checked_minimum, chosen, require_free_name
from services.products.holdings import require_holdings
from services.site import Transaction


@dataclass(frozen=True, slots=True)
class KeyPool:
    pool_id: int
    quantity: int


@dataclass(frozen=True, slots=True, kw_only=True)
class ActivationKeyChanges:
    name: str | Unset | None = UNSET
    description: str | Unset | None = UNSET
    pools: Sequence[KeyPool] | Unset | None = UNSET
    product_ids: Collection[str] | Unset | None = UNSET


@dataclass(frozen=True, slots=True)
class Activation:
    quantities: Mapping[int, int]
    """By pool id."""
    product_keys: set[str]


@audited("activationKeyCreate", "ActivationKey")
async def create_activation_key(
    tx: Transaction, owner_key: str, name: str, changes: ActivationKeyChanges
) -> int:
    owner = await lock_owner(tx, owner_key)
    with all_problems() as check:
        with check:
            await require_free_name(tx, activation_keys, owner.id, name, "an activation key")
        await _require_attachable(tx, owner, changes)
    key_id = await tx.insert(activation_keys, owner_id=owner.id, name=name)
    await _change(tx, owner, key_id, changes)
    concerns(tx, key_id, name=name, owner_id=owner.id)
    return key_id


@audited("activationKeyUpdate", "ActivationKey")
async def update_activation_key(tx: Transaction, id: int, changes: ActivationKeyChanges) -> int:
    key = await find(tx, ActivationKey, activation_keys, id, "id")
    owner = await lock_owner_of(tx, key.owner_id)
    key = await find(tx, ActivationKey, activation_keys, id, "id", lock=True)
    name = chosen(changes.name, key.name)
    with all_problems() as check:
        with check:
            if name != key.name:
                await require_free_name(tx, activation_keys, owner.id, name, "an activation key")
                await tx.update(activation_keys, id, name=name)
        await _require_attachable(tx, owner, changes)
    await _change(tx, owner, id, changes)
    concerns(tx, id, name=name, owner_id=owner.id)
    return id


@audited("activationKeyDelete", "ActivationKey")
async def delete_activation_key(tx: Transaction, key_id: int) -> None:
    key = await find(tx, ActivationKey, activation_keys, key_id, "id", lock=True)
    concerns(tx, key_id, name=key.name, owner_id=key.owner_id)
    await tx.delete(activation_keys, activation_keys.c.id == key_id)


async def activation_of(tx: Transaction, owner: Owner, names: Collection[str]) -> Activation:
    """What the keys give together. A pool that several name is attached once, at the most asked."""
    if not names:
        return Activation({}, set())
    named = (activation_keys.c.owner_id == owner.id, among(activation_keys.c.name, names))
    # Locked, or a key that changes between the reads below would be attached in part.
    keys = await tx.records(ActivationKey, activation_keys, *named, lock=True)
    ids = {key.name: key.id for key in keys}
    if missing := sorted(set(names) - ids.keys()):
        message = f"{quoted(owner.key)} has no activation key {listed(missing)}."
        raise Refusal(ErrorCode.NOT_FOUND, "activationKeys", message)
    quantities = (
        select(activation_key_pools.c.pool_id, func.max(activation_key_pools.c.quantity))
        .where(among(activation_key_pools.c.activation_key_id, ids.values()))
        .group_by(activation_key_pools.c.pool_id)
    )
    product_keys = select(activation_key_products.c.product_key).where(
        among(activation_key_products.c.activation_key_id, ids.values())
    )
    return Activation(await tx.pairs(quantities), set(await tx.scalars(product_keys)))


async def _change(
    tx: Transaction, owner: Owner, key_id: int, changes: ActivationKeyChanges
) -> None:
    if changes.description is not UNSET:
        await tx.update(activation_keys, key_id, description=changes.description or None)
    if changes.pools is not UNSET:
        await tx.delete(activation_key_pools, activation_key_pools.c.activation_key_id == key_id)
        await tx.insert_many(
            activation_key_pools,
            ("activation_key_id", "pool_id", "quantity"),
            [(key_id, one.pool_id, one.quantity) for one in changes.pools or ()],
        )
    if changes.product_ids is not UNSET:
        keys = set(changes.product_ids or ())
        table = activation_key_products
        await tx.delete(table, table.c.activation_key_id == key_id)
        names = ("activation_key_id", "owner_id", "product_key")
        await tx.insert_many(table, names, [(key_id, owner.id, key) for key in keys])


async def _require_attachable(tx: Transaction, owner: Owner, changes: ActivationKeyChanges) -> None:
    wanted = () if changes.pools is UNSET else changes.pools or ()
    seen: set[int] = set()
    with all_problems() as check:
        for index, one in enumerate(wanted):
            field = f"pools.{index}.poolId"
            with check:
                if (await find(tx, Pool, pools, one.pool_id, field)).owner_id != owner.id:
                    message = f"The pool belongs to another owner than {quoted(owner.key)}."
                    raise invalid(field, message)
                if one.pool_id in seen:
                    raise invalid(field, "The pool is given twice.")
                seen.add(one.pool_id)
            with check:
                checked_minimum(f"pools.{index}.quantity", one.quantity, 1)
        if changes.product_ids is not UNSET:
            await require_holdings(tx, PRODUCTS, owner, changes.product_ids or (), "productIds")
