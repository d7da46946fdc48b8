"""Writing one migrated owner, with all that it has."""

import hashlib
from collections import Counter
from collections.abc import Collection

from sqlalchemy import select

from formats.certificates import certified_digest
from models.base import searchable
from models.consumer import (
    activation_key_pools,
    activation_key_products,
    activation_keys,
    consumers,
    entitlements,
)
from models.environment import environment_contents, environments
from models.manifest import manifests
from models.migrated import kept_certificates, legacy_certificates, migrated_owners
from models.owner import Owner, owners
from models.sql import among
from services.access import owner_of
from services.candlepin.mapping import Plan, moment
from services.catalogue import Reason
from services.instance import store_content_sets, store_products
from services.owner import create_owner
from services.pool_terms import add_pool
from services.sharing import Bundle, put
from services.site import Transaction


async def write_owner(tx: Transaction, plan: Plan) -> None:
    row = plan.owner
    name = (row["displayname"] or "").strip() and row["displayname"]
    owner = await owner_of(tx, await create_owner(tx, row["account"], name, plan.parent_key))
    await tx.update(owners, owner.id, created_at=moment(row["created"]))
    await tx.insert_many(migrated_owners, ("owner_id", "legacy_id"), [(owner.id, row["id"])])
    if plan.manifest:
        await tx.insert_many(
            manifests, ("owner_id", *plan.manifest), [(owner.id, *plan.manifest.values())]
        )
    await _write_catalogue(tx, owner, plan)
    await _keep_certificates(tx, owner, plan)
    pool_ids = await _write_pools(tx, owner, plan)
    await _write_activation_keys(tx, owner, plan, pool_ids)
    await _write_consumers(tx, owner, plan, pool_ids, await _write_environments(tx, owner, plan))


async def _write_catalogue(tx: Transaction, owner: Owner, plan: Plan) -> None:
    content_sets = (await store_content_sets(tx, plan.content_sets.values())).ids
    products = (await store_products(tx, [one.data for one in plan.products.values()])).ids
    locked_content = {link.key for key in plan.listed for link in plan.products[key].data.contents}

    def part(ids: dict[str, int], locked: Collection[str], wanted: bool) -> dict[str, int]:
        return {key: instance_id for key, instance_id in ids.items() if (key in locked) == wanted}

    for reason, locked in ((Reason.LISTED, True), (Reason.OWN, False)):
        bundle = Bundle(
            part(products, plan.listed, locked), part(content_sets, locked_content, locked)
        )
        await put(tx, owner, reason, bundle, None)


async def _keep_certificates(tx: Transaction, owner: Owner, plan: Plan) -> None:
    certified = [
        (hashlib.sha256(one.certificate.encode()).hexdigest(), one.certificate, one.data)
        for one in plan.products.values()
        if one.certificate
    ]
    if not certified:
        return
    table, pems = legacy_certificates, {sha256: pem for sha256, pem, _ in certified}
    await tx.insert_many(table, ("sha256", "pem"), sorted(pems.items()), unique=["sha256"])
    ids = await tx.pairs(select(table.c.sha256, table.c.id).where(among(table.c.sha256, pems)))
    await tx.insert_many(
        kept_certificates,
        ("owner_id", "product_key", "certificate_id", "says"),
        [
            (owner.id, data.key, ids[sha256], certified_digest(data))
            for sha256, _, data in certified
        ],
    )


async def _write_pools(tx: Transaction, owner: Owner, plan: Plan) -> dict[str, int]:
    consumed: Counter[str] = Counter()
    for entitlement in plan.entitlements:
        consumed[entitlement["pool_id"]] += entitlement["units"]
    return {
        pool.legacy_id: await add_pool(
            tx,
            owner.id,
            pool.terms,
            legacy_id=pool.legacy_id,
            origin=pool.origin,
            granted=pool.granted,
            consumed=consumed[pool.legacy_id],
            sealed_certificate=pool.certificate and tx.site.vault.seal(pool.certificate),
            **pool.upstream,
        )
        for pool in plan.pools
    }


async def _write_activation_keys(
    tx: Transaction, owner: Owner, plan: Plan, pool_ids: dict[str, int]
) -> None:
    for row, quantities, product_keys in plan.activation_keys:
        described = {"name": row["name"], "description": row["description"] or None}
        key_id = await tx.insert(activation_keys, owner_id=owner.id, **described)
        await tx.insert_many(
            activation_key_pools,
            ("activation_key_id", "pool_id", "quantity"),
            [(key_id, pool_ids[pool], quantity) for pool, quantity in quantities.items()],
        )
        names = ("activation_key_id", "owner_id", "product_key")
        await tx.insert_many(
            activation_key_products, names, [(key_id, owner.id, key) for key in product_keys]
        )


async def _write_environments(tx: Transaction, owner: Owner, plan: Plan) -> dict[str, int]:
    ids = {}
    for row, content_keys in plan.environments:
        described = {"name": row["name"], "description": row["description"] or None}
        ids[row["id"]] = new_id = await tx.insert(environments, owner_id=owner.id, **described)
        names = ("environment_id", "owner_id", "content_key")
        await tx.insert_many(
            environment_contents, names, [(new_id, owner.id, key) for key in content_keys]
        )
    return ids


async def _write_consumers(
    tx: Transaction,
    owner: Owner,
    plan: Plan,
    pool_ids: dict[str, int],
    environment_ids: dict[str, int],
) -> None:
    if not plan.consumers:
        return
    await tx.insert_many(
        consumers,
        (
            "owner_id",
            "uuid",
            "name",
            "search_text",
            "environment_id",
            "installed_products",
            "created_at",
        ),
        [
            (
                *(owner.id, row["uuid"], row["name"] or "", searchable(row["name"], row["uuid"])),
                *(
                    environment_ids.get(row["environment_id"]),
                    installed or None,
                    moment(row["created"]),
                ),
            )
            for row, installed in plan.consumers
        ],
    )
    by_uuid = await tx.pairs(
        select(consumers.c.uuid, consumers.c.id).where(consumers.c.owner_id == owner.id)
    )
    ids = {row["id"]: by_uuid[row["uuid"]] for row, _ in plan.consumers}
    await tx.insert_many(
        entitlements,
        ("owner_id", "legacy_id", "consumer_id", "pool_id", "quantity", "created_at"),
        [
            (
                owner.id,
                row["id"],
                ids[row["consumer_id"]],
                pool_ids[row["pool_id"]],
                row["units"],
                moment(row["created"]),
            )
            for row in plan.entitlements
        ],
    )
