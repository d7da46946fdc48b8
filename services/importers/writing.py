"""Writing plans to the database, whatever source they were read from.

Only the owners are created one by one. Every other table takes one insert for a whole batch.
"""

import hashlib
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any

from sqlalchemy import Table, select

from formats.x509.certificates import certified_digest
from models.base import now
from models.candlepin import kept_certificates, legacy_certificates, migrated_owners
from models.consumer import (
    activation_key_pools,
    activation_key_products,
    activation_keys,
    consumer_name_columns,
    consumers,
    entitlements,
)
from models.environment import environment_contents, environments
from models.host import CANDLEPIN_SERIAL, hosts
from models.manifest import manifests
from models.owner import owners
from models.pool import pools
from models.product import content_sets, products
from models.sql import among
from services.importers.plan import Plan, PlannedActivationKey, PlannedEnvironment
from services.owners.owner import create_owner
from services.pools.terms import link_products
from services.products.instance import instance_sort_name, store_content_sets, store_products
from services.site import Transaction

_Plans = Mapping[int, Plan]
"""Plans, by the id of the owner that was created for each."""
_Ids = Mapping[tuple[int, str], int]
"""The ids of new rows, by the owner's id and by the name, uuid or legacy id that plans use."""


async def write_owners(parents_first: Iterable[Plan], tx: Transaction) -> None:
    plans = {await _write_owner(tx, plan): plan for plan in parents_first}
    migrated = [(owner_id, plan.legacy_id) for owner_id, plan in plans.items()]
    await tx.insert_many(migrated_owners, ("owner_id", "legacy_id"), migrated)
    await _write_manifests(tx, plans)
    await _write_catalogues(tx, plans)
    await _write_product_certificates(tx, plans)
    pool_ids = await _write_pools(tx, plans)
    await _write_activation_keys(tx, plans, pool_ids)
    environment_ids = await _write_environments(tx, plans)
    consumer_ids = await _write_consumers(tx, plans, environment_ids)
    await _write_entitlements(tx, plans, consumer_ids, pool_ids)


async def _write_owner(tx: Transaction, plan: Plan) -> int:
    owner_id = await create_owner(tx, plan.key, plan.display_name, plan.parent_key)
    await tx.update(owners, owner_id, created_at=plan.created_at or now())
    return owner_id


async def _write_manifests(tx: Transaction, plans: _Plans) -> None:
    rows = [
        {
            "owner_id": owner_id,
            "distributor_uuid": manifest.distributor_uuid,
            "distributor_name": manifest.distributor_name,
            "exported_at": manifest.exported_at,
            "imported_at": now(),
        }
        for owner_id, plan in plans.items()
        if (manifest := plan.manifest)
    ]
    await _insert(tx, manifests, rows)


async def _write_catalogues(tx: Transaction, plans: _Plans) -> None:
    """The owners are new and lend nothing, so they need no checks by `give_instances`."""
    catalogues = {owner_id: plan.catalogue for owner_id, plan in plans.items()}
    all_content = [data for one in catalogues.values() for data in one.content_sets.values()]
    all_products = {
        product.data.canonical.fingerprint: product.data
        for one in catalogues.values()
        for product in one.products.values()
    }
    content_ids = (await store_content_sets(tx, all_content)).ids_by_fingerprint
    product_ids = (await store_products(tx, all_products.values())).ids_by_fingerprint
    content_rows, product_rows = [], []
    for owner_id, catalogue in catalogues.items():
        listed_content_keys = {
            link.key
            for key in catalogue.listed_product_keys
            for link in catalogue.products[key].data.contents
        }
        for key, data in sorted(catalogue.content_sets.items()):
            instance_id = content_ids[data.canonical.fingerprint]
            listed = key in listed_content_keys
            content_rows.append((owner_id, key, instance_id, listed, not listed))
        for key, product in sorted(catalogue.products.items()):
            instance_id = product_ids[product.data.canonical.fingerprint]
            listed = key in catalogue.listed_product_keys
            product_rows.append((owner_id, key, instance_id, listed, not listed))
    names = ("owner_id", "key", "instance_id", "listed", "own")
    await tx.insert_many(content_sets, names, content_rows)
    await tx.insert_many(products, names, product_rows)


async def _write_product_certificates(tx: Transaction, plans: _Plans) -> None:
    certified = [
        (owner_id, product.data, product.certificate_pem)
        for owner_id, plan in plans.items()
        for product in plan.catalogue.products.values()
        if product.certificate_pem
    ]
    table, distinct = legacy_certificates, {pem for *_, pem in certified}
    pems = {hashlib.sha256(pem.encode()).hexdigest(): pem for pem in distinct}
    await tx.insert_many(table, ("sha256", "pem"), sorted(pems.items()), unique=["sha256"])
    ids = await tx.pairs(select(table.c.pem, table.c.id).where(among(table.c.sha256, pems)))
    await tx.insert_many(
        kept_certificates,
        ("owner_id", "product_key", "certificate_id", "says"),
        [
            (owner_id, data.key, ids[pem], certified_digest(data))
            for owner_id, data, pem in certified
        ],
    )


