"""Consumers: the systems that hold entitlements."""

import uuid
from collections.abc import Collection, Iterable
from typing import Any

from models.base import now, searchable
from models.consumer import Consumer, consumers, entitlements
from models.errors import invalid, quoted
from models.token import hash_secret
from services.access import find, find_owner
from services.audit import audited
from services.consumers.activation_key import activation_of
from services.consumers.entitlement import entitle, give_back
from services.consumers.environment import checked_environment
from services.inputs import checked_text
from services.owners.token import new_secret
from services.site import Transaction

Installed = tuple[str, str | None, str | None, str | None]
"""A product's id, name, version and architecture."""


@audited("consumerCreate", "Consumer")
async def create_consumer(
    tx: Transaction,
    owner_key: str,
    name: str,
    installed_products: Iterable[Installed] | None = None,
    activation_keys: Collection[str] | None = None,
    environment_id: int | None = None,
) -> tuple[int, str]:
    """Answer with the consumer's id and its secret. The keys' pools are attached, all or none."""
    owner = await find_owner(tx, owner_key)
    activation = await activation_of(tx, owner, activation_keys or ())
    installed = list(installed_products or ())
    unnamed = sorted(activation.product_keys - {product[0] for product in installed})
    identity, secret = str(uuid.uuid4()), new_secret()
    consumer_id = await tx.insert(
        consumers,
        owner_id=owner.id,
        uuid=identity,
        environment_id=await checked_environment(tx, owner.id, environment_id),
        secret_hash=hash_secret(secret),
        installed_products=_checked([*installed, *((key, None, None, None) for key in unnamed)]),
        created_at=now(),
        **_named(name, identity),
    )
    if activation.quantities:
        await entitle(tx, consumer_id, activation.quantities, "activationKeys", "activationKeys")
    return consumer_id, secret


@audited("consumerUpdate", "Consumer")
async def update_consumer(tx: Transaction, id: int, **changes: Any) -> int:
    consumer = await find(tx, Consumer, consumers, id, "id", lock=True)
    values = _named(changes.get("name", consumer.name), consumer.uuid)
    if "installed_products" in changes:
        values["installed_products"] = _checked(changes["installed_products"] or ())
    if "environment_id" in changes:
        chosen = changes["environment_id"]
        values["environment_id"] = await checked_environment(tx, consumer.owner_id, chosen)
    await tx.update(consumers, id, **values)
    return id


@audited("consumerSecretReset", "Consumer")
async def reset_secret(tx: Transaction, id: int) -> tuple[int, str]:
    await find(tx, Consumer, consumers, id, "id", lock=True)
    secret = new_secret()
    await tx.update(consumers, id, secret_hash=hash_secret(secret))
    return id, secret


@audited("consumerDelete", "Consumer")
async def delete_consumer(tx: Transaction, consumer_id: int) -> None:
    await find(tx, Consumer, consumers, consumer_id, "id", lock=True)
    await give_back(tx, entitlements.c.consumer_id == consumer_id)
    await tx.delete(consumers, consumers.c.id == consumer_id)


def _named(name: str | None, identity: str) -> dict[str, Any]:
    return {"name": checked_text("name", name), "search_text": searchable(name, identity)}


def _checked(installed: Iterable[Installed]) -> list[dict[str, str | None]] | None:
    by_id: dict[str, dict[str, str | None]] = {}
    for index, (key, *details) in enumerate(installed):
        place = f"installedProducts.{index}"
        field = f"{place}.productId"
        product: dict[str, str | None] = {"product_id": checked_text(field, key)}
        for name, text in zip(("name", "version", "arch"), details, strict=True):
            product[name] = checked_text(f"{place}.{name}", text) if text and text.strip() else None
        if by_id.setdefault(key, product) != product:
            raise invalid(field, f"{quoted(key)} is given twice, with different values.")
    return [by_id[key] for key in sorted(by_id)] or None
