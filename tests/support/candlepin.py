"""Made-up Candlepin 0.9 databases.

    source = Source(CATALOGUE)
    source.owner("acme")
    source.subscribe("acme", "SERVER", 10, upstream=True)
    url = source.write("sqlite:////tmp/candlepin.db")

An owner's id is `id-KEY`, and that of a subscription's master pool is `KEY-PRODUCT` if that fits.
"""

import asyncio
import hashlib
import json
from collections import defaultdict
from datetime import datetime

from sqlalchemy import NullPool, create_engine, make_url
from sqlalchemy.ext.asyncio import create_async_engine

from tests.support.candlepin_tables import TABLES
from tests.support.manifests import CERTIFICATE, DISTRIBUTOR, PRIVATE_KEY

CREATED = datetime.fromisoformat("2015-03-04 05:06:07")
START = datetime.fromisoformat("2015-01-01 08:30:15.250")
END = datetime.fromisoformat("2099-12-31 23:59:59")
CDN = {"label": "harbour", "name": "Harbour CDN", "url": "https://cdn.example.com"}

_CONTENT_COLUMNS = {
    "contenturl": "content_url",
    "gpgurl": "gpg_url",
    "releasever": "release_ver",
    "requiredtags": "required_tags",
    "arches": "arches",
    "metadataexpire": "metadata_expire",
    **{name: name for name in ("type", "label", "name", "vendor")},
}


def _content(key, label, **members):
    names = {"label": label, "name": label.title(), "vendor": "Harbour Software"}
    return {"id": key, "type": "yum", "content_url": f"/{label}/$basearch", **names, **members}


CATALOGUE = {
    "content": [
        _content(1, "os", gpg_url="/gpg", arches="x86_64, s390x", metadata_expire=0),
        _content(2, "debug", required_tags="os-7", release_ver="7", modified_products=["100"]),
        _content(3, "guest", gpg_url=""),
        _content(4, "tools"),
        _content(5, "retired"),
    ],
    "products": [
        {
            "id": "100",
            "name": "Harbour OS ⚓🚢",
            "version": "7.1",
            "arch": "x86_64",
            "content": [[1, True], [2, False]],
        },
        {"id": "200", "name": "Guest OS", "content": [[3, True]]},
        {"id": "300", "name": "Tools", "content": [[4, True]]},
        {"id": "400", "name": "Add-on"},
        {"id": "900", "name": "Retired", "content": [[5, True]]},
        {"id": "GUEST", "name": "Guests", "attributes": {"vcpu": 4}},
        {
            "id": "SERVER",
            "name": "Server",
            "type": "MKT",
            "multiplier": 2,
            "attributes": {"sockets": 2},
            "dependencies": ["400"],
            "provided_products": ["100"],
        },
        {
            "id": "DATACENTER",
            "name": "Data centre",
            "type": "MKT",
            "attributes": {"virt_limit": "unlimited"},
            "derived_product_id": "GUEST",
            "derived_provided_products": ["200"],
        },
    ],
}


def product_certificate(key):
    return f"-----BEGIN CERTIFICATE-----\nof/product/{key}\n-----END CERTIFICATE-----\n"


