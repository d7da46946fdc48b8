"""A snapshot of a Candlepin database: what a correct migration must arrive at.

This module shares no code with `reader.py`, on purpose. It works out the result again from the
source's own tables, so that a bug in either of the two shows as a difference.
"""

import hashlib
import re
from collections.abc import Iterator
from typing import Any

from formats.subscriptions.snapshot import Org
from models.db.sqlite.library import sqlite3
from services.importers.candlepin.copy import Copy

_POOLS = """
SELECT pool.*, sub.upstream_pool_id, sub.upstream_entitlement_id, sub.upstream_consumer_id,
    cdn.label AS cdn_label, cdn.name AS cdn_name, cdn.url AS cdn_url, cert.cert, cert.privatekey,
    (SELECT total(max(0, coalesce(quantity, 1))) FROM cp_entitlement WHERE pool_id = pool.id)
    AS used
FROM cp_pool AS pool
LEFT JOIN cp_pool_source_sub AS link ON link.pool_id = pool.id AND subscriptionsubkey = 'master'
LEFT JOIN cp_subscription AS sub ON sub.id = link.subscriptionid
LEFT JOIN cp_cdn AS cdn ON cdn.id = sub.cdn_id
LEFT JOIN cp_certificate AS cert ON cert.id = sub.certificate_id
WHERE pool.owner_id = ?
"""
_PRODUCTS_OF_OWNER = """
WITH pool AS (SELECT * FROM cp_pool WHERE owner_id = ?1),
    sub AS (SELECT * FROM cp_subscription WHERE owner_id = ?1)
SELECT * FROM cp_product WHERE id IN (
    SELECT productid FROM pool UNION SELECT derivedproductid FROM pool
    UNION SELECT product_id FROM cp_pool_products WHERE pool_id IN (SELECT id FROM pool)
    UNION SELECT product_id FROM sub UNION SELECT derivedproduct_id FROM sub
    UNION SELECT product_id FROM cp_subscription_products
        WHERE subscription_id IN (SELECT id FROM sub)
    UNION SELECT product_id FROM cp_sub_derivedprods WHERE subscription_id IN (SELECT id FROM sub)
    UNION SELECT product_id FROM cp_activationkey_product
        WHERE key_id IN (SELECT id FROM cp_activation_key WHERE owner_id = ?1)
    UNION SELECT product_id FROM cp_product_content WHERE content_id IN (
        SELECT contentid FROM cp_env_content
        WHERE environment_id IN (SELECT id FROM cp_environment WHERE owner_id = ?1)
    )
)
"""
_CONTENT = """
SELECT cp_content.*, enabled FROM cp_product_content JOIN cp_content ON cp_content.id = content_id
WHERE product_id = ?
"""
_ENTITLEMENTS = """
SELECT held.*, uuid FROM cp_pool
JOIN cp_entitlement AS held ON pool_id = cp_pool.id JOIN cp_consumer ON cp_consumer.id = consumer_id
WHERE cp_pool.owner_id = ? AND coalesce(held.quantity, 1) > 0
"""
_BRANDS = """
SELECT cp_branding.* FROM cp_pool_branding JOIN cp_branding ON id = branding_id WHERE pool_id = ?
"""


def source_orgs(copy: Copy) -> Iterator[Org]:
    for owner in copy.each("SELECT * FROM cp_owner ORDER BY account"):
        yield _org(copy, owner)


def _org(copy: Copy, owner: sqlite3.Row) -> Org:
    parent = copy.get("cp_owner", owner["parent_owner"])
    pools = [_pool(copy, row, parent is None) for row in copy.rows(_POOLS, owner["id"])]
    locked = {
        key
        for pool in pools
        if pool["origin"] == "IMPORTED"
        for key in (
            *(pool["productId"], pool["derivedProductId"]),
            *(one["key"] for one in pool["providedProducts"] + pool["derivedProvidedProducts"]),
        )
    }

    def rows_of_owner(table: str) -> list[sqlite3.Row]:
        return copy.where(table, "owner_id", owner["id"])

    return {
        "key": owner["account"],
        "displayName": owner["displayname"]
        if (owner["displayname"] or "").strip()
        else owner["account"],
        "parent": parent and parent["account"],
        "pools": pools,
        "products": [
            _product(copy, row, row["id"] in locked)
            for row in copy.rows(_PRODUCTS_OF_OWNER, owner["id"])
        ],
        "consumers": [_consumer(copy, row) for row in rows_of_owner("cp_consumer")],
        "entitlements": [
            {
                "key": row["id"],
                "consumer": row["uuid"],
                "pool": row["pool_id"],
                "quantity": row["quantity"] or 1,
            }
            for row in copy.rows(_ENTITLEMENTS, owner["id"])
        ],
        "activationKeys": [
            _activation_key(copy, row) for row in rows_of_owner("cp_activation_key")
        ],
        "environments": [
            {
                "key": row["name"],
                "description": row["description"] or None,
                "content": _keys(
                    copy.where("cp_env_content", "environment_id", row["id"]), "contentid"
                ),
            }
            for row in rows_of_owner("cp_environment")
        ],
    }


