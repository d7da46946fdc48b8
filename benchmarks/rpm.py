"""An RPM repository of 20,000 packages: synced on demand and published, then 1% changed.

Each step is a multiple of the time that createrepo_c takes only to read the same metadata.
Pulp takes minutes, so it syncs, syncs again and publishes only once.
"""

import hashlib
import re
import tempfile
from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import cache, partial
from pathlib import Path

from benchmarks.bench import (
    Bench,
    Samples,
    duration,
    ratio,
    require_equal,
    row,
    seconds,
    speed_up_row,
)
from benchmarks.peers.chandlery import Chandlery
from benchmarks.peers.createrepo import Createrepo
from benchmarks.peers.process import served_folder
from benchmarks.peers.pulp import pulp
from benchmarks.peers.pulp_rpm import PulpMirror
from benchmarks.repodata import write_repodata

_PACKAGES = 20_000
_BASELINE = "createrepo_c"
_INDEX = "repodata/repomd.xml"
_FIRST_SYNC, _PUBLISH = "First sync of 20,000 RPM packages on demand", "Publish them"
_RESYNC, _REPUBLISH = "Re-sync with 1% rebuilt", "Publish again"
_TARGETS = {_FIRST_SYNC: "2x", _PUBLISH: "1x", _RESYNC: "1x", _REPUBLISH: "0.5x"}
_EDITIONS = ((_FIRST_SYNC, _PUBLISH), (_RESYNC, _REPUBLISH))


def measure(bench: Bench) -> None:
    times: dict[str, dict[str, list[float]]] = {work: defaultdict(list) for work in _TARGETS}
    peaks: dict[str, float] = defaultdict(float)
    upstream = _Upstream(bench)
    with served_folder(upstream.folder) as root:
        url = f"{root}/current/"
        for _ in range(bench.runs):
            # New databases for each run, so that no side has met the packages before.
            with bench.servers() as servers:
                _time_ours(
                    upstream, {name: _Mirror(one, url) for name, one in servers.items()}, times
                )
                for name, server in servers.items():
                    peaks[name] = max(peaks[name], server.peak_megabytes())
        for work, samples in times.items():
            compared = f"{_BASELINE} reads them: {duration(samples[_BASELINE])}"
            row(work, f"{_TARGETS[work]} at most", compared, partial(_multiple, samples))
        row("Peak memory of all four", "under 400 MB", "", lambda name: f"**{peaks[name]:.0f} MB**")
        for work, taken in _time_pulp(bench, upstream, url).items():
            speed_up_row(work, "", times[work] | {"pulp_rpm": [taken] * bench.runs}, "pulp_rpm")


class _Upstream:
    """Its folder `current` is one of its editions."""

    def __init__(self, bench: Bench) -> None:
        self.folder, self._reader = bench.folder / "upstream", Createrepo(bench.peers)
        self._current = self.folder / "current"
        self._own_digest = cache(self._reader.digest)
        self._digest_by_hashes: dict[tuple[bytes, ...], str] = {}
        for edition in range(len(_EDITIONS)):
            write_repodata(self.folder / str(edition), _PACKAGES, edition)

    def show(self, edition: int) -> None:
        self._current.unlink(missing_ok=True)
        self._current.symlink_to(self.folder / str(edition))

    def seconds_to_read(self) -> float:
        return self._reader.seconds_to_read(self._current)

    def require_mirrored(
        self, name: str, served: Callable[[str], bytes], *, sort_lines: bool = False
    ) -> None:
        index = served(_INDEX)
        files = {path: served(path) for path in re.findall('href="([^"]+)"', index.decode())}
        # Equal files need only one reading, which takes longer than a sync.
        hashes = tuple(hashlib.sha256(data).digest() for data in files.values())
        if hashes not in self._digest_by_hashes:
            self._digest_by_hashes[hashes] = self._digest(files | {_INDEX: index}, sort_lines)
        wanted = self._own_digest(self._current.readlink(), sort_lines=sort_lines)
        found = self._digest_by_hashes[hashes]
        require_equal("the published packages", {"upstream": wanted, name: found})

    def _digest(self, files: Mapping[str, bytes], sort_lines: bool) -> str:
        with tempfile.TemporaryDirectory(dir=self.folder) as folder:
            Path(folder, "repodata").mkdir()
            for path, data in files.items():
                Path(folder, path).write_bytes(data)
            return self._reader.digest(Path(folder), sort_lines=sort_lines)


def _time_ours(
    upstream: _Upstream, mirrors: Mapping[str, _Mirror], times: dict[str, dict[str, list[float]]]
) -> None:
    for edition, works in enumerate(_EDITIONS):
        upstream.show(edition)
        for work, step in zip(works, (_Mirror.sync, _Mirror.publish), strict=True):
            times[work][_BASELINE].append(upstream.seconds_to_read())
            for name, mirror in mirrors.items():
                times[work][name].append(step(mirror))
        for name, mirror in mirrors.items():
            upstream.require_mirrored(name, mirror.served)


def _time_pulp(bench: Bench, upstream: _Upstream, url: str) -> dict[str, float]:
    with pulp(bench.peers, bench.folder, bench.postgresql, rpm=True) as server:
        mirror = PulpMirror(server, url, bench.postgresql, bench.folder / "pulp/media")
        times = {}
        for edition, (sync, _) in enumerate(_EDITIONS):
            upstream.show(edition)
            times[sync] = mirror.sync()
        times[_REPUBLISH] = mirror.publish()
        # Pulp reverses the order of a package's files and of its changelog.
        upstream.require_mirrored("pulp_rpm", mirror.served, sort_lines=True)
    return times


def _multiple(times: Samples, name: str) -> str:
    return f"{ratio(times[name], times[_BASELINE])}, {duration(times[name])}"


class _Mirror:
    """The steps answer with the seconds that they took."""

    def __init__(self, server: Chandlery, url: str) -> None:
        self._server = server
        remote = {"url": url, "policy": "ON_DEMAND"}
        input = {"ownerKey": "acme", "name": "rpm", "format": "RPM", "remote": remote}
        self._id = server.create("repositoryCreate", "repository", **input)
        server.mutate("distributionCreate", ownerKey="acme", basePath="rpm", repositoryId=self._id)

    def sync(self) -> float:
        return self._seconds("repositorySync", mirror=True)

    def publish(self) -> float:
        return self._seconds("repositoryPublish")

    def served(self, path: str) -> bytes:
        return self._server.http.get(f"/content/acme/rpm/{path}").raise_for_status().content

    def _seconds(self, job: str, **input: bool) -> float:
        return seconds(partial(self._server.job, job, repositoryId=self._id, **input))
