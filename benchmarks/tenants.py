"""The data of the read benchmarks, for Chandlery and as plain tables for PostGraphile.

Each of 1,000 owners has 100 pools. Owners share one catalogue, as a vendor's customers do.
"""

from datetime import UTC, datetime

import asyncpg
from sqlalchemy import literal, select

from formats.subscriptions.catalogue import ContentLink, ContentSetData, ProductData
from models.pool import PoolOrigin, ProductRole, pool_products, pools
from models.token import OPERATOR, Role
from services.access import find_owner
from services.owners.owner import create_owner
from services.owners.token import create_token
from services.products.holdings import Reason
from services.products.instance import store_content_sets, store_products
from services.products.sharing import Bundle, give_instances
from services.site import Site, Transaction

OWNERS, POOLS = 1000, 100
START, END = datetime(2026, 1, 1, tzinfo=UTC), datetime(2036, 1, 1, tzinfo=UTC)
KEYS = [f"owner-{number}" for number in range(OWNERS)]

_TABLES = """
CREATE TABLE owners (id int PRIMARY KEY, key text NOT NULL UNIQUE, display_name text NOT NULL);
CREATE TABLE products (id int PRIMARY KEY, sku text NOT NULL, name text NOT NULL);
CREATE TABLE attributes (
    product_id int REFERENCES products, name text, value text NOT NULL,
    PRIMARY KEY (product_id, name)
);
CREATE TABLE content_sets (
    id int PRIMARY KEY, key text NOT NULL, label text NOT NULL, name text NOT NULL, content_url text
);
CREATE TABLE contents (
    product_id int REFERENCES products, content_set_id int REFERENCES content_sets,
    enabled boolean NOT NULL, PRIMARY KEY (product_id, content_set_id)
);
CREATE INDEX ON contents (content_set_id);
CREATE TABLE pools (
    id serial PRIMARY KEY, owner_id int NOT NULL REFERENCES owners,
    product_id int NOT NULL REFERENCES products, granted int, consumed int NOT NULL DEFAULT 0,
    start_date timestamptz NOT NULL, end_date timestamptz NOT NULL
);
CREATE INDEX ON pools (owner_id, id);
CREATE INDEX ON pools (product_id);
"""


class Tenants:
    def __init__(self, distinct_products: int) -> None:
        self.content_sets = [
            ContentSetData(
                f"{number:04}",
                "yum",
                f"repository-{number}-rpms",
                f"Repository {number} (RPMs)",
                "Acme",
                f"/content/dist/{number}/$basearch/os",
            )
            for number in range(5 * distinct_products)
        ]
        self.products = [
            ProductData(
                f"SKU{number:04}",
                f"Product {number}",
                attributes={f"attribute{index}": f"value {number}.{index}" for index in range(5)},
                contents=tuple(
                    ContentLink(one.key, one.canonical.fingerprint, True)
                    for one in self.content_sets[5 * number : 5 * number + 5]
                ),
            )
            for number in range(distinct_products)
        ]

    def _pools(self, owner: int) -> list[tuple[int, int]]:
        """Each pool's product, by its position, and its quantity."""
        return [(pool % len(self.products), 1 + owner + pool) for pool in range(POOLS)]

    async def load_chandlery(self, site: Site) -> list[str]:
        """Answer with a token for each owner."""
        return await site.transact(OPERATOR, self._load)

    async def _load(self, tx: Transaction) -> list[str]:
        content_sets = await store_content_sets(tx, self.content_sets)
        bundle = Bundle((await store_products(tx, self.products)).ids, content_sets.ids)
        names = ("owner_id", "origin", "start_date", "end_date", "search_text", "product_key")
        tokens = []
        for number, key in enumerate(KEYS):
            await create_owner(tx, key, f"Owner {number}")
            owner = await find_owner(tx, key)
            await give_instances(tx, owner, Reason.OWN, bundle, None)
            rows = [
                (owner.id, PoolOrigin.CUSTOM, START, END, "", self.products[product].key, granted)
                for product, granted in self._pools(number)
            ]
            await tx.insert_many(pools, (*names, "granted"), rows)
            tokens.append((await create_token(tx, "bench", Role.READER, key))[1])
        uses = select(*pools.c["id", "product_key", "owner_id"], literal(ProductRole.MAIN.value))
        columns = ("pool_id", "product_key", "owner_id", "role")
        await tx.execute(pool_products.insert().from_select(columns, uses))
        return tokens

    async def load_tables(self, connection: asyncpg.Connection) -> None:
        await connection.execute(_TABLES)
        products = list(enumerate(self.products))
        tables = {
            "owners": [(number, key, f"Owner {number}") for number, key in enumerate(KEYS)],
            "products": [(number, one.key, one.name) for number, one in products],
            "attributes": [(n, *pair) for n, one in products for pair in one.attributes.items()],
            "content_sets": [
                (int(one.key), one.key, one.label, one.name, one.content_url)
                for one in self.content_sets
            ],
            "contents": [(n, int(link.key), True) for n, one in products for link in one.contents],
        }
        for table, records in tables.items():
            await connection.copy_records_to_table(table, records=records)
        await connection.copy_records_to_table(
            "pools",
            columns=["owner_id", "product_id", "granted", "start_date", "end_date"],
            records=[(n, *pool, START, END) for n in range(OWNERS) for pool in self._pools(n)],
        )
