"""Refreshing a filtered view of RPM packages, and promoting repositories of them.

Names and versions are spread as a distribution's are. Upstream lists no files and no changelogs,
which only a sync would read.
"""

import gzip
import hashlib
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from benchmarks.bench import Bench, Samples, duration, ratio, require_equal, row, seconds
from benchmarks.peers.chandlery import Chandlery

SIZES = {"small": 20_000, "large": 200_000}
_PULP_COPY_SECONDS = 6.93
"""As the part `versions` measured it for docs/performance.md."""
_STAGED_SIZES = {"small": 200, "large": 20_000}
_STAGED = 50
_CHANGED = 10
_FILTERS = {
    "include": [{"names": ["pkg*"], "arches": ["x86_64"]}],
    "exclude": [{"names": ["*0-debuginfo"]}],
}
_SUFFIXES = ("", "-libs", "-devel", "-debuginfo")
_COUNTS = "... on ViewReport { added removed }"


def measure(bench: Bench) -> None:
    # A database for each size, so that the small one's indexes are small too.
    with bench.servers() as small, bench.servers() as large:
        sources = {
            f"{name} small": _Source(one, bench.folder, SIZES["small"])
            for name, one in small.items()
        }
        first = bench.alternate({key: one.time_first_refresh for key, one in sources.items()})
        copies = bench.alternate({key: one.time_copy for key, one in sources.items()})
        work = "First refresh of a filtered view of 20,000 packages"
        recorded = f"Pulp's plain copy, as recorded: {duration([_PULP_COPY_SECONDS])}"
        row(work, "10x", recorded, partial(_speed_up, first))
        row(work, "", "our own plain copy", partial(_against, first, "small", copies))

        for name, one in large.items():
            sources[f"{name} large"] = source = _Source(one, bench.folder, SIZES["large"])
            source.time_first_refresh(0)
        for source in sources.values():
            source.server.data.settle()
        times = bench.alternate({key: one.time_next_refresh for key, one in sources.items()})
        work = "Refresh after 10 packages changed, at 200,000 packages"
        row(work, "2x at most", "20,000 packages", partial(_against, times, "large", times))


def measure_promotion(bench: Bench) -> None:
    with bench.servers() as small, bench.servers() as large:
        sides = {
            f"{name} {size}": _Source(one, bench.folder, _STAGED_SIZES[size]).staged()
            for size, servers in (("small", small), ("large", large))
            for name, one in servers.items()
        }
        times = bench.alternate(sides)
    work = f"Promoting {_STAGED} repositories of 20,000 packages each"
    row(work, "2x at most", "200 each", partial(_against, times, "large", times))


def _speed_up(times: Samples, name: str) -> str:
    ours = times[f"{name} small"]
    return f"{ratio([_PULP_COPY_SECONDS] * len(ours), ours)}, {duration(ours)}"


def _against(times: Samples, size: str, others: Samples, name: str) -> str:
    ours = times[f"{name} {size}"]
    return f"{ratio(ours, others[f'{name} small'])}, {duration(ours)}"


