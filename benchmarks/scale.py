"""A million units and a thousand versions, against a tenth of each."""

from collections.abc import Callable
from functools import partial
from itertools import count
from typing import Any

from benchmarks.bench import Bench, duration, ratio, row, seconds, typical_seconds
from benchmarks.peers.chandlery import DATABASES
from benchmarks.units import Repository, listed, ten_more, write_manifest

_SIZES = {"small": (100_000, 100), "large": (1_000_000, 1000)}
_TIMES = 31


def measure(bench: Bench) -> None:
    manifests = {
        size: write_manifest(bench.folder, size, listed(size, units))
        for size, (units, _) in _SIZES.items()
    }
    # A database for each size, so that the small one's indexes are small too.
    with bench.servers() as small, bench.servers() as large:
        repositories, synced = {}, {}
        for size, servers in (("small", small), ("large", large)):
            for name, server in servers.items():
                repository = repositories[name, size] = Repository(server, size, manifests[size])
                took = seconds(repository.sync)
                synced[name] = f"**{server.peak_megabytes():.0f} MB**, in {duration([took])}"
                for change in range(_SIZES[size][1] - 1):
                    repository.add(ten_more(size, change))
                server.data.settle()
        row("Peak memory of a sync of 1,000,000 units", "under 400 MB", "", synced.__getitem__)
        works = {
            key: _works(repository, _SIZES[key[1]][1]) for key, repository in repositories.items()
        }
        for work in works[DATABASES[0], "small"]:
            times = bench.alternate({key: partial(_typical, works[key][work]) for key in works})
            row(
                f"At 1,000,000 units and 1,000 versions: {work}",
                "2x at most",
                "100,000 units and 100 versions",
                partial(_cell, times),
            )


def _works(repository: Repository, latest: int) -> dict[str, Callable[[], Any]]:
    cursor, changes = repository.last_cursor(1), count(latest)
    return {
        "first page of the latest": partial(repository.page, latest),
        "last page of the oldest": partial(repository.page, 1, cursor),
        "diff of 10 versions in the middle": partial(
            repository.diff, latest // 2, latest // 2 + 10
        ),
        "diff of the oldest and the latest": partial(repository.diff, 1, latest),
        "diff of the empty version and the latest": partial(repository.diff, 0, latest),
        "add 10 units": lambda: repository.add(ten_more(repository.name, next(changes))),
    }


def _typical(work: Callable[[], Any], _: int) -> float:
    return typical_seconds(work, _TIMES)


def _cell(times: Any, name: str) -> str:
    large, small = times[name, "large"], times[name, "small"]
    return f"{ratio(large, small)}, {duration(large)}"
