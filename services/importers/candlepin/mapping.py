"""One Candlepin owner in Chandlery's terms. Nothing is written here."""

from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from formats.subscriptions.catalogue import ContentSetData
from models.base import now
from models.db.sqlite.library import sqlite3
from models.pool import PoolOrigin
from services.importers.candlepin.copy import Copy
from services.importers.candlepin.products import LegacyProduct, Products, attributes_of
from services.importers.candlepin.tally import Tally
from services.pools.terms import Terms

_NEVER_EXPORTED = datetime(1970, 1, 1, tzinfo=UTC)


@dataclass(slots=True)
class PlannedPool:
    legacy_id: str
    terms: Terms
    granted: int | None
    origin: PoolOrigin = PoolOrigin.CUSTOM
    upstream: dict[str, str | None] = field(default_factory=dict)
    """The pool's three upstream ids, by column."""
    certificate: dict[str, str | None] | None = None


@dataclass(slots=True)
class Plan:
    owner: sqlite3.Row
    parent_key: str | None
    pools: list[PlannedPool]
    consumers: list[tuple[sqlite3.Row, list[dict[str, Any]]]]
    """Each with its installed products."""
    entitlements: list[sqlite3.Row]
    activation_keys: list[tuple[sqlite3.Row, dict[str, int], set[str]]]
    """Each with its quantities by pool, and its products."""
    environments: list[tuple[sqlite3.Row, set[str]]]
    products: dict[str, LegacyProduct] = field(default_factory=dict)
    content_sets: dict[str, ContentSetData] = field(default_factory=dict)
    listed: set[str] = field(default_factory=set)
    """The products that the next manifest takes over."""
    manifest: dict[str, Any] | None = None

    @property
    def size(self) -> int:
        """About how many rows it makes."""
        catalogue = len(self.products) + len(self.content_sets)
        return catalogue + len(self.pools) + len(self.consumers) + len(self.entitlements)


def moment(text: str | None) -> datetime:
    return datetime.fromisoformat(text) if text else now()


