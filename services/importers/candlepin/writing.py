"""Writing migrated owners with all that they have, in one statement for each table."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from sqlalchemy import Table, select

from formats.x509.certificates import certified_digest
from models.base import searchable
from models.candlepin import kept_certificates, legacy_certificates, migrated_owners
from models.consumer import (
    activation_key_pools,
    activation_key_products,
    activation_keys,
    consumers,
    entitlements,
)
from models.environment import environment_contents, environments
from models.host import CANDLEPIN_SERIAL, hosts
from models.manifest import manifests
from models.owner import owners
from models.pool import pool_products, pools
from models.product import content_sets, products
from models.sorting import sortable
from models.sql import among
from services.importers.candlepin.mapping import Plan, moment
from services.owners.owner import create_owner
from services.products.instance import store_content_sets, store_products
from services.site import Transaction

_Plans = Mapping[int, Plan]
"""By the new owner's id."""
_Ids = Mapping[tuple[int, str], int]
"""New rows' ids, by their owner's id and their own name."""


async def write_owners(parents_first: Iterable[Plan], tx: Transaction) -> None:
    plans = {await _write_owner(tx, plan): plan for plan in parents_first}
    marks = [(owner_id, plan.owner["id"]) for owner_id, plan in plans.items()]
    await tx.insert_many(migrated_owners, ("owner_id", "legacy_id"), marks)
    held = [
        {"owner_id": owner_id, **plan.manifest} for owner_id, plan in plans.items() if plan.manifest
    ]
    await _insert(tx, manifests, held)
    await _write_catalogues(tx, plans)
    await _keep_certificates(tx, plans)
    pool_ids = await _write_pools(tx, plans)
    await _write_activation_keys(tx, plans, pool_ids)
    consumer_ids = await _write_consumers(tx, plans, await _write_environments(tx, plans))
    await _write_entitlements(tx, plans, consumer_ids, pool_ids)


async def _write_owner(tx: Transaction, plan: Plan) -> int:
    row = plan.owner
    name = (row["displayname"] or "").strip() and row["displayname"]
    owner_id = await create_owner(tx, row["account"], name, plan.parent_key)
    await tx.update(owners, owner_id, created_at=moment(row["created"]))
    return owner_id


async def _write_catalogues(tx: Transaction, plans: _Plans) -> None:
    """Candlepin's ids are global, and a new owner has nothing that they could clash with."""
    all_content = {key: one for plan in plans.values() for key, one in plan.content_sets.items()}
    all_products = {key: one.data for plan in plans.values() for key, one in plan.products.items()}
    content_ids = (await store_content_sets(tx, all_content.values())).ids
    product_ids = (await store_products(tx, all_products.values())).ids
    content_rows, product_rows = [], []
    for owner_id, plan in plans.items():
        locked = {link.key for key in plan.listed for link in all_products[key].contents}
        content_rows += [
            (owner_id, key, content_ids[key], key in locked, key not in locked)
            for key in sorted(plan.content_sets)
        ]
        product_rows += [
            (owner_id, key, product_ids[key], key in plan.listed, key not in plan.listed)
            for key in sorted(plan.products)
        ]
    names = ("owner_id", "key", "instance_id", "listed", "own")
    await tx.insert_many(content_sets, names, content_rows)
    await tx.insert_many(products, names, product_rows)


