"""The reader for Candlepin 0.9: it builds an owner's plan from that owner's rows."""

from collections.abc import Mapping
from dataclasses import asdict
from datetime import UTC, datetime

from formats.subscriptions.manifest import Brand
from models.db.sqlite.library import sqlite3
from models.pool import PoolOrigin
from services.consumers.consumer import InstalledProduct
from services.importers.candlepin.copy import Copy
from services.importers.candlepin.products import ProductReader, attributes_of
from services.importers.candlepin.tally import Tally
from services.importers.plan import (
    Plan,
    PlannedActivationKey,
    PlannedCatalogue,
    PlannedConsumer,
    PlannedEntitlement,
    PlannedEnvironment,
    PlannedManifest,
    PlannedPool,
)
from services.pools.terms import Terms
from services.pools.upstream import UpstreamEntitlement

_NEVER_EXPORTED = datetime(1970, 1, 1, tzinfo=UTC)
_NO_UPSTREAM = UpstreamEntitlement(
    pool_id=None, entitlement_id=None, consumer_id=None, certificate=None
)


class PlanReader:
    """Builds plans from a copy that has passed `source_faults`, and counts the rows it uses."""

    def __init__(self, copy: Copy, tally: Tally) -> None:
        self._copy = copy
        self._tally = tally
        self._products = ProductReader(copy, tally)

    def plan(self, owner: sqlite3.Row) -> Plan:
        self._tally.moved["cp_owner"] += 1
        parent = self._copy.get("cp_owner", owner["parent_owner"])
        pools = [
            self._pool(row, top_level=parent is None)
            for row in self._children("cp_pool", "owner_id", owner, "created, id")
        ]
        environments_by_id = {
            row["id"]: self._environment(row)
            for row in self._children("cp_environment", "owner_id", owner)
        }
        environments = list(environments_by_id.values())
        activation_keys = [
            self._activation_key(row)
            for row in self._children("cp_activation_key", "owner_id", owner)
        ]
        return Plan(
            legacy_id=owner["id"],
            key=owner["account"],
            display_name=owner["displayname"] if (owner["displayname"] or "").strip() else "",
            parent_key=parent["account"] if parent else None,
            created_at=_time(owner["created"]),
            manifest=self._manifest(owner, pools) if parent is None else None,
            catalogue=self._catalogue(owner, pools, activation_keys, environments),
            pools=pools,
            environments=environments,
            activation_keys=activation_keys,
            consumers=[
                self._consumer(row, environments_by_id)
                for row in self._children("cp_consumer", "owner_id", owner, "created, id")
            ],
            entitlements=self._entitlements(owner),
        )

    def _children(
        self, table: str, column: str, parent: sqlite3.Row, order: str = "rowid"
    ) -> list[sqlite3.Row]:
        """Read the rows whose `column` refers to `parent`, and count them as moved."""
        rows = self._copy.where(table, column, parent["id"], order)
        self._tally.moved[table] += len(rows)
        return rows

    def _shared_row(self, table: str, row_id: str | None) -> sqlite3.Row | None:
        """Read a row that several others may refer to, and count it only once."""
        row = self._copy.get(table, row_id) if row_id else None
        if row:
            self._tally.count_once(table, row["id"], 1)
        return row

    def _pool(self, pool: sqlite3.Row, *, top_level: bool) -> PlannedPool:
        subscription = self._subscription_of(pool)
        upstream = self._upstream(subscription) if subscription else _NO_UPSTREAM
        # Only a top-level owner can hold a manifest, so a sub-owner's pools are all custom.
        if top_level and upstream.pool_id:
            origin = PoolOrigin.IMPORTED
            self._tally.imported_pools += 1
        else:
            origin = PoolOrigin.CUSTOM
            self._tally.custom_pools += 1
        return PlannedPool(
            legacy_id=pool["id"],
            origin=origin,
            terms=self._terms(pool, subscription),
            granted=None if pool["quantity"] < 0 else pool["quantity"],
            upstream=upstream,
        )

    def _subscription_of(self, pool: sqlite3.Row) -> sqlite3.Row | None:
        """The subscription whose master pool this is. A pool derived from that one gets None."""
        for link in self._copy.where("cp_pool_source_sub", "pool_id", pool["id"]):
            if link["subscriptionsubkey"] == "master":
                found = self._shared_row("cp_subscription", link["subscriptionid"])
                self._tally.moved["cp_pool_source_sub"] += bool(found)
                return found
        return None

    def _upstream(self, subscription: sqlite3.Row) -> UpstreamEntitlement:
        issued = self._shared_row("cp_certificate", subscription["certificate_id"])
        return UpstreamEntitlement(
            pool_id=subscription["upstream_pool_id"] or None,
            entitlement_id=subscription["upstream_entitlement_id"] or None,
            consumer_id=subscription["upstream_consumer_id"] or None,
            certificate={"cert": issued["cert"], "key": issued["privatekey"]} if issued else None,
        )

    def _terms(self, pool: sqlite3.Row, subscription: sqlite3.Row | None) -> Terms:
        cdn = subscription and self._shared_row("cp_cdn", subscription["cdn_id"])
        provided = self._children("cp_pool_products", "pool_id", pool)
        brands = {
            Brand(brand["productid"], brand["name"], brand["type"] or "")
            for link in self._children("cp_pool_branding", "pool_id", pool)
            if (brand := self._shared_row("cp_branding", link["branding_id"]))
        }
        return Terms(
            product_key=pool["productid"],
            derived_product_key=pool["derivedproductid"] or None,
            provided_keys=frozenset(
                one["product_id"] for one in provided if one["dtype"] != "derived"
            ),
            derived_provided_keys=frozenset(
                one["product_id"] for one in provided if one["dtype"] == "derived"
            ),
            start_date=datetime.fromisoformat(pool["startdate"]),
            end_date=datetime.fromisoformat(pool["enddate"]),
            attributes=attributes_of(self._children("cp_pool_attribute", "pool_id", pool)) or None,
            branding=[asdict(brand) for brand in sorted(brands)] or None,
            cdn={name: cdn[name] for name in ("label", "name", "url")} if cdn else None,
            contract_number=pool["contractnumber"] or None,
            account_number=pool["accountnumber"] or None,
            order_number=pool["ordernumber"] or None,
        )

    def _environment(self, environment: sqlite3.Row) -> PlannedEnvironment:
        contents = self._children("cp_env_content", "environment_id", environment)
        return PlannedEnvironment(
            name=environment["name"],
            description=environment["description"] or None,
            content_keys={row["contentid"] for row in contents},
        )

    def _activation_key(self, key: sqlite3.Row) -> PlannedActivationKey:
        pools = self._children("cp_activationkey_pool", "key_id", key)
        products = self._children("cp_activationkey_product", "key_id", key)
        return PlannedActivationKey(
            name=key["name"],
            description=key["description"] or None,
            quantities={row["pool_id"]: max(1, row["quantity"] or 1) for row in pools},
            product_keys={row["product_id"] for row in products},
        )

    def _consumer(
        self, consumer: sqlite3.Row, environments_by_id: Mapping[str, PlannedEnvironment]
    ) -> PlannedConsumer:
        environment = environments_by_id.get(consumer["environment_id"])
        return PlannedConsumer(
            uuid=consumer["uuid"],
            name=consumer["name"] or "",
            environment_name=environment.name if environment else None,
            installed_products=self._installed_products(consumer),
            created_at=_time(consumer["created"]),
        )

    def _installed_products(self, consumer: sqlite3.Row) -> list[InstalledProduct]:
        """Of several rows for one product, the last is kept."""
        rows = self._copy.where(
            "cp_installed_products", "consumer_id", consumer["id"], "product_id, id"
        )
        by_id = {
            row["product_id"]: InstalledProduct(
                row["product_id"],
                row["product_name"] or None,
                row["product_version"] or None,
                row["product_arch"] or None,
            )
            for row in rows
            if row["product_id"]
        }
        self._tally.moved["cp_installed_products"] += len(by_id)
        return list(by_id.values())

    def _entitlements(self, owner: sqlite3.Row) -> list[PlannedEntitlement]:
        """A missing quantity means 1, as in Candlepin. An entitlement of no units is left out."""
        rows = self._copy.rows(
            """SELECT held.id, uuid, pool_id, coalesce(quantity, 1) AS units, held.created
            FROM cp_consumer JOIN cp_entitlement AS held ON consumer_id = cp_consumer.id
            WHERE owner_id = ? AND units > 0 ORDER BY held.created, held.id""",
            owner["id"],
        )
        self._tally.moved["cp_entitlement"] += len(rows)
        return [
            PlannedEntitlement(
                legacy_id=legacy_id,
                consumer_uuid=uuid,
                pool_legacy_id=pool_id,
                quantity=units,
                created_at=_time(created),
            )
            for legacy_id, uuid, pool_id, units, created in rows
        ]

    def _catalogue(
        self,
        owner: sqlite3.Row,
        pools: list[PlannedPool],
        activation_keys: list[PlannedActivationKey],
        environments: list[PlannedEnvironment],
    ) -> PlannedCatalogue:
        """Candlepin's products are global, so an owner gets only those that its data refers to."""
        product_keys = self._subscribed_product_keys(owner)
        listed: set[str] = set()
        for pool in pools:
            keys = listed if pool.origin == PoolOrigin.IMPORTED else product_keys
            keys.update(pool.terms.product_keys)
        for activation_key in activation_keys:
            product_keys |= activation_key.product_keys
        content_keys = {key for environment in environments for key in environment.content_keys}
        for key in content_keys:
            links = self._copy.where("cp_product_content", "content_id", key)
            product_keys.update(link["product_id"] for link in links)
        products = {key: self._products.product(key) for key in filter(None, product_keys | listed)}
        content_keys |= {link.key for one in products.values() for link in one.data.contents}
        self._tally.product_mappings += len(products)
        self._tally.content_set_mappings += len(content_keys)
        return PlannedCatalogue(
            products=products,
            content_sets={key: self._products.content_set(key) for key in content_keys},
            listed_product_keys=listed,
        )

    def _subscribed_product_keys(self, owner: sqlite3.Row) -> set[str]:
        keys = set()
        for subscription in self._copy.where("cp_subscription", "owner_id", owner["id"]):
            keys.add(subscription["product_id"])
            if derived := subscription["derivedproduct_id"]:
                keys.add(derived)
            for table in ("cp_subscription_products", "cp_sub_derivedprods"):
                provided = self._children(table, "subscription_id", subscription)
                keys.update(row["product_id"] for row in provided if row["product_id"])
        return keys

    def _manifest(self, owner: sqlite3.Row, pools: list[PlannedPool]) -> PlannedManifest | None:
        distributor = self._shared_row("cp_upstream_consumer", owner["upstream_id"])
        imported = [pool for pool in pools if pool.origin == PoolOrigin.IMPORTED]
        if distributor:
            uuid = distributor["uuid"]
        elif imported:
            named_by_pools = filter(None, (pool.upstream.consumer_id for pool in imported))
            uuid = next(named_by_pools, f"unknown-{owner['id']}")
        else:
            return None
        exports = self._children("cp_export_metadata", "owner_id", owner)
        export_times = filter(None, (_time(row["exported"]) for row in exports))
        return PlannedManifest(
            distributor_uuid=uuid,
            distributor_name=distributor["name"] if distributor else None,
            exported_at=max(export_times, default=_NEVER_EXPORTED),
        )


def _time(text: str | None) -> datetime | None:
    return datetime.fromisoformat(text) if text else None
