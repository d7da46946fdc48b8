"""`chandlery candlepin migrate` from PostgreSQL, at two sizes."""

import re
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from benchmarks.bench import Bench, duration, figure, row
from benchmarks.peers.chandlery import DATABASES, Data
from benchmarks.peers.process import started
from tests.support.candlepin import CATALOGUE, Source

_FEW, _MANY = 1000, 10_000


class _Run(NamedTuple):
    seconds: float
    megabytes: float


def measure(bench: Bench) -> None:
    """Each size is measured only once, since a run is long enough to even out noise."""
    runs = {}
    for owners in (_FEW, _MANY):
        source = _source(bench, owners)
        for name in DATABASES:
            runs[name, owners] = _migrate(bench.data(name), source, owners)

    def per_owner(name: str) -> str:
        few, many = (runs[name, owners].seconds / owners for owners in (_FEW, _MANY))
        return f"**{figure(many / few)}x**, {duration([many])} against {duration([few])}"

    def memory(name: str) -> str:
        few, many = (figure(runs[name, owners].megabytes) for owners in (_FEW, _MANY))
        return f"**{many} MB** against {few} MB"

    work, compared = f"Migration of {_MANY:,} owners", f"{_FEW:,} owners"
    row(f"{work}, time for each", "linear: about 1x", compared, per_owner)
    row(f"{work}, peak memory", "under 400 MB", compared, memory)


def _source(bench: Bench, owners: int) -> str:
    """Write a Candlepin database with this many owners, and return its URL.

    Each owner has two pools, two consumers, an activation key and an environment.
    """
    source = Source(CATALOGUE)
    for number in range(owners):
        key = f"org{number}"
        source.owner(key, distributor=f"distributor-{number}")
        pool = source.subscribe(key, "SERVER", 10, upstream=True)
        guests = source.pool(key, "GUEST", -1)
        staging = source.environment(key, "staging", ["1"])
        source.consumer(key, f"{key}-web", {pool: 2}, installed=["100"], environment=staging)
        source.consumer(key, f"{key}-db", {guests: 1})
        source.activation_key(key, "default", {pool: 1}, ["100"])
    url = source.write(bench.postgresql.create(f"candlepin_{owners}"))
    bench.postgresql.settle(f"candlepin_{owners}")
    return url


def _migrate(data: Data, source: str, owners: int) -> _Run:
    command = (sys.executable, "-m", "chandlery", "candlepin", "migrate", source)
    log, kilobytes, start = data.folder / "log", 0, time.perf_counter()
    with started(log, *command, env=data.environment) as process:
        # The peak that `wait` reports would include this process's memory, from before `exec`.
        while process.poll() is None:
            with suppress(OSError, IndexError):
                status = Path(f"/proc/{process.pid}/status").read_text()
                kilobytes = int(re.findall(r"VmHWM:\s*(\d+)", status)[0])
            time.sleep(0.02)
        took = time.perf_counter() - start
    if process.returncode or not re.search(rf"Owners +{owners:,}\n", log.read_text()):
        raise SystemExit(f"The migration failed:\n{log.read_text()[-2000:]}")
    return _Run(took, kilobytes * 1024 / 1e6)