def _pool(copy: Copy, pool: sqlite3.Row, top_level: bool) -> dict[str, Any]:
    provided = copy.where("cp_pool_products", "pool_id", pool["id"])
    return {
        "key": pool["id"],
        "origin": "IMPORTED" if top_level and pool["upstream_pool_id"] else "CUSTOM",
        "parent": None,
        "quantity": -1 if pool["quantity"] is None else max(-1, pool["quantity"]),
        "consumed": int(pool["used"]),
        "productId": pool["productid"],
        "derivedProductId": pool["derivedproductid"] or None,
        "providedProducts": _keys(
            [one for one in provided if one["dtype"] != "derived"], "product_id"
        ),
        "derivedProvidedProducts": _keys(
            [one for one in provided if one["dtype"] == "derived"], "product_id"
        ),
        "startDate": _to_the_second(pool["startdate"]),
        "endDate": _to_the_second(pool["enddate"]),
        "contractNumber": pool["contractnumber"] or None,
        "accountNumber": pool["accountnumber"] or None,
        "orderNumber": pool["ordernumber"] or None,
        "attributes": _attributes(copy, "cp_pool_attribute", "pool_id", pool["id"]),
        "productAttributes": _attributes(
            copy, "cp_product_attribute", "product_id", pool["productid"]
        ),
        "branding": [
            {"key": f"{row['productid']}/{row['type'] or ''}/{row['name']}"}
            for row in copy.rows(_BRANDS, pool["id"])
        ],
        "upstreamPoolId": pool["upstream_pool_id"] or None,
        "upstreamEntitlementId": pool["upstream_entitlement_id"] or None,
        "upstreamConsumerId": pool["upstream_consumer_id"] or None,
        "certificate": pool["cert"] and _sha256(pool["cert"] + (pool["privatekey"] or "")),
        "cdn": pool["cdn_label"]
        and {name: pool[f"cdn_{name}"] for name in ("label", "name", "url")},
    }


def _product(copy: Copy, product: sqlite3.Row, locked: bool) -> dict[str, Any]:
    key = product["id"]
    newest = copy.where("cp_product_certificate", "product_id", key, "created DESC, id DESC")[:1]
    certified = newest and newest[0]["cert"] and re.fullmatch("[0-9]{1,38}", key)
    return {
        "key": key,
        "name": product["name"],
        "multiplier": max(1, product["multiplier"] or 1),
        "locked": locked,
        "attributes": _attributes(copy, "cp_product_attribute", "product_id", key),
        "dependentProducts": _keys(
            copy.where("cp_product_dependent_products", "cp_product_id", key)
        ),
        "certificate": _sha256(newest[0]["cert"]) if certified else None,
        "content": [_content(copy, row) for row in copy.rows(_CONTENT, key)],
    }


def _content(copy: Copy, row: sqlite3.Row) -> dict[str, Any]:
    return {
        "key": row["id"],
        "enabled": row["enabled"] is None or bool(row["enabled"]),
        **{name: row[name] for name in ("type", "label", "name")},
        "vendor": row["vendor"] if row["vendor"] and not row["vendor"].isspace() else "unknown",
        "contentUrl": row["contenturl"] or None,
        "gpgUrl": row["gpgurl"] or None,
        "releaseVersion": row["releasever"] or None,
        "requiredTags": _comma_separated_keys(row["requiredtags"]),
        "arches": _comma_separated_keys(row["arches"]),
        "metadataExpiration": row["metadataexpire"],
        "modifiedProducts": _keys(
            copy.where("cp_content_modified_products", "cp_content_id", row["id"])
        ),
    }


def _consumer(copy: Copy, consumer: sqlite3.Row) -> dict[str, Any]:
    environment = copy.get("cp_environment", consumer["environment_id"])
    return {
        "key": consumer["uuid"],
        "name": consumer["name"] or "",
        "environment": environment and environment["name"],
        "installedProducts": [
            {
                "key": row["product_id"],
                "name": row["product_name"] or None,
                "version": row["product_version"] or None,
                "arch": row["product_arch"] or None,
            }
            for row in copy.where("cp_installed_products", "consumer_id", consumer["id"], "id")
            if row["product_id"]
        ],
    }


def _activation_key(copy: Copy, key: sqlite3.Row) -> dict[str, Any]:
    return {
        "key": key["name"],
        "description": key["description"] or None,
        "pools": [
            {
                "key": row["pool_id"],
                "quantity": row["quantity"] if (row["quantity"] or 0) > 0 else 1,
            }
            for row in copy.where("cp_activationkey_pool", "key_id", key["id"])
        ],
        "products": _keys(
            copy.where("cp_activationkey_product", "key_id", key["id"]), "product_id"
        ),
    }


def _attributes(copy: Copy, table: str, column: str, holder: str) -> list[dict[str, str]]:
    rows = copy.rows(
        f"SELECT name, value FROM {table} WHERE {column} = ? AND value IS NOT NULL", holder
    )
    return [{"key": name, "value": value} for name, value in rows]


def _keys(rows: list[sqlite3.Row], column: str = "element") -> list[dict[str, str]]:
    return [{"key": row[column]} for row in rows if row[column]]


def _comma_separated_keys(text: str | None) -> list[dict[str, str]]:
    return [{"key": part.strip()} for part in (text or "").split(",") if part.strip()]


def _to_the_second(time: str | None) -> str | None:
    return time and f"{time[:19]}Z"


def _sha256(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