class _Source:
    """A synced repository, and the last view that was made of it."""

    def __init__(self, server: Chandlery, folder: Path, size: int) -> None:
        self.server, self._size, self._view = server, size, ""
        self._upstream = folder / f"upstream-of-{server.data.folder.name}"
        remote = {"url": self._upstream.as_uri(), "policy": "ON_DEMAND"}
        self._id = self._create("source", remote=remote)
        self._sync(range(size), release=1)
        server.data.settle()

    def time_first_refresh(self, run: int) -> float:
        sources = [{"repositoryId": self._id, **_FILTERS}]
        self._view = self._create(f"view-{run}", view={"sources": sources})
        return self._time_refresh(added=self._size - self._size // 40, removed=0)

    def time_copy(self, run: int) -> float:
        return seconds(partial(self.server.mutate, "repositoryModify", **self._copy(run)))

    def staged(self) -> Callable[[int], float]:
        """Serve copies in `dev`. Answer with what times their promotion, and then undoes it."""
        server, acme = self.server, {"ownerKey": "acme"}
        dev = server.create("environmentCreate", "environment", **acme, name="dev")
        prod = server.create("environmentCreate", "environment", **acme, name="prod", priorId=dev)
        for number in range(_STAGED):
            server.mutate("repositoryModify", **(copy := self._copy(number)))
            followed = {"repositoryId": copy["repositoryId"]}
            server.mutate(
                "distributionCreate",
                **acme,
                **followed,
                basePath=f"dev/{number}",
                environmentId=dev,
            )
            server.job("repositoryPublish", **followed)
        server.data.settle()

        def promote() -> None:
            moves = server.mutate("environmentPromote", "moves { basePath }", id=prod)["moves"]
            require_equal("the moves", {"expected": _STAGED, "found": len(moves)})

        def time_promotion(_: int) -> float:
            taken = seconds(promote)
            server.mutate("environmentRollBack", id=prod)
            return taken

        time_promotion(0)
        return time_promotion

    def _copy(self, number: int) -> dict[str, str]:
        """The input that copies the source into a new repository."""
        query = "query($id: ID!) { node(id: $id) { ... on Repository { latestVersion { id } } } }"
        base = self.server.query(query, id=self._id)["node"]["latestVersion"]["id"]
        return {"repositoryId": self._create(f"copy-{number}"), "baseVersionId": base}

    def time_next_refresh(self, run: int) -> float:
        numbers = range(4 * run, self._size, self._size // _CHANGED)
        self._sync(numbers, release=2)
        old = [_path(number, 1) for number in numbers]
        self.server.mutate("repositoryModify", repositoryId=self._id, removePaths=old)
        return self._time_refresh(added=_CHANGED, removed=_CHANGED)

    def _time_refresh(self, **expected: int) -> float:
        answers = {"expected": expected}

        def refresh() -> None:
            answers["found"] = self.server.job("viewRefresh", _COUNTS, repositoryId=self._view)

        taken = seconds(refresh)
        require_equal("what a refresh changes", answers)
        return taken

    def _create(self, name: str, **more: object) -> str:
        named = {"ownerKey": "acme", "name": name, "format": "RPM"}
        return self.server.create("repositoryCreate", "repository", **named, **more)

    def _sync(self, numbers: Iterable[int], release: int) -> None:
        _write_repodata(self._upstream, (_listed(number, release) for number in numbers))
        self.server.job("repositorySync", repositoryId=self._id)


def _name(number: int) -> str:
    return f"pkg{number // 4}{_SUFFIXES[number % 4]}"


def _path(number: int, release: int) -> str:
    return f"Packages/{_name(number)}-1.{number % 4}-{release}.el9.x86_64.rpm"


def _listed(number: int, release: int) -> str:
    path = _path(number, release)
    return (
        f'<package type="rpm"><name>{_name(number)}</name><arch>x86_64</arch>'
        f'<version epoch="0" ver="1.{number % 4}" rel="{release}.el9"/>'
        f'<checksum type="sha256">{hashlib.sha256(path.encode()).hexdigest()}</checksum>'
        f'<summary>Package {number}</summary><location href="{path}"/></package>'
    )


def _write_repodata(folder: Path, packages: Iterable[str]) -> None:
    space = "http://linux.duke.edu/metadata"
    text = f'<metadata xmlns="{space}/common">{"".join(packages)}</metadata>'
    primary = gzip.compress(text.encode(), 1)
    (folder / "repodata").mkdir(parents=True, exist_ok=True)
    (folder / "repodata/primary.xml.gz").write_bytes(primary)
    (folder / "repodata/repomd.xml").write_text(
        f'<repomd xmlns="{space}/repo"><data type="primary">'
        f'<checksum type="sha256">{hashlib.sha256(primary).hexdigest()}</checksum>'
        '<location href="repodata/primary.xml.gz"/></data></repomd>'
    )