async def _write_pools(tx: Transaction, plans: _Plans) -> _Ids:
    consumed: Counter[tuple[int, str]] = Counter()
    for owner_id, plan in plans.items():
        for entitlement in plan.entitlements:
            consumed[owner_id, entitlement.pool_legacy_id] += entitlement.quantity
    planned = [(owner_id, pool) for owner_id, plan in plans.items() for pool in plan.pools]
    rows = [
        {
            "owner_id": owner_id,
            "legacy_id": pool.legacy_id,
            "origin": pool.origin,
            "granted": pool.granted,
            "consumed": consumed[owner_id, pool.legacy_id],
            # `copy_product_names` would set the same value, but write every row a second time.
            "product_sort_name": instance_sort_name(
                plans[owner_id].catalogue.products[pool.terms.product_key].data
            ),
            **pool.terms.columns,
            **pool.upstream.columns(tx.site.vault),
        }
        for owner_id, pool in planned
    ]
    ids = await _insert_and_get_ids(tx, pools, "legacy_id", rows)
    await link_products(
        tx, ((ids[owner_id, pool.legacy_id], owner_id, pool.terms) for owner_id, pool in planned)
    )
    return ids


async def _write_activation_keys(tx: Transaction, plans: _Plans, pool_ids: _Ids) -> None:
    keys = [(owner_id, key) for owner_id, plan in plans.items() for key in plan.activation_keys]
    ids = await _insert_named(tx, activation_keys, keys)
    await tx.insert_many(
        activation_key_pools,
        ("activation_key_id", "pool_id", "quantity"),
        [
            (ids[owner_id, key.name], pool_ids[owner_id, pool_legacy_id], quantity)
            for owner_id, key in keys
            for pool_legacy_id, quantity in key.quantities.items()
        ],
    )
    await tx.insert_many(
        activation_key_products,
        ("activation_key_id", "owner_id", "product_key"),
        [
            (ids[owner_id, key.name], owner_id, product_key)
            for owner_id, key in keys
            for product_key in key.product_keys
        ],
    )


async def _write_environments(tx: Transaction, plans: _Plans) -> _Ids:
    planned = [(owner_id, one) for owner_id, plan in plans.items() for one in plan.environments]
    ids = await _insert_named(tx, environments, planned)
    await tx.insert_many(
        environment_contents,
        ("environment_id", "owner_id", "content_key"),
        [
            (ids[owner_id, environment.name], owner_id, content_key)
            for owner_id, environment in planned
            for content_key in environment.content_keys
        ],
    )
    return ids


async def _write_consumers(tx: Transaction, plans: _Plans, environment_ids: _Ids) -> _Ids:
    rows = [
        {
            "owner_id": owner_id,
            "uuid": consumer.uuid,
            **consumer_name_columns(consumer.name, consumer.uuid),
            "environment_id": environment_ids[owner_id, consumer.environment_name]
            if consumer.environment_name
            else None,
            "installed_products": [asdict(one) for one in consumer.installed_products] or None,
            "created_at": consumer.created_at or now(),
        }
        for owner_id, plan in plans.items()
        for consumer in plan.consumers
    ]
    ids = await _insert_and_get_ids(tx, consumers, "uuid", rows)
    # This lets each host sign in with the identity certificate that it has from the source.
    await tx.insert_many(
        hosts,
        ("consumer_id", "owner_id", "previous_identity_serial"),
        [(consumer_id, owner_id, CANDLEPIN_SERIAL) for (owner_id, _), consumer_id in ids.items()],
    )
    return ids


async def _write_entitlements(
    tx: Transaction, plans: _Plans, consumer_ids: _Ids, pool_ids: _Ids
) -> None:
    rows = [
        {
            "owner_id": owner_id,
            "legacy_id": entitlement.legacy_id,
            "consumer_id": consumer_ids[owner_id, entitlement.consumer_uuid],
            "pool_id": pool_ids[owner_id, entitlement.pool_legacy_id],
            "quantity": entitlement.quantity,
            "created_at": entitlement.created_at or now(),
        }
        for owner_id, plan in plans.items()
        for entitlement in plan.entitlements
    ]
    await _insert(tx, entitlements, rows)


async def _insert_named(
    tx: Transaction,
    table: Table,
    planned: Iterable[tuple[int, PlannedActivationKey | PlannedEnvironment]],
) -> _Ids:
    """Insert activation keys or environments, each given with its owner's id."""
    rows = [
        {"owner_id": owner_id, "name": one.name, "description": one.description}
        for owner_id, one in planned
    ]
    return await _insert_and_get_ids(tx, table, "name", rows)


async def _insert_and_get_ids(
    tx: Transaction, table: Table, key_column: str, rows: list[dict[str, Any]]
) -> _Ids:
    await _insert(tx, table, rows)
    of_owners = among(table.c.owner_id, {row["owner_id"] for row in rows})
    found = await tx.all(select(table.c.owner_id, table.c[key_column], table.c.id).where(of_owners))
    return {(owner_id, key): row_id for owner_id, key, row_id in found}


async def _insert(tx: Transaction, table: Table, rows: list[dict[str, Any]]) -> None:
    """Insert rows that all have the same columns."""
    if rows:
        names = list(rows[0])
        await tx.insert_many(table, names, [[row[name] for name in names] for row in rows])
