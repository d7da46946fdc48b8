"""A UI's pages, beside PostGraphile."""

import statistics
from contextlib import ExitStack, closing
from datetime import datetime
from functools import partial
from typing import Any

from benchmarks.bench import Bench, figure, ratio, require_equal, row
from benchmarks.load import Request, apply_load
from benchmarks.peers.chandlery import DATABASES
from benchmarks.peers.postgraphile import PACKAGES, postgraphile
from benchmarks.peers.process import client
from benchmarks.tenants import KEYS, Tenants

_SECONDS, _CONNECTIONS = 5, 8

_OUR_PAGE = """query($key: String!) { owner(key: $key) { pools(first: 100) { nodes {
    granted consumed startDate endDate
    product { productId name attributes { name value } contents(first: 50) { nodes {
        enabled contentSet { contentId label name contentUrl }
    } } }
} } } }"""
_THEIR_PAGE = """query($key: String!) { owner: ownerByKey(key: $key) {
    pools: poolsByOwnerId(first: 100) { nodes {
        granted consumed startDate endDate
        product: productByProductId {
            productId: sku name attributes: attributesByProductId { nodes { name value } }
            contents: contentsByProductId(first: 50) { nodes {
                enabled
                contentSet: contentSetByContentSetId { contentId: key label name contentUrl }
            } }
        }
    } }
} }"""
PAGE = _OUR_PAGE, _THEIR_PAGE
FIELD = (
    "query($key: String!) { owner(key: $key) { displayName } }",
    "query($key: String!) { owner: ownerByKey(key: $key) { displayName } }",
)


def measure(bench: Bench) -> None:
    _compare(
        bench,
        25,
        ("100 pools on 25 products, with attributes and content sets; 1,000 owners", "5x", PAGE),
        ("One field of one owner", "0.8x", FIELD),
    )
    _compare(bench, 100, ("The same page on 100 distinct products", "3x", PAGE))


def _compare(bench: Bench, products: int, *works: tuple[str, str, tuple[str, str]]) -> None:
    tenants, tables = Tenants(products), f"tables_{products}"
    sides: dict[str, tuple[str, list[str]]] = {}
    with ExitStack() as stack:
        for database in DATABASES:
            data = bench.data(database)
            tokens = data.with_site(tenants.load_chandlery)
            data.settle()
            sides[database] = stack.enter_context(data.served()).url, tokens
        url = bench.postgresql.create(tables)
        bench.postgresql.connected(tables, tenants.load_tables)
        bench.postgresql.settle(tables)
        for version in PACKAGES:
            peer = stack.enter_context(postgraphile(bench.peers, bench.folder, version, url))
            sides[f"PostGraphile {version}"] = peer, ["none"] * len(KEYS)
        for work, target, queries in works:
            loads = {
                name: (url, requests_of(queries[name not in DATABASES], tokens))
                for name, (url, tokens) in sides.items()
            }
            _report(bench, work, target, loads)


def requests_of(query: str, tokens: list[str]) -> list[Request]:
    bodies = ({"query": query, "variables": {"key": key}} for key in KEYS)
    return list(zip(tokens, bodies, strict=True))


def _report(bench: Bench, work: str, target: str, loads: dict[str, Any]) -> None:
    require_equal(work, {name: _answers(*load) for name, load in loads.items()})

    def rate(name: str, _: int) -> float:
        return apply_load(*loads[name], _SECONDS, _CONNECTIONS).per_second

    for name in loads:
        # Node's compiler needs this.
        rate(name, 0)
    rates = bench.alternate({name: partial(rate, name) for name in loads})
    middle = {name: statistics.median(values) for name, values in rates.items()}
    peer = max(middle.keys() - DATABASES, key=middle.__getitem__)
    row(
        work,
        target,
        f"{peer}: {figure(middle[peer])}/s",
        lambda name: f"{ratio(rates[name], rates[peer])}, {figure(middle[name])}/s",
    )


def _answers(url: str, requests: list[Request]) -> list[Any]:
    with closing(client(url)) as http:
        return [
            http.post("/graphql", json=body, headers={"authorization": f"Bearer {token}"}).json(
                object_hook=_plain
            )["data"]["owner"]
            for token, body in requests[::100]
        ]


def _plain(members: dict[str, Any]) -> Any:
    """Without the differences of spelling: `nodes` around a list, and digits in a time."""
    if members.keys() == {"nodes"}:
        return members["nodes"]
    return {
        name: datetime.fromisoformat(value) if name.endswith("Date") else value
        for name, value in members.items()
    }
