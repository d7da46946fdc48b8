"""How long a small query waits while a large sync runs in the same process."""

import statistics
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from http.client import HTTPConnection

import orjson

from benchmarks.bench import Bench, duration, ratio, row
from benchmarks.peers.chandlery import Chandlery
from benchmarks.reads import FIELD
from benchmarks.units import Repository, listed, write_manifest

_UNITS = 200_000
_PAUSE_SECONDS = 0.02
_IDLE_SECONDS = 15


def measure(bench: Bench) -> None:
    with bench.servers() as servers:
        sides = {}
        for name, server in servers.items():
            token = server.mutate(
                "tokenCreate", "secret", name="ui", role="READER", ownerKey="acme"
            )
            p99 = partial(p99_during, server, token["secret"])
            p99(partial(time.sleep, 1))
            sides[name, "idle"] = lambda _, p99=p99: p99(partial(time.sleep, _IDLE_SECONDS))
            sides[name, "busy"] = partial(_during_sync, bench, server, p99)
        times = bench.alternate(sides)

    def cell(name: str) -> str:
        busy, idle = times[name, "busy"], times[name, "idle"]
        return f"{ratio(busy, idle)}, {duration(busy)} against {duration(idle)}"

    row("p99 of a small query during a sync of 200,000 units", "5x at most", "its idle p99", cell)


def _during_sync(bench: Bench, server: Chandlery, p99: Callable[..., float], run: int) -> float:
    name = f"busy{run}"
    return p99(
        Repository(server, name, write_manifest(bench.folder, name, listed(name, _UNITS))).sync
    )


def p99_during(server: Chandlery, token: str, work: Callable[[], object]) -> float:
    """A request is due every 20 ms. One that is held up also holds up those behind it,
    and each counts from when it was due, so that a stall cannot hide as a single slow sample."""
    body = orjson.dumps({"query": FIELD[0], "variables": {"key": "acme"}})
    headers = {"authorization": f"Bearer {token}", "content-type": "application/json"}
    latencies = []
    with (
        closing(HTTPConnection(server.url.removeprefix("http://"))) as http,
        ThreadPoolExecutor(1) as pool,
    ):
        running, due = pool.submit(work), time.perf_counter()
        while not running.done():
            time.sleep(max(0, due - time.perf_counter()))
            http.request("POST", "/graphql", body, headers)
            if b"displayName" not in http.getresponse().read():
                raise SystemExit("The small query failed.")
            latencies.append(time.perf_counter() - due)
            due += _PAUSE_SECONDS
        running.result()
    return statistics.quantiles(latencies, n=100)[-1]
