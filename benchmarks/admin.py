"""An admin's screens at 100,000 pools and 100,000 consumers in one tree, against a tenth of each.

The tree has 111 owners at both sizes. Its top owner holds a tenth of the rows, and a small tenant
lives beside it.
"""

import statistics
from datetime import UTC, datetime, timedelta
from functools import partial
from random import Random
from typing import Any
from uuid import UUID

from sqlalchemy import literal, select

from benchmarks.bench import Bench, Samples, duration, ratio, row, typical_seconds
from benchmarks.peers.chandlery import Chandlery
from formats.subscriptions.catalogue import ProductData
from models.consumer import consumer_name_columns, consumers
from models.pool import PoolOrigin, ProductRole, pool_products, pools
from models.sorting import sortable
from models.token import OPERATOR
from services.access import find_owner
from services.owners.owner import create_owner
from services.products.holdings import Reason
from services.products.instance import store_products
from services.products.sharing import Bundle, give_instances
from services.site import Site, Transaction

SIZES = {"small": 10_000, "large": 100_000}
_TIMES = 7
_START = datetime(2020, 1, 1, tzinfo=UTC)
_PRODUCTS = [
    ProductData(f"SKU{number:02}", f"{('Server', 'desktop')[number % 2]} {number}")
    for number in range(40)
]
_PARENTS = {
    "top": None,
    **{f"region-{number}": "top" for number in range(10)},
    **{f"site-{number}": f"region-{number % 10}" for number in range(100)},
    "neighbour": None,
}

_LISTS = {
    "pools": (
        'filter: {minAvailable: 10, endsBefore: "2045-01-01"}',
        "id granted available endDate product { name } owner { key }",
        ("PRODUCT_NAME", "END_DATE", "GRANTED", "AVAILABLE"),
    ),
    "consumers": ('search: "a-"', "id name createdAt owner { key }", ("NAME", "CREATED_AT")),
}
_SCOPES = {
    "one owner": ("top", "false"),
    "with sub-owners": ("top", "true"),
    "a small neighbour": ("neighbour", "true"),
}
_AGAINST_THE_ORDER = """{ owner(key: "top") {
    consumers(search: "web", withSubOwners: true, orderBy: {by: NAME}) { nodes { id name } } } }"""
"""The hard case: the first sixth of the order fails the filter."""
_TOTALS = {
    "usage": """{ owner(key: "top") { usage { owners consumers pools
        unitsGranted unitsConsumed shortfall repositories storedBytes } } }""",
    "search": '{ search(text: "web-0004242") { id } }',
}


def measure(bench: Bench) -> None:
    # A database for each size, so that the small one's indexes are small too.
    with bench.servers() as small, bench.servers() as large:
        servers = {}
        for size, of_size in (("small", small), ("large", large)):
            for name, server in of_size.items():
                server.data.with_site(partial(load, SIZES[size]))
                server.data.settle()
                servers[f"{name} {size}"] = server

        def timed(query: str) -> Samples:
            return bench.alternate(
                {key: partial(_time, one, query) for key, one in servers.items()}
            )

        pages = {
            scope: {order: timed(query) for order, query in _pages(*whose).items()}
            for scope, whose in _SCOPES.items()
        }
        at, compared = "At 100,000 pools and consumers:", "10,000 of each"
        for scope, orders in pages.items():
            work = f"{at} a sorted, filtered page in its worst order, {scope}"
            row(work, "2x at most", compared, partial(_worst, orders))
        work = f"{at} a page whose filter rejects the first sixth of its order"
        row(work, "2x at most", compared, partial(_growth, timed(_AGAINST_THE_ORDER)))
        page = pages["with sub-owners"]["pools by END_DATE ASC"]
        for field, query in _TOTALS.items():
            times = timed(query)
            row(f"{at} `{field}`", "10x at most", compared, partial(_growth, times))
            row(f"{at} `{field}`", "under 10x", "a page", partial(_against, times, page))


def _pages(key: str, with_sub_owners: str) -> dict[str, str]:
    return {
        f"{field} by {by} {direction}": f"""{{ owner(key: "{key}") {{
            {field}({wanted}, withSubOwners: {with_sub_owners},
                orderBy: {{by: {by}, direction: {direction}}}) {{
                nodes {{ {selection} }} pageInfo {{ hasNextPage endCursor }} }} }} }}"""
        for field, (wanted, selection, sorts) in _LISTS.items()
        for by in sorts
        for direction in ("ASC", "DESC")
    }


def _time(server: Chandlery, query: str, _: int) -> float:
    return typical_seconds(partial(server.query, query), _TIMES)


def _growth(times: Samples, name: str) -> str:
    large, small = times[f"{name} large"], times[f"{name} small"]
    return f"{ratio(large, small)}, {duration(large)}"


def _against(times: Samples, page: Samples, name: str) -> str:
    return ratio(times[f"{name} large"], page[f"{name} large"])


def _worst(orders: dict[str, Samples], name: str) -> str:
    def growth(order: str) -> float:
        large, small = (orders[order][f"{name} {size}"] for size in ("large", "small"))
        return statistics.median(one / other for one, other in zip(large, small, strict=True))

    worst = max(orders, key=growth)
    return f"{_growth(orders[worst], name)}, {worst}"


async def load(size: int, site: Site) -> None:
    await site.transact(OPERATOR, partial(_load, size))


async def _load(size: int, tx: Transaction) -> None:
    bundle, ids = Bundle((await store_products(tx, _PRODUCTS)).ids), []
    for key, parent in _PARENTS.items():
        ids.append(await create_owner(tx, key, None, parent))
        await give_instances(tx, await find_owner(tx, key), Reason.OWN, bundle, None)
    top, *below, neighbour = ids
    random = Random(0)
    holders = [random.choice(below) if number % 10 else top for number in range(size)]
    holders += [neighbour] * 200
    for table, make in ((pools, _pool), (consumers, _consumer)):
        rows = [{"owner_id": one, **make(random, number)} for number, one in enumerate(holders)]
        await tx.insert_many(table, list(rows[0]), [list(one.values()) for one in rows])
    uses = select(*pools.c["id", "product_key", "owner_id"], literal(ProductRole.MAIN.value))
    columns = ("pool_id", "product_key", "owner_id", "role")
    await tx.execute(pool_products.insert().from_select(columns, uses))


def _pool(random: Random, number: int) -> dict[str, Any]:
    product = random.choice(_PRODUCTS)
    return {
        "origin": PoolOrigin.CUSTOM,
        "product_key": product.key,
        "product_sort_name": sortable(product.name),
        "granted": random.randint(1, 500) if number % 19 else None,
        "start_date": _START,
        "end_date": _START + timedelta(days=random.randint(1, 11_000)),
        "search_text": "",
    }


def _consumer(random: Random, number: int) -> dict[str, Any]:
    name = f"{random.choice(('east', 'West'))}-{('web', 'db')[number % 3 == 1]}-{number:07}"
    uuid = str(UUID(int=random.getrandbits(128), version=4))
    return {
        "uuid": uuid,
        **consumer_name_columns(name, uuid),
        "created_at": _START + timedelta(minutes=number),
    }
