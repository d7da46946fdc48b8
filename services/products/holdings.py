"""An owner's holdings of products and content sets, and the reasons for which it has each.

A holding is dropped when no reason for it is left. The caller holds the lock of the owner's tree.
"""

from collections.abc import Collection
from enum import StrEnum

from sqlalchemy import Exists, Select, exists, or_, select

from models.consumer import activation_key_products, activation_keys
from models.environment import environment_contents, environments
from models.errors import ErrorCode, Refusal, listed, quoted
from models.owner import Owner
from models.pool import PoolOrigin, pool_products, pools
from models.product import (
    CONTENT_SETS,
    PRODUCTS,
    CatalogueKind,
    Holding,
    content_sets,
    product_contents,
    products,
)
from models.publication import distributions
from models.sql import Condition, among
from services.products.instance import delete_unused_instances
from services.site import Transaction


class Reason(StrEnum):
    """Why an owner has a product or content set. Each value names a flag in the mappings."""

    OWN = "own"
    LISTED = "listed"
    LENT = "lent"


_POOLS_OF_PRODUCT = (
    select(pools.c.product_key)
    .join_from(pool_products, pools)
    .where(
        pool_products.c.owner_id == products.c.owner_id,
        pool_products.c.product_key == products.c.key,
    )
)
_KEYS_OF_PRODUCT = select(activation_keys.c.name).where(
    activation_keys.c.id == activation_key_products.c.activation_key_id,
    activation_key_products.c.owner_id == products.c.owner_id,
    activation_key_products.c.product_key == products.c.key,
)
_PRODUCTS_OF_CONTENT_SET = select(products.c.key).where(
    product_contents.c.content_set_instance_id == content_sets.c.instance_id,
    products.c.instance_id == product_contents.c.product_instance_id,
    products.c.owner_id == content_sets.c.owner_id,
)
_ENVIRONMENTS_OF_CONTENT_SET = select(environments.c.name).where(
    environments.c.id == environment_contents.c.environment_id,
    environment_contents.c.owner_id == content_sets.c.owner_id,
    environment_contents.c.content_key == content_sets.c.key,
)
_DISTRIBUTIONS_OF_CONTENT_SET = select(distributions.c.base_path).where(
    distributions.c.owner_id == content_sets.c.owner_id,
    distributions.c.content_key == content_sets.c.key,
)

USERS: dict[CatalogueKind, dict[str, Select[str]]] = {
    PRODUCTS: {"pools of": _POOLS_OF_PRODUCT, "the activation keys": _KEYS_OF_PRODUCT},
    CONTENT_SETS: {
        "the products": _PRODUCTS_OF_CONTENT_SET,
        "the environments": _ENVIRONMENTS_OF_CONTENT_SET,
        "the distributions": _DISTRIBUTIONS_OF_CONTENT_SET,
    },
}
"""Queries for the names of whatever uses a holding, by the phrase that a refusal puts first."""


async def holdings(
    tx: Transaction, kind: CatalogueKind, owner: Owner, keys: Collection[str]
) -> dict[str, Holding]:
    """The owner's holdings of these keys, by key. Keys that it does not have are left out."""
    if not keys:
        return {}
    table = kind.mappings
    found = await tx.records(Holding, table, table.c.owner_id == owner.id, among(table.c.key, keys))
    return {holding.key: holding for holding in found}


async def require_holdings(
    tx: Transaction, kind: CatalogueKind, owner: Owner, keys: Collection[str], field: str
) -> dict[str, Holding]:
    found = await holdings(tx, kind, owner, keys)
    if missing := sorted(set(keys) - found.keys()):
        message = f"{quoted(owner.key)} has no {kind.noun} {listed(missing)}."
        raise Refusal(ErrorCode.NOT_FOUND, field, message)
    return found


async def require_absent(tx: Transaction, kind: CatalogueKind, owner: Owner, key: str) -> None:
    if await holdings(tx, kind, owner, [key]):
        message = f"{quoted(owner.key)} already has a {kind.noun} {quoted(key)}."
        raise Refusal(ErrorCode.ALREADY_EXISTS, kind.key_field, message)