class Source:
    """Rows by table, which a test may change. A `hosted` one leaves its product tables empty."""

    def __init__(self, catalogue, *, hosted=False):
        self.rows = defaultdict(list)
        self.products = {product["id"]: product for product in catalogue["products"]}
        self._hosted = hosted
        self.add("cp_cdn", id="cdn", **CDN)
        if not hosted:
            for content in catalogue["content"]:
                self._content(content)
            for product in catalogue["products"]:
                self._product(product)

    def add(self, table, /, **values):
        """Answer with the row's id."""
        rows, columns = self.rows[table], TABLES.tables[table].c
        assert set(values) <= set(columns.keys()), values
        values = {"id": f"{table[3:20]}-{len(rows) + 1}", "created": CREATED} | values
        rows.append({name: values.get(name) for name in columns.keys()})  # noqa: SIM118
        return values["id"]

    def row(self, table, row_id):
        return next(row for row in self.rows[table] if row["id"] == row_id)

    def owner(self, key, parent=None, *, distributor=None):
        owner_id, upstream_id = f"id-{key}", None
        if distributor:
            names = {"uuid": distributor, "name": "Harbour", "type_id": "candlepin"}
            upstream_id = self.add("cp_upstream_consumer", owner_id=owner_id, **names)
            self.add("cp_import_upstream_consumer", owner_id=owner_id, **names)
            self.add("cp_export_metadata", owner_id=owner_id, type="per_user", exported=CREATED)
        self.add(
            "cp_owner",
            id=owner_id,
            account=key,
            displayname=f"{key.title()} Ltd",
            parent_owner=parent and f"id-{parent}",
            upstream_id=upstream_id,
        )

    def subscribe(self, owner, product_id, quantity, *, upstream=False):
        """Answer with the master pool's id. A product with `virt_limit` gets a derived pool too."""
        product, pool_id = self.products[product_id], f"{owner}-{product_id}"
        if len(pool_id) > 32:
            pool_id = hashlib.sha256(pool_id.encode()).hexdigest()[:32]
        subscription = self.add("cp_subscription", **self._terms(owner, quantity))
        row = self.rows["cp_subscription"][-1]
        row |= {"product_id": product_id, "derivedproduct_id": product.get("derived_product_id")}
        if upstream:
            pair = {"cert": CERTIFICATE.encode(), "privatekey": PRIVATE_KEY.encode()}
            row |= {
                "upstream_pool_id": f"upstream-{product_id}",
                "upstream_entitlement_id": f"of-{subscription}",
                "upstream_consumer_id": DISTRIBUTOR,
                "certificate_id": self.add("cp_certificate", **pair),
                "cdn_id": "cdn",
            }
        if self._hosted:
            # Its subscriptions are in a service too.
            self.rows["cp_subscription"].pop()
            subscription = pool_id
        else:
            for table, member in (
                ("cp_subscription_products", "provided_products"),
                ("cp_sub_derivedprods", "derived_provided_products"),
            ):
                for key in product.get(member, ()):
                    self.add(table, subscription_id=subscription, product_id=key)
        units = quantity if quantity < 0 else quantity * product.get("multiplier", 1)
        pools = {"master": self.pool(owner, product_id, units, id=pool_id)}
        if "virt_limit" in product.get("attributes", {}):
            pools["derived"] = self.pool(owner, product.get("derived_product_id", product_id), -1)
            self.add("cp_pool_attribute", pool_id=pools["derived"], name="virt_only", value="true")
        for subkey, one in pools.items():
            link = {"subscriptionid": subscription, "subscriptionsubkey": subkey}
            self.add("cp_pool_source_sub", pool_id=one, **link)
        return pool_id

    def pool(self, owner, product_id, quantity, **values):
        product = self.products[product_id]
        values |= {"productid": product_id, "derivedproductid": product.get("derived_product_id")}
        values |= {"version": 1, "quantity_consumed": 0, "quantity_exported": 0}
        pool_id = self.add("cp_pool", **self._terms(owner, quantity), **values)
        for dtype, member in (
            ("provided", "provided_products"),
            ("derived", "derived_provided_products"),
        ):
            for key in product.get(member, ()):
                self.add("cp_pool_products", pool_id=pool_id, product_id=key, dtype=dtype)
        for name, value in _attributes(product).items():
            copied = {"name": name, "value": value, "productid": product_id, "dtype": "product"}
            self.add("cp_product_pool_attribute", pool_id=pool_id, **copied)
        return pool_id

    def consumer(self, owner, name, entitlements, *, installed=(), environment=None):
        """`entitlements` are quantities by pool. The uuid is `uuid-NAME`."""
        owned = {"owner_id": f"id-{owner}"}
        names = {"uuid": f"uuid-{name}", "name": name, "type_id": "system"}
        consumer = self.add("cp_consumer", environment_id=environment, **owned, **names)
        for pool, quantity in entitlements.items():
            self.add(
                "cp_entitlement", consumer_id=consumer, pool_id=pool, quantity=quantity, **owned
            )
        for key in installed:
            facts = {"product_id": key, "product_version": "7.1", "product_arch": "x86_64"}
            self.add("cp_installed_products", consumer_id=consumer, product_name="OS", **facts)
        return consumer

    def activation_key(self, owner, name, pools, products=()):
        key = self.add("cp_activation_key", owner_id=f"id-{owner}", name=name, description="Web")
        for pool, quantity in pools.items():
            self.add("cp_activationkey_pool", key_id=key, pool_id=pool, quantity=quantity)
        for product_id in products:
            self.add("cp_activationkey_product", key_id=key, product_id=product_id)

    def environment(self, owner, name, content_ids):
        made = self.add("cp_environment", owner_id=f"id-{owner}", name=name, description="Staged")
        for key in content_ids:
            self.add("cp_env_content", environment_id=made, contentid=key, enabled=True)
        return made

    def write(self, address):
        """Into an empty database. Answer with the address."""

        def fill(connection):
            TABLES.create_all(connection, checkfirst=False)
            for table in TABLES.sorted_tables:
                if self.rows[table.name]:
                    connection.execute(table.insert(), self.rows[table.name])

        async def fill_postgresql():
            engine = create_async_engine(
                url.set(drivername="postgresql+asyncpg"), poolclass=NullPool
            )
            async with engine.begin() as connection:
                await connection.run_sync(fill)

        url = make_url(address)
        if url.drivername == "postgresql":
            asyncio.run(fill_postgresql())
        else:
            # aiomysql cannot send bytes through this release of PyMySQL.
            driver = "sqlite" if url.drivername == "sqlite" else "mysql+pymysql"
            with create_engine(
                url.set(drivername=driver), poolclass=NullPool
            ).begin() as connection:
                fill(connection)
        return address

    def _terms(self, owner, quantity):
        numbers = {"contractnumber": "C-1", "accountnumber": "A-2", "ordernumber": "O-3"}
        dates = {"startdate": START, "enddate": END}
        return {"owner_id": f"id-{owner}", "quantity": quantity, **dates, **numbers}

    def _content(self, content):
        key = str(content["id"])
        values = {column: content.get(member) for column, member in _CONTENT_COLUMNS.items()}
        self.add("cp_content", id=key, **values)
        for product_id in content.get("modified_products", ()):
            self.add("cp_content_modified_products", cp_content_id=key, element=product_id)

    def _product(self, product):
        key = product["id"]
        self.add("cp_product", id=key, name=product["name"], multiplier=product.get("multiplier"))
        for name, value in _attributes(product).items():
            self.add("cp_product_attribute", product_id=key, name=name, value=value)
        for content, enabled in product.get("content", ()):
            self.add("cp_product_content", product_id=key, content_id=str(content), enabled=enabled)
        for other in product.get("dependencies", ()):
            self.add("cp_product_dependent_products", cp_product_id=key, element=other)
        if key.isdigit():
            pair = {"cert": product_certificate(key).encode(), "privatekey": PRIVATE_KEY.encode()}
            self.add("cp_product_certificate", product_id=key, **pair)


