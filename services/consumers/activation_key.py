"""Activation keys: what to attach to a new consumer, under one name."""

import secrets
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from models.consumer import (
    ActivationKey,
    activation_key_pools,
    activation_key_products,
    activation_keys,
)
from models.errors import invalid, quoted
from models.owner import Owner
from models.pool import Pool, pools
from models.product import PRODUCTS
from models.token import hash_secret
from services.access import find, lock_owner, lock_owner_of
from services.audit import audited, concerns
from services.consumers.overrides import ContentOverride, checked_overrides, checked_release
from services.inputs import UNSET, Unset, all_problems, checked_minimum, chosen, require_free_name
from services.products.holdings import require_holdings
from services.publishing.stage import checked_environment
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
    environment_id: int | Unset | None = UNSET
    release: str | Unset | None = UNSET
    content_overrides: Sequence[ContentOverride] | Unset | None = UNSET
    max_consumers: int | Unset | None = UNSET
    registers_by_name: bool | Unset | None = UNSET


@audited("activationKeyCreate", "ActivationKey")
async def create_activation_key(
    tx: Transaction, owner_key: str, name: str, changes: ActivationKeyChanges
) -> tuple[int, str]:
    """Return the new key's id and its secret."""
    owner = await lock_owner(tx, owner_key)
    with all_problems() as check:
        with check:
            await require_free_name(tx, activation_keys, owner.id, name, "an activation key")
        with check:
            await _require_attachable(tx, owner, changes)
        columns = await _checked_columns(tx, owner, changes)
    key_id = await tx.insert(activation_keys, owner_id=owner.id, name=name, **columns)
    await _write_description_and_lists(tx, owner, key_id, changes)
    concerns(tx, key_id, name=name, owner_id=owner.id)
    return key_id, await _new_secret(tx, key_id)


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
        with check:
            await _require_attachable(tx, owner, changes)
        columns = await _checked_columns(tx, owner, changes)
    await tx.update(activation_keys, id, **columns)
    await _write_description_and_lists(tx, owner, id, changes)
    concerns(tx, id, name=name, owner_id=owner.id)
    return id


@audited("activationKeyDelete", "ActivationKey")
async def delete_activation_key(tx: Transaction, key_id: int) -> None:
    key = await find(tx, ActivationKey, activation_keys, key_id, "id", lock=True)
    concerns(tx, key_id, name=key.name, owner_id=key.owner_id)
    await tx.delete(activation_keys, activation_keys.c.id == key_id)


@audited("activationKeySecretReset", "ActivationKey")
async def reset_key_secret(tx: Transaction, id: int) -> tuple[int, str]:
    key = await find(tx, ActivationKey, activation_keys, id, "id", lock=True)
    concerns(tx, id, name=key.name, owner_id=key.owner_id)
    return id, await _new_secret(tx, id)


async def _new_secret(tx: Transaction, key_id: int) -> str:
    # The secret must have no comma, because subscription-manager splits a list of keys there.
    # The prefix lets secret scanners recognise a leaked secret.
    secret = f"chk_{secrets.token_urlsafe(32)}"
    await tx.update(activation_keys, key_id, secret_hash=hash_secret(secret))
    return secret


async def _checked_columns(
    tx: Transaction, owner: Owner, changes: ActivationKeyChanges
) -> dict[str, Any]:
    columns: dict[str, Any] = {}
    with all_problems() as check:
        with check:
            if (environment_id := changes.environment_id) is not UNSET:
                columns["environment_id"] = await checked_environment(tx, owner.id, environment_id)
        with check:
            if changes.release is not UNSET:
                columns["release"] = checked_release(changes.release)
        with check:
            if changes.content_overrides is not UNSET:
                columns["content_overrides"] = checked_overrides(changes.content_overrides)
        if (limit := changes.max_consumers) is not UNSET:
            columns["max_consumers"] = (
                limit if limit is None else checked_minimum("maxConsumers", limit, 1)
            )
    if changes.registers_by_name is not UNSET:
        columns["registers_by_name"] = bool(changes.registers_by_name)
    return columns


async def _write_description_and_lists(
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
