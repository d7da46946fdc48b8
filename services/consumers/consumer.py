"""Consumers: the systems that hold entitlements."""

import uuid
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from models.base import now
from models.consumer import Consumer, consumer_name_columns, consumers, entitlements
from models.errors import invalid, quoted
from models.sizes import require_within_limits
from models.token import hash_secret
from services.access import find, find_owner
from services.audit import audited, concerns
from services.consumers.activation import FIELD, Activation, activation_of, record_activation
from services.consumers.entitlement import entitle, return_entitlements
from services.consumers.overrides import ContentOverride, checked_overrides, checked_release
from services.consumers.profile import reported_profile, set_profile
from services.consumers.profile_input import ProfileReport
from services.inputs import UNSET, Unset, all_problems, checked_text, chosen
from services.owners.token import new_secret
from services.publishing.stage import checked_environment
from services.site import Transaction


@dataclass(frozen=True, slots=True)
class InstalledProduct:
    product_id: str
    name: str | None = None
    version: str | None = None
    arch: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class ConsumerChanges:
    name: str | Unset | None = UNSET
    installed_products: Sequence[InstalledProduct] | Unset | None = UNSET
    environment_id: int | Unset | None = UNSET
    release: str | Unset | None = UNSET
    content_overrides: Sequence[ContentOverride] | Unset | None = UNSET
    profile: ProfileReport | Unset | None = UNSET


_NO_CHANGES = ConsumerChanges()


@audited("consumerCreate", "Consumer")
async def create_consumer(
    tx: Transaction,
    owner_key: str,
    name: str,
    changes: ConsumerChanges = _NO_CHANGES,
    activation_keys: Collection[str] | None = None,
    *,
    skip_unusable_pools: bool = False,
) -> tuple[int, str]:
    """Return the new consumer's id and its secret. `changes` overrides the activation keys."""
    owner = await find_owner(tx, owner_key)
    installed = chosen(changes.installed_products, None) or ()
    environment_id = chosen(changes.environment_id, None)
    activation = Activation()
    consumer_uuid, secret = str(uuid.uuid4()), new_secret()
    with all_problems() as check:
        with check:
            activation = await activation_of(tx, owner, activation_keys or ())
            from_keys = sorted(activation.product_keys - {one.product_id for one in installed})
            installed = [*installed, *map(InstalledProduct, from_keys)]
            # `write` checked the size of the input only, which lacked the keys' products.
            require_within_limits(tx.site.limits, {"installed_products": installed})
        with check:
            await checked_environment(tx, owner.id, environment_id)
        with check:
            installed_products = _checked_installed_products(installed)
        with check:
            release = checked_release(chosen(changes.release, None))
        name_columns = _checked_name_columns(name, consumer_uuid)
    consumer_id = await tx.insert(
        consumers,
        owner_id=owner.id,
        uuid=consumer_uuid,
        environment_id=environment_id or activation.environment_id,
        release=release or activation.release,
        content_overrides=checked_overrides(activation.overrides),
        secret_hash=hash_secret(secret),
        installed_products=installed_products,
        created_at=now(),
        **name_columns,
    )
    await record_activation(tx, activation, consumer_id)
    if wanted := activation.quantities:
        await entitle(tx, consumer_id, wanted, FIELD, FIELD, skip_unusable=skip_unusable_pools)
    concerns(tx, consumer_id, name=name, owner_id=owner.id)
    return consumer_id, secret


@audited("consumerUpdate", "Consumer")
async def update_consumer(tx: Transaction, id: int, changes: ConsumerChanges) -> int:
    consumer = await find(tx, Consumer, consumers, id, "id", lock=True)
    with all_problems() as check:
        with check:
            columns = await changed_columns(tx, consumer, changes)
        if (report := changes.profile) is not UNSET:
            profile = await reported_profile(tx, consumer, report, "profile.") if report else None
            await set_profile(tx, consumer, profile)
    await tx.update(consumers, id, **columns)
    concerns(tx, id, name=columns.get("name", consumer.name), owner_id=consumer.owner_id)
    return id


async def changed_columns(
    tx: Transaction, consumer: Consumer, changes: ConsumerChanges
) -> dict[str, Any]:
    """Validate the changes, and return the columns whose values would change."""
    values: dict[str, Any] = {}
    with all_problems() as check:
        with check:
            name_columns = _checked_name_columns(chosen(changes.name, consumer.name), consumer.uuid)
        with check:
            if changes.installed_products is not UNSET:
                values["installed_products"] = _checked_installed_products(
                    changes.installed_products or ()
                )
        with check:
            if (environment_id := changes.environment_id) is not UNSET:
                values["environment_id"] = await checked_environment(
                    tx, consumer.owner_id, environment_id
                )
        with check:
            if changes.release is not UNSET:
                values["release"] = checked_release(changes.release)
        if changes.content_overrides is not UNSET:
            values["content_overrides"] = checked_overrides(changes.content_overrides)
    changed = {name: value for name, value in values.items() if value != getattr(consumer, name)}
    return changed if name_columns["name"] == consumer.name else changed | name_columns


@audited("consumerSecretReset", "Consumer")
async def reset_secret(tx: Transaction, id: int) -> tuple[int, str]:
    consumer = await find(tx, Consumer, consumers, id, "id", lock=True)
    concerns(tx, id, name=consumer.name, owner_id=consumer.owner_id)
    secret = new_secret()
    await tx.update(consumers, id, secret_hash=hash_secret(secret))
    return id, secret


@audited("consumerDelete", "Consumer")
async def delete_consumer(tx: Transaction, consumer_id: int) -> None:
    consumer = await find(tx, Consumer, consumers, consumer_id, "id", lock=True)
    concerns(tx, consumer_id, name=consumer.name, owner_id=consumer.owner_id)
    await return_entitlements(tx, entitlements.c.consumer_id == consumer_id)
    await set_profile(tx, consumer, None)
    await tx.delete(consumers, consumers.c.id == consumer_id)


def _checked_name_columns(name: str | None, consumer_uuid: str) -> dict[str, str]:
    return consumer_name_columns(checked_text("name", name), consumer_uuid)


def _checked_installed_products(
    installed: Iterable[InstalledProduct],
) -> list[dict[str, str | None]] | None:
    by_id: dict[str, dict[str, str | None]] = {}
    with all_problems() as check:
        for index, one in enumerate(installed):
            place = f"installedProducts.{index}"
            with check:
                product = _checked_product(place, one)
                if by_id.setdefault(one.product_id, product) != product:
                    message = f"{quoted(one.product_id)} is given twice, with different values."
                    raise invalid(f"{place}.productId", message)
    return [by_id[key] for key in sorted(by_id)] or None


def _checked_product(place: str, one: InstalledProduct) -> dict[str, str | None]:
    product: dict[str, str | None] = {}
    with all_problems() as check:
        with check:
            product["product_id"] = checked_text(f"{place}.productId", one.product_id)
        for name, text in (("name", one.name), ("version", one.version), ("arch", one.arch)):
            with check:
                is_given = text and text.strip()
                product[name] = checked_text(f"{place}.{name}", text) if is_given else None
    return product
