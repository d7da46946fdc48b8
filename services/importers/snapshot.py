"""Taking a snapshot of this server's owners, and comparing a snapshot with them."""

import hashlib
from collections import defaultdict
from collections.abc import AsyncIterator, Collection, Iterable, Mapping
from datetime import datetime
from functools import lru_cache, partial
from typing import Any

from sqlalchemy import Table, select

from formats.subscriptions.catalogue import ContentSetData, ProductData
from formats.subscriptions.snapshot import (
    Absent,
    Difference,
    Org,
    SnapshotReader,
    Step,
    differences,
)
from formats.x509.certificates import certified_digest
from models.candlepin import kept_certificates, legacy_certificates
from models.consumer import (
    activation_key_pools,
    activation_key_products,
    activation_keys,
    consumers,
    entitlements,
)
from models.environment import environment_contents, environments
from models.errors import ErrorCode, Refusal, listed
from models.owner import Owner, owners
from models.pool import ProductRole, pool_products, pools
from models.product import CONTENT_SETS, PRODUCTS, CatalogueKind
from models.token import OPERATOR
from services.site import Site, Transaction

Item = dict[str, Any]

_product_of = lru_cache(4096)(ProductData.from_json)
_content_set_of = lru_cache(16384)(ContentSetData.from_json)
_KEYS = select(owners.c.key).order_by(owners.c.key)


async def owner_keys(site: Site) -> list[str]:
    return [key for (key,) in await site.database.fetch(_KEYS, {})]


async def org_of(site: Site, key: str) -> Org | None:
    """The owner as a snapshot lists it, or None if there is no such owner."""
    return await site.transact(OPERATOR, partial(_org, key))


async def verify(
    site: Site, snapshot: SnapshotReader, chosen: Collection[str]
) -> AsyncIterator[Difference]:
    """Yield the differences in the chosen owners, or in all owners if none is chosen."""
    unseen = set(chosen or await owner_keys(site))
    for expected in snapshot:
        key = expected["key"]
        if chosen and key not in chosen:
            continue
        unseen.discard(key)
        found = await org_of(site, key)
        if found and not snapshot.has_products:
            found["products"] = []
            for pool in found["pools"]:
                pool["productAttributes"] = []
        for difference in differences((Step("orgs", key),), expected, found or Absent):
            yield difference
    if unknown := sorted(unseen - set(await owner_keys(site))):
        message = f"Neither the snapshot nor this server has the owner {listed(unknown)}."
        raise Refusal(ErrorCode.NOT_FOUND, None, message)
    for key in sorted(unseen):
        yield Difference((Step("orgs", key),), Absent, {})


async def _org(key: str, tx: Transaction) -> Org | None:
    owner = await tx.record(Owner, owners, owners.c.key == key)
    if owner is None:
        return None
    products = await _products(tx, owner)
    pool_rows = await _rows_of_owner(tx, owner, pools)
    pool_keys = {pool.id: _key_of("pool", pool) for pool in pool_rows}
    environment_rows = await _rows_of_owner(tx, owner, environments)
    consumer_rows = await _rows_of_owner(tx, owner, consumers)
    uuids = {one.id: one.uuid for one in consumer_rows}
    names = {one.id: one.name for one in environment_rows}
    contents = _grouped(await _rows_of_owner(tx, owner, environment_contents), "environment_id")
    uses = _grouped(await _rows_of_owner(tx, owner, pool_products), "pool_id")
    return {
        "key": key,
        "displayName": owner.display_name,
        "parent": await tx.scalar(select(owners.c.key).where(owners.c.id == owner.parent_id)),
        "pools": [await _pool(tx, pool, uses[pool.id], products) for pool in pool_rows],
        "products": list(products.values()),
        "consumers": [_consumer(one, names.get(one.environment_id)) for one in consumer_rows],
        "entitlements": [
            {
                "key": _key_of("entitlement", one),
                "consumer": uuids.get(one.consumer_id),
                "pool": pool_keys.get(one.pool_id),
                "quantity": one.quantity,
            }
            for one in await tx.all(
                select(entitlements).join(pools).where(pools.c.owner_id == owner.id)
            )
        ],
        "activationKeys": await _activation_keys(tx, owner, pool_keys),
        "environments": [
            {
                "key": one.name,
                "description": one.description,
                "content": _keys(row.content_key for row in contents[one.id]),
            }
            for one in environment_rows
        ],
    }