async def _keep_certificates(tx: Transaction, plans: _Plans) -> None:
    certified = [
        (owner_id, one.data, one.certificate)
        for owner_id, plan in plans.items()
        for one in plan.products.values()
        if one.certificate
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
    consumed: Counter[str] = Counter()
    for entitlement in (one for plan in plans.values() for one in plan.entitlements):
        consumed[entitlement["pool_id"]] += entitlement["units"]
    planned = [(owner_id, pool) for owner_id, plan in plans.items() for pool in plan.pools]
    rows = [
        {
            "owner_id": owner_id,
            "legacy_id": pool.legacy_id,
            "origin": pool.origin,
            "granted": pool.granted,
            "consumed": consumed[pool.legacy_id],
            "sealed_certificate": pool.certificate and tx.site.vault.seal(pool.certificate),
            "product_sort_name": sortable(
                plans[owner_id].products[pool.terms.product_key].data.name
            ),
            **pool.terms.columns,
            **pool.upstream,
        }
        for owner_id, pool in planned
    ]
    ids = await _insert_named(tx, pools, "legacy_id", rows)
    await tx.insert_many(
        pool_products,
        ("pool_id", "owner_id", "role", "product_key"),
        [
            (ids[owner_id, pool.legacy_id], owner_id, *role)
            for owner_id, pool in planned
            for role in pool.terms.roles
        ],
    )
    return ids


async def _write_activation_keys(tx: Transaction, plans: _Plans, pool_ids: _Ids) -> None:
    keys = [(owner_id, *key) for owner_id, plan in plans.items() for key in plan.activation_keys]
    rows = [_described(owner_id, row) for owner_id, row, *_ in keys]
    ids = await _insert_named(tx, activation_keys, "name", rows)
    await tx.insert_many(
        activation_key_pools,
        ("activation_key_id", "pool_id", "quantity"),
        [
            (ids[owner_id, row["name"]], pool_ids[owner_id, pool], quantity)
            for owner_id, row, quantities, _ in keys
            for pool, quantity in quantities.items()
        ],
    )
    await tx.insert_many(
        activation_key_products,
        ("activation_key_id", "owner_id", "product_key"),
        [
            (ids[owner_id, row["name"]], owner_id, key)
            for owner_id, row, _, product_keys in keys
            for key in product_keys
        ],
    )


async def _write_environments(tx: Transaction, plans: _Plans) -> dict[str, int]:
    """Answer with the new ids by Candlepin's."""
    held = [(owner_id, *one) for owner_id, plan in plans.items() for one in plan.environments]
    rows = [_described(owner_id, row) for owner_id, row, _ in held]
    by_name = await _insert_named(tx, environments, "name", rows)
    ids = {row["id"]: by_name[owner_id, row["name"]] for owner_id, row, _ in held}
    await tx.insert_many(
        environment_contents,
        ("environment_id", "owner_id", "content_key"),
        [(ids[row["id"]], owner_id, key) for owner_id, row, keys in held for key in keys],
    )
    return ids


async def _write_consumers(
    tx: Transaction, plans: _Plans, environment_ids: Mapping[str, int]
) -> dict[str, int]:
    """Answer with the new ids by Candlepin's."""
    members = [(owner_id, *one) for owner_id, plan in plans.items() for one in plan.consumers]
    rows = [
        {
            "owner_id": owner_id,
            "uuid": row["uuid"],
            "name": row["name"] or "",
            "sort_name": sortable(row["name"]),
            "search_text": searchable(row["name"], row["uuid"]),
            "environment_id": environment_ids.get(row["environment_id"]),
            "installed_products": installed or None,
            "created_at": moment(row["created"]),
        }
        for owner_id, row, installed in members
    ]
    by_uuid = await _insert_named(tx, consumers, "uuid", rows)
    await tx.insert_many(
        hosts,
        ("consumer_id", "owner_id", "previous_identity_serial"),
        [(id, owner_id, CANDLEPIN_SERIAL) for (owner_id, _), id in by_uuid.items()],
    )
    return {row["id"]: by_uuid[owner_id, row["uuid"]] for owner_id, row, _ in members}


async def _write_entitlements(
    tx: Transaction, plans: _Plans, consumer_ids: Mapping[str, int], pool_ids: _Ids
) -> None:
    rows = [
        {
            "owner_id": owner_id,
            "legacy_id": row["id"],
            "consumer_id": consumer_ids[row["consumer_id"]],
            "pool_id": pool_ids[owner_id, row["pool_id"]],
            "quantity": row["units"],
            "created_at": moment(row["created"]),
        }
        for owner_id, plan in plans.items()
        for row in plan.entitlements
    ]
    await _insert(tx, entitlements, rows)


def _described(owner_id: int, row: Any) -> dict[str, Any]:
    return {"owner_id": owner_id, "name": row["name"], "description": row["description"] or None}


async def _insert(tx: Transaction, table: Table, rows: list[dict[str, Any]]) -> None:
    """A column that only some rows name is null in the others."""
    names = sorted({name for row in rows for name in row})
    await tx.insert_many(table, names, [[row.get(name) for name in names] for row in rows])


async def _insert_named(
    tx: Transaction, table: Table, name: str, rows: list[dict[str, Any]]
) -> _Ids:
    await _insert(tx, table, rows)
    theirs = among(table.c.owner_id, {row["owner_id"] for row in rows})
    found = await tx.all(select(table.c.owner_id, table.c[name], table.c.id).where(theirs))
    return {(owner_id, key): row_id for owner_id, key, row_id in found}