async def find_unlocked(tx: Transaction, kind: CatalogueKind, owner: Owner, key: str) -> Holding:
    """Find a holding, and refuse if a manifest or a lender maintains it."""
    holding = (await require_holdings(tx, kind, owner, [key], kind.key_field))[key]
    if holding.locked:
        keeper = "the owner's manifest" if holding.listed else "the owner that lends it"
        message = f"The {kind.noun} {quoted(key)} is locked: {keeper} maintains it."
        raise Refusal(ErrorCode.LOCKED, kind.key_field, message)
    return holding


def require_fingerprint(kind: CatalogueKind, current: str, expected: str | None) -> None:
    if expected not in (None, current):
        message = f"The {kind.noun} has changed: its fingerprint is {current}."
        raise Refusal(ErrorCode.STALE, "expectedFingerprint", message)


async def delete_own(tx: Transaction, kind: CatalogueKind, owner: Owner, key: str) -> int:
    """Delete a holding that nothing uses, and return its id."""
    holding = await find_unlocked(tx, kind, owner, key)
    this = kind.mappings.c.id == holding.id
    uses = [
        f"{phrase} {listed(names)}"
        for phrase, users in USERS[kind].items()
        if (names := sorted(await tx.scalars(users.where(this).distinct())))
    ]
    if uses:
        message = f"The {kind.noun} {quoted(key)} is used by {' and by '.join(uses)}."
        raise Refusal(ErrorCode.IN_USE, kind.key_field, message)
    await _drop(tx, kind, this)
    return holding.id


async def unlist(tx: Transaction, owner: Owner, kept: Collection[str]) -> set[str]:
    """Clear `listed` on the owner's products other than `kept`, and return their keys.

    Call `drop_unneeded` afterwards.
    """
    gone = (products.c.owner_id == owner.id, products.c.listed, ~among(products.c.key, kept))
    unlisted = products.update().where(*gone).values(listed=False)
    return set(await tx.scalars(unlisted.returning(products.c.key)))


async def drop_unneeded(tx: Transaction, owner_ids: Collection[int]) -> None:
    """Clear the reasons that have ceased to apply, and drop holdings that are left with none."""
    if not owner_ids:
        return
    borrowed = _POOLS_OF_PRODUCT.where(pools.c.origin == PoolOrigin.SPLIT)
    await _end_reason(tx, PRODUCTS, owner_ids, Reason.LENT, borrowed)
    await _drop_without_reason(tx, PRODUCTS, owner_ids)
    for reason in (Reason.LENT, Reason.LISTED):
        holders = _PRODUCTS_OF_CONTENT_SET.where(products.c[reason])
        await _end_reason(tx, CONTENT_SETS, owner_ids, reason, holders)
    await _drop_without_reason(tx, CONTENT_SETS, owner_ids)


async def drop_catalogues(tx: Transaction, owner_ids: Collection[int]) -> None:
    for kind in (PRODUCTS, CONTENT_SETS):
        await _drop(tx, kind, among(kind.mappings.c.owner_id, owner_ids))


def _exists_for_holding(kind: CatalogueKind, users: Select[str]) -> Exists:
    return exists(users.correlate(kind.mappings))


async def _end_reason(
    tx: Transaction,
    kind: CatalogueKind,
    owner_ids: Collection[int],
    reason: Reason,
    grounds: Select[str],
) -> None:
    """Clear a reason on each holding for which the query `grounds` finds no row."""
    table = kind.mappings
    groundless = (
        among(table.c.owner_id, owner_ids),
        table.c[reason],
        ~_exists_for_holding(kind, grounds),
    )
    await tx.execute(table.update().where(*groundless).values({reason.value: False}))


async def _drop_without_reason(
    tx: Transaction, kind: CatalogueKind, owner_ids: Collection[int]
) -> None:
    """Drop the holdings that have no reason. One that is still in use becomes the owner's own."""
    table = kind.mappings
    unwanted = among(table.c.owner_id, owner_ids) & ~or_(*(table.c[reason] for reason in Reason))
    used = or_(*(_exists_for_holding(kind, users) for users in USERS[kind].values()))
    await tx.execute(table.update().where(unwanted, used).values(own=True))
    await _drop(tx, kind, unwanted)


async def _drop(tx: Transaction, kind: CatalogueKind, where: Condition) -> None:
    table = kind.mappings
    instance_ids = await tx.scalars(table.delete().where(where).returning(table.c.instance_id))
    await delete_unused_instances(tx, kind, set(instance_ids))
