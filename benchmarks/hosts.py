"""Hosts over TLS: a check-in among many, a registration, and a rush on a pool that is too small."""

import multiprocessing
import statistics
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, closing
from functools import partial

from benchmarks.bench import Bench, duration, figure, ratio, row, seconds, typical_seconds
from benchmarks.fleet import Host, Shop, copy_first_host, rush
from benchmarks.latency import p99_during
from formats.x509.host_certificates import new_key
from tests.support.hosts import answer, tls_client

SIZES = {"small": 1_000, "large": 100_000}
_CHECK_INS = 15
_REGISTRATIONS = 12
"""In each run. The time to find an RSA key is luck, so these are compared by their means."""
_RUSHING, _UNITS = 200, 150
_IDLE_SECONDS = 15


def measure(bench: Bench) -> None:
    _check_in(bench)
    with bench.servers(tls=True) as servers:
        shops = {name: Shop(server) for name, server in servers.items()}
        _registration(bench, shops)
        work = f"A small query's p99 while {_RUSHING} hosts register for {_UNITS} units"
        row(work, "5x at most, none oversold", "its idle p99", lambda name: _rush(shops[name]))


def _check_in(bench: Bench) -> None:
    with ExitStack() as stack:
        sides = {}
        for size, count in SIZES.items():
            for name, server in stack.enter_context(bench.servers(tls=True)).items():
                _, door = Shop(server).sell(count)
                stack.enter_context(closing(Host(door))).check_in()
                server.data.with_site(partial(copy_first_host, count - 2))
                # The last, so that a scan would not find it early.
                host = stack.enter_context(closing(Host(door)))
                server.data.settle()
                sides[f"{name} {size}"] = partial(_time_check_in, host)
        times = bench.alternate(sides)

    def cell(name: str) -> str:
        large = times[f"{name} large"]
        return f"{ratio(large, times[f'{name} small'])}, {duration(large)}"

    row("A check-in over TLS at 100,000 hosts", "1.5x at most", "1,000 hosts", cell)


def _time_check_in(host: Host, _: int) -> float:
    return typical_seconds(host.check_in, _CHECK_INS)


def _registration(bench: Bench, shops: dict[str, Shop]) -> None:
    count = bench.runs * _REGISTRATIONS
    with ExitStack() as stack:
        sides: dict[str, Callable[[], object]] = {"keys": lambda: (new_key(), new_key())}
        for name, shop in shops.items():
            _, door = shop.sell(count)
            register = partial(door.register, stack.enter_context(tls_client(door)))
            sides[name] = partial(lambda send: answer(send()), register)
        turns = [{name: seconds(work) for name, work in sides.items()} for _ in range(count)]
    means = {name: statistics.mean(turn[name] for turn in turns) for name in sides}
    row(
        "A registration over TLS",
        "1.5x at most",
        f"making its two keys: {duration([means['keys']])}",
        lambda name: f"**{figure(means[name] / means['keys'])}x**, {duration([means[name]])}",
    )


def _rush(shop: Shop) -> str:
    pool, door = shop.sell(_UNITS)
    p99 = partial(p99_during, shop.server, shop.api.acting_for("acme", "READER").token)
    # In this process, the hosts' threads would hold up the one that asks the small query.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        p99(process.submit(rush, shop.sell(1)[1], 1).result)
        idle = p99(partial(time.sleep, _IDLE_SECONDS))
        running = process.submit(rush, door, _RUSHING)
        busy, done = p99(running.result), running.result()
    _require_sold_out(shop, pool, done.refusals)
    return (
        f"**{figure(busy / idle)}x**, {duration([busy])} against {duration([idle])}; "
        f"all answered in {duration([done.seconds])}"
    )


def _require_sold_out(shop: Shop, pool: str, refusals: list[str]) -> None:
    found = shop.api.node(pool, "Pool", "consumed entitlements { totalCount }")
    sold = (found["consumed"], found["entitlements"]["totalCount"], _RUSHING - len(refusals))
    if set(sold) != {_UNITS} or not all("The pool of" in one for one in refusals):
        raise SystemExit(
            f"Of {_UNITS} units, the pool, its entitlements and the hosts count {sold}. "
            f"The refusals were {set(refusals)}."
        )
