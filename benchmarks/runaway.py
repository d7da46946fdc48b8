"""How soon runaway queries are refused, in how much memory, and how long others wait meanwhile."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial

from benchmarks.bench import Bench, duration, row, seconds
from benchmarks.peers.chandlery import DATABASES, Chandlery
from benchmarks.peers.process import client
from benchmarks.tenants import Tenants
from tests.support.runaways import BY_TEXT, aliased

_OBJECTS, _BYTES = "CHANDLERY_MAX_RESPONSE_OBJECTS", "CHANDLERY_MAX_RESPONSE_BYTES"
_PAUSE_SECONDS = 0.005
_MEMORY_CAP = 10**9


def _through(*connections: str, last: str = "id") -> str:
    for connection in reversed(connections):
        last = f"{connection}(first: 1000) {{ nodes {{ {last} }} }}"
    return last


def _nearly(pools: int, beside: str) -> str:
    page = f"pools(first: {pools}) {{ nodes {{ {beside} product {{ attributes {{ name }} }} }} }}"
    return f"{{ {_through('owners', last=page)} }}"


_ROUND = _through("pools", last=f"product {{ {_through('pools', 'providedProducts')} }}")
_BACK = _through("pools", last=f"owner {{ {_through('pools')} }}")
_RUNAWAYS = BY_TEXT | {
    "Fan-out through pools and products": (f"{{ {_through('owners', last=_ROUND)} }}", _OBJECTS),
    "Fan-out through shared objects": (
        f"{{ {_through('pools', last=f'owner {{ {_BACK} }}')} }}",
        _OBJECTS,
    ),
    "Fan-out through products and contents": (
        f"{{ {_through('owners', 'products', 'contents', last='contentSet { id }')} }}",
        _OBJECTS,
    ),
    # In these two all but the last level fits, so nearly a full response is read first.
    "Fan-out at the last level": (_nearly(95, ""), _OBJECTS),
    "Fan-out at the last level, below aliases": (_nearly(30, aliased(99, "id")), _OBJECTS),
    "Fan-out with aliases": (
        f"{{ {_through('owners', 'pools', last=aliased(100, 'id'))} }}",
        _OBJECTS,
    ),
    "Fan-out with a long alias": (
        f"{{ {_through('pools', last='a' * 500_000 + ': id')} }}",
        _BYTES,
    ),
}


def measure(bench: Bench) -> None:
    cells: dict[str, dict[str, str]] = {}
    peaks = {}
    for name in DATABASES:
        data = bench.data(name)
        data.with_site(Tenants(25).load_chandlery)
        data.settle()
        with data.served() as server:
            server.cap_memory(_MEMORY_CAP)
            cells[name] = {work: _cell(bench, server, *case) for work, case in _RUNAWAYS.items()}
            peaks[name] = f"**{server.peak_megabytes():.0f} MB**"
    for work in _RUNAWAYS:
        by_database = {name: cells[name][work] for name in DATABASES}
        row(f"Runaway query: {work.lower()}", "refused within 2 s", "", by_database.__getitem__)
    row("Peak memory of all runaway queries", "capped at 1 GB", "", peaks.__getitem__)


def _cell(bench: Bench, server: Chandlery, query: str, cause: str) -> str:
    """The slowest run, and the longest that a small query took meanwhile."""
    times, waits = [], []
    with (
        closing(client(server.url, headers=server.http.headers)) as http,
        ThreadPoolExecutor(1) as pool,
    ):

        def send(text: str) -> None:
            answer = http.post("/graphql", json={"query": text})
            if cause not in answer.text or answer.json().get("data"):
                raise SystemExit(f"Expected a refusal with {cause}, not {answer.text:.300}")

        for run in range(bench.runs):
            # A text that was sent before would be refused from the cache.
            running = pool.submit(seconds, partial(send, query + " " * run))
            while True:
                waits.append(seconds(lambda: server.query('{ owner(key: "owner-0") { id } }')))
                if running.done():
                    break
                time.sleep(_PAUSE_SECONDS)
            times.append(running.result())
    return f"**{duration([max(times)])}**, others waited {duration([max(waits)])}"