async def _pool(tx: Transaction, pool: Any, uses: list[Any], products: Mapping[str, Item]) -> Item:
    parent = pool.parent_id and await tx.first(select(pools).where(pools.c.id == pool.parent_id))
    certificate = tx.site.vault.unseal(pool.sealed_certificate) if pool.sealed_certificate else {}
    return {
        "key": _key_of("pool", pool),
        "origin": pool.origin,
        "parent": parent and _key_of("pool", parent),
        "quantity": -1 if pool.granted is None else pool.granted,
        "consumed": pool.consumed,
        "productId": pool.product_key,
        "derivedProductId": pool.derived_product_key,
        "providedProducts": _keys(
            one.product_key for one in uses if one.role == ProductRole.PROVIDED
        ),
        "derivedProvidedProducts": _keys(
            one.product_key for one in uses if one.role == ProductRole.DERIVED_PROVIDED
        ),
        "startDate": _to_the_second(pool.start_date),
        "endDate": _to_the_second(pool.end_date),
        "contractNumber": pool.contract_number,
        "accountNumber": pool.account_number,
        "orderNumber": pool.order_number,
        "attributes": _attributes(pool.attributes or {}),
        "productAttributes": products.get(pool.product_key, {}).get("attributes"),
        "branding": _keys(
            "{product_id}/{type}/{name}".format_map(one) for one in pool.branding or ()
        ),
        "upstreamPoolId": pool.upstream_pool_id,
        "upstreamEntitlementId": pool.upstream_entitlement_id,
        "upstreamConsumerId": pool.upstream_consumer_id,
        # Only a digest is given, because a snapshot must not hold private keys.
        "certificate": certificate.get("cert")
        and _sha256(certificate["cert"] + (certificate["key"] or "")),
        "cdn": pool.cdn,
    }


async def _products(tx: Transaction, owner: Owner) -> dict[str, Item]:
    content_sets = {
        row.key: _content_set_of(row.data)
        for row in await _mappings_with_data(tx, owner, CONTENT_SETS)
    }
    kept = select(kept_certificates, legacy_certificates.c.sha256).join(legacy_certificates)
    certificates = {
        (row.product_key, row.says): row.sha256
        for row in await tx.all(kept.where(kept_certificates.c.owner_id == owner.id))
    }
    return {
        row.key: {
            "key": row.key,
            "name": data.name,
            "multiplier": data.multiplier,
            "locked": row.listed or row.lent,
            "attributes": _attributes(data.attributes),
            "dependentProducts": _keys(data.dependent_product_ids),
            "certificate": certificates.get((row.key, certified_digest(data))),
            "content": [_content(content_sets[link.key], link.enabled) for link in data.contents],
        }
        for row in await _mappings_with_data(tx, owner, PRODUCTS)
        for data in [_product_of(row.data)]
    }


def _content(data: ContentSetData, enabled: bool) -> Item:
    return {
        "key": data.key,
        "enabled": enabled,
        **{name: getattr(data, name) for name in ("type", "label", "name", "vendor")},
        "contentUrl": data.content_url,
        "gpgUrl": data.gpg_url,
        "releaseVersion": data.release_version,
        "requiredTags": _keys(data.required_tags),
        "arches": _keys(data.arches),
        "metadataExpiration": data.metadata_expiration,
        "modifiedProducts": _keys(data.modified_product_ids),
    }


def _consumer(consumer: Any, environment: str | None) -> Item:
    installed = [
        {"key": one["product_id"], **{name: one[name] for name in ("name", "version", "arch")}}
        for one in consumer.installed_products or ()
    ]
    return {
        "key": consumer.uuid,
        "name": consumer.name,
        "environment": environment,
        "installedProducts": installed,
    }


async def _activation_keys(
    tx: Transaction, owner: Owner, pool_keys: Mapping[int, str]
) -> list[Item]:
    attaching = select(activation_key_pools).join(activation_keys)
    attached = _grouped(
        await tx.all(attaching.where(activation_keys.c.owner_id == owner.id)), "activation_key_id"
    )
    installed = _grouped(
        await _rows_of_owner(tx, owner, activation_key_products), "activation_key_id"
    )
    return [
        {
            "key": key.name,
            "description": key.description,
            "pools": [
                {"key": pool_keys.get(one.pool_id), "quantity": one.quantity}
                for one in attached[key.id]
            ],
            "products": _keys(one.product_key for one in installed[key.id]),
        }
        for key in await _rows_of_owner(tx, owner, activation_keys)
    ]


async def _rows_of_owner(tx: Transaction, owner: Owner, table: Table) -> list[Any]:
    return list(await tx.all(select(table).where(table.c.owner_id == owner.id)))


async def _mappings_with_data(tx: Transaction, owner: Owner, kind: CatalogueKind) -> list[Any]:
    joined = select(kind.mappings, kind.instances.c.data).join(kind.instances)
    return list(await tx.all(joined.where(kind.mappings.c.owner_id == owner.id)))


def _grouped(rows: Iterable[Any], column: str) -> dict[int, list[Any]]:
    groups = defaultdict(list)
    for row in rows:
        groups[getattr(row, column)].append(row)
    return groups


def _key_of(noun: str, row: Any) -> str:
    """A row's key in a snapshot. A migrated row keeps the id that it had in Candlepin."""
    return row.legacy_id or f"{noun}-{row.id}"


def _keys(values: Iterable[str] | None) -> list[Item]:
    return [{"key": value} for value in values or ()]


def _attributes(attributes: Mapping[str, str]) -> list[Item]:
    return [{"key": name, "value": value} for name, value in attributes.items()]


def _to_the_second(time: datetime) -> str:
    return f"{time.isoformat()[:19]}Z"


def _sha256(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