def _attributes(product):
    top = {name: product[name] for name in ("type", "version", "arch") if name in product}
    pairs = (top | product.get("attributes", {})).items()
    return {name: value if isinstance(value, str) else json.dumps(value) for name, value in pairs}


def small_source(**options):
    """`acme` has a manifest and one of everything. `eu` and `berlin` are below it."""
    source = Source(CATALOGUE, **options)
    source.owner("acme", distributor=DISTRIBUTOR)
    source.owner("eu", "acme")
    source.owner("berlin", "eu")
    source.owner("solo")
    server = source.subscribe("acme", "SERVER", 10, upstream=True)
    source.subscribe("acme", "DATACENTER", -1, upstream=True)
    brand = source.add("cp_branding", productid="100", type="OS", name="Acme OS")
    source.add("cp_pool_branding", pool_id=server, branding_id=brand)
    staging = source.environment("acme", "staging", ["1", "4"])
    web = source.consumer("acme", "web", {server: 3}, installed=["100"], environment=staging)
    source.consumer("acme", "db", {server: 2, "pool-3": None})
    source.add("cp_consumer_content_tags", consumer_id=web, content_tag="os-7")
    source.activation_key("acme", "default", {server: 2}, ["400"])
    source.consumer("eu", "shop", {source.subscribe("eu", "SERVER", 2, upstream=True): 1})
    source.subscribe("solo", "SERVER", 1)
    return source


def catalogue_source(catalogue, **options):
    """`acme` and `eu` below it subscribe to each marketing product, and consume from each."""
    source = Source(catalogue, **options)
    source.owner("acme", distributor=DISTRIBUTOR)
    source.owner("eu", "acme")
    sold = [key for key, product in source.products.items() if product.get("type") == "MKT"]
    for owner in ("acme", "eu"):
        pools = [source.subscribe(owner, key, 5, upstream=owner == "acme") for key in sold]
        staging = source.environment(owner, "staging", [str(catalogue["content"][0]["id"])])
        source.consumer(owner, f"{owner}-host", dict.fromkeys(pools, 1), environment=staging)
        source.activation_key(owner, "default", {pools[0]: 1}, sold[:1])
    return source
