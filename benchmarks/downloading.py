"""A sync that downloads its files, beside curl, sha256sum and one flush."""

import hashlib
import os
import shutil
from collections.abc import Mapping
from functools import partial
from pathlib import Path

from benchmarks.bench import Bench, duration, ratio, require_equal, row, seconds
from benchmarks.peers.chandlery import Chandlery
from benchmarks.peers.nginx import nginx
from benchmarks.peers.process import run

_SIZES = {f"{number:04}.bin": 100_000 for number in range(2000)} | {"large.bin": 50_000_000}
_AT_ONCE = 8


def write_upstream(folder: Path, sizes: Mapping[str, int]) -> dict[str, str]:
    """A file repository of random bytes. Answer with the SHA-256 of each path."""
    folder.mkdir(parents=True)
    digests = {}
    for path, size in sizes.items():
        (folder / path).write_bytes(content := os.urandom(size))
        digests[path] = hashlib.sha256(content).hexdigest()
    lines = (f"{path},{digests[path]},{size}\n" for path, size in sizes.items())
    (folder / "PULP_MANIFEST").write_text("".join(lines))
    return digests


def measure(bench: Bench) -> None:
    root = bench.folder / "upstream"
    # Each run has other bytes, as a server downloads only what it lacks.
    listed = [write_upstream(root / str(number), _SIZES) for number in range(bench.runs)]
    with nginx(bench.folder, f"root {root};") as url, bench.servers() as servers:
        sides = {name: partial(_sync, server, url, listed) for name, server in servers.items()}
        times = bench.alternate(sides | {"curl": partial(_curl, bench.folder, url, listed)})
        peaks = {name: server.peak_megabytes() for name, server in servers.items()}
    row(
        "Default sync of 2,000 files of 100 kB and one of 50 MB",
        "2.5x at most",
        f"curl, sha256sum and one flush: {duration(times['curl'])}",
        lambda name: (
            f"{ratio(times[name], times['curl'])}, {duration(times[name])}, {peaks[name]:.0f} MB"
        ),
    )


def _sync(server: Chandlery, url: str, listed: list[dict[str, str]], number: int) -> float:
    input = {"ownerKey": "acme", "name": f"run-{number}", "remote": {"url": f"{url}/{number}/"}}
    repository = server.create("repositoryCreate", "repository", **input)
    os.sync()
    took = seconds(lambda: server.job("repositorySync", repositoryId=repository))
    names = {f"{sha256[:2]}/{sha256}": path for path, sha256 in listed[number].items()}
    found = _digests(server.data.folder / "files", list(names))
    stored = {names[name]: sha256 for name, sha256 in found.items()}
    require_equal("the files", {"upstream": listed[number], "stored": stored})
    return took


def _curl(folder: Path, url: str, listed: list[dict[str, str]], number: int) -> float:
    target, found = folder / "curl", {}
    target.mkdir()
    addresses = "".join(f"url = {url}/{number}/{path}\n" for path in _SIZES)
    options = ("--disable", "--silent", "--fail", "--noproxy", "*", "--remote-name-all")

    def work() -> None:
        parallel = ("--parallel", "--parallel-max", _AT_ONCE, "--config", "-")
        run("curl", *options, *parallel, input=addresses, cwd=target)
        found.update(_digests(target, list(_SIZES)))
        run("sync", "--file-system", target)

    os.sync()
    took = seconds(work)
    require_equal("the files", {"upstream": listed[number], "curl": found})
    shutil.rmtree(target)
    return took


def _digests(folder: Path, names: list[str]) -> dict[str, str]:
    lines = run("sha256sum", *names, cwd=folder).splitlines()
    return {name: sha256 for sha256, name in map(str.split, lines)}