class Mapper:
    def __init__(self, copy: Copy, tally: Tally) -> None:
        self._copy = copy
        self._tally = tally
        self._products = Products(copy, tally)

    def plan(self, owner: sqlite3.Row) -> Plan:
        self._tally.moved["cp_owner"] += 1
        parent = self._copy.get("cp_owner", owner["parent_owner"])
        pools = self._taken("cp_pool", "owner_id", owner, "created, id")
        consumers = self._taken("cp_consumer", "owner_id", owner, "created, id")
        plan = Plan(
            owner,
            parent["account"] if parent else None,
            [self._pool(pool, top_level=parent is None) for pool in pools],
            [(consumer, self._installed(consumer)) for consumer in consumers],
            self._entitlements(owner),
            [self._key(key) for key in self._taken("cp_activation_key", "owner_id", owner)],
            [
                (
                    row,
                    {
                        one["contentid"]
                        for one in self._taken("cp_env_content", "environment_id", row)
                    },
                )
                for row in self._taken("cp_environment", "owner_id", owner)
            ],
        )
        self._add_catalogue(plan)
        if parent is None:
            plan.manifest = self._manifest(plan)
        return plan

    def _taken(
        self, table: str, column: str, parent: sqlite3.Row, order: str = "rowid"
    ) -> list[sqlite3.Row]:
        rows = self._copy.where(table, column, parent["id"], order)
        self._tally.moved[table] += len(rows)
        return rows

    def _shared(self, table: str, row_id: str | None) -> sqlite3.Row | None:
        row = self._copy.get(table, row_id) if row_id else None
        if row:
            self._tally.shared(table, row["id"], 1)
        return row

    def _pool(self, pool: sqlite3.Row, *, top_level: bool) -> PlannedPool:
        subscription = self._subscription_of(pool)
        cdn = subscription and self._shared("cp_cdn", subscription["cdn_id"])
        provided = self._taken("cp_pool_products", "pool_id", pool)
        links = self._taken("cp_pool_branding", "pool_id", pool)
        brands = {
            (brand["productid"], brand["name"], brand["type"] or "")
            for link in links
            if (brand := self._shared("cp_branding", link["branding_id"]))
        }
        terms = Terms(
            product_key=pool["productid"],
            derived_product_key=pool["derivedproductid"] or None,
            provided_keys=frozenset(
                one["product_id"] for one in provided if one["dtype"] != "derived"
            ),
            derived_provided_keys=frozenset(
                one["product_id"] for one in provided if one["dtype"] == "derived"
            ),
            start_date=moment(pool["startdate"]),
            end_date=moment(pool["enddate"]),
            attributes=attributes_of(self._taken("cp_pool_attribute", "pool_id", pool)) or None,
            branding=[
                dict(zip(("product_id", "name", "type"), one, strict=True))
                for one in sorted(brands)
            ]
            or None,
            cdn={name: cdn[name] for name in ("label", "name", "url")} if cdn else None,
            contract_number=pool["contractnumber"] or None,
            account_number=pool["accountnumber"] or None,
            order_number=pool["ordernumber"] or None,
        )
        planned = PlannedPool(pool["id"], terms, None if pool["quantity"] < 0 else pool["quantity"])
        if subscription:
            names = ("upstream_pool_id", "upstream_entitlement_id", "upstream_consumer_id")
            planned.upstream = {name: subscription[name] or None for name in names}
            if certificate := self._shared("cp_certificate", subscription["certificate_id"]):
                planned.certificate = {
                    "cert": certificate["cert"],
                    "key": certificate["privatekey"],
                }
            if top_level and subscription["upstream_pool_id"]:
                planned.origin = PoolOrigin.IMPORTED
        self._tally.imported_pools += planned.origin == PoolOrigin.IMPORTED
        self._tally.custom_pools += planned.origin == PoolOrigin.CUSTOM
        return planned

    def _subscription_of(self, pool: sqlite3.Row) -> sqlite3.Row | None:
        """A subscription is folded into its master pool only, never into one derived from that."""
        for link in self._copy.where("cp_pool_source_sub", "pool_id", pool["id"]):
            if link["subscriptionsubkey"] == "master":
                found = self._shared("cp_subscription", link["subscriptionid"])
                self._tally.moved["cp_pool_source_sub"] += bool(found)
                return found
        return None

    def _installed(self, consumer: sqlite3.Row) -> list[dict[str, Any]]:
        rows = self._copy.where(
            "cp_installed_products", "consumer_id", consumer["id"], "product_id, id"
        )
        by_id = {
            row["product_id"]: {
                "product_id": row["product_id"],
                **{name: row[f"product_{name}"] or None for name in ("name", "version", "arch")},
            }
            for row in rows
            if row["product_id"]
        }
        self._tally.moved["cp_installed_products"] += len(by_id)
        return list(by_id.values())

    def _entitlements(self, owner: sqlite3.Row) -> list[sqlite3.Row]:
        """Candlepin takes a missing quantity for 1. One of no units is left behind."""
        rows = self._copy.rows(
            """SELECT held.id, consumer_id, pool_id, coalesce(quantity, 1) AS units, held.created
            FROM cp_consumer JOIN cp_entitlement AS held ON consumer_id = cp_consumer.id
            WHERE owner_id = ? AND units > 0 ORDER BY held.created, held.id""",
            owner["id"],
        )
        self._tally.moved["cp_entitlement"] += len(rows)
        return rows

    def _key(self, key: sqlite3.Row) -> tuple[sqlite3.Row, dict[str, int], set[str]]:
        pools = self._taken("cp_activationkey_pool", "key_id", key)
        products = self._taken("cp_activationkey_product", "key_id", key)
        quantities = {row["pool_id"]: max(1, row["quantity"] or 1) for row in pools}
        return key, quantities, {row["product_id"] for row in products}

    def _add_catalogue(self, plan: Plan) -> None:
        """The products that the owner's pools, subscriptions, keys and environments reach."""
        keys = {key for *_, product_keys in plan.activation_keys for key in product_keys}
        for pool in plan.pools:
            (plan.listed if pool.origin == PoolOrigin.IMPORTED else keys).update(
                pool.terms.product_keys
            )
        for subscription in self._copy.where("cp_subscription", "owner_id", plan.owner["id"]):
            keys |= {subscription["product_id"], subscription["derivedproduct_id"]}
            for table in ("cp_subscription_products", "cp_sub_derivedprods"):
                keys |= {
                    row["product_id"] for row in self._taken(table, "subscription_id", subscription)
                }
        content_keys = {key for _, held in plan.environments for key in held}
        for key in content_keys:
            keys |= {
                row["product_id"]
                for row in self._copy.where("cp_product_content", "content_id", key)
            }
        plan.products = {
            key: self._products.product(key) for key in filter(None, keys | plan.listed)
        }
        content_keys |= {link.key for one in plan.products.values() for link in one.data.contents}
        plan.content_sets = {key: self._products.content_set(key) for key in content_keys}
        self._tally.product_mappings += len(plan.products)
        self._tally.content_set_mappings += len(plan.content_sets)

    def _manifest(self, plan: Plan) -> dict[str, Any] | None:
        """What the next import is checked against."""
        distributor = self._shared("cp_upstream_consumer", plan.owner["upstream_id"])
        imported = [pool for pool in plan.pools if pool.origin == PoolOrigin.IMPORTED]
        if not distributor and not imported:
            return None
        named = (pool.upstream["upstream_consumer_id"] for pool in imported)
        unknown = f"unknown-{plan.owner['id']}"
        exports = self._taken("cp_export_metadata", "owner_id", plan.owner)
        times = [moment(row["exported"]) for row in exports if row["exported"]]
        return {
            "distributor_uuid": distributor["uuid"]
            if distributor
            else next(filter(None, named), unknown),
            "distributor_name": distributor["name"] if distributor else None,
            "exported_at": max(times, default=_NEVER_EXPORTED),
            "imported_at": now(),
        }
