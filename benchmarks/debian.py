"""A Debian suite of 60,000 packages: synced on demand, then published and signed, against aptly."""

import gzip
import hashlib
import json
import shutil
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from random import Random

from benchmarks.bench import Bench, require_equal, row, seconds, speed_up_row
from benchmarks.peers.chandlery import Chandlery
from benchmarks.peers.process import served_folder

_PACKAGES = 60_000
_INDEX = "main/binary-amd64/Packages.gz"
_ONLY_FILE = b"aptly cannot leave files upstream, so all its packages name this one."


def measure(bench: Bench) -> None:
    if not shutil.which("aptly"):
        print("Skipping debian: it needs aptly.", file=sys.stderr)
        return
    syncs, publishes = defaultdict(list), defaultdict(list)
    with _upstream(bench.folder / "upstream") as url:
        peaks: dict[str, float] = defaultdict(float)
        for _ in range(bench.runs):
            # New databases for each run, so that no side has met the packages before.
            with bench.servers() as servers:
                ours = {name: _Mirror(one, f"{url}/distinct/") for name, one in servers.items()}
                sides: dict[str, _Aptly | _Mirror] = {"aptly": _Aptly(bench.folder, url), **ours}
                for name, side in sides.items():
                    syncs[name].append(seconds(side.sync))
                    publishes[name].append(seconds(side.publish))
                counts = {name: _count(side.index()) for name, side in sides.items()}
                require_equal("the published packages", counts | {"made": _PACKAGES})
                for name, server in servers.items():
                    peaks[name] = max(peaks[name], server.peak_megabytes())
    speed_up_row("Sync 60,000 Debian packages on demand", "2x", syncs, "aptly")
    speed_up_row("Publish them, signed", "2x", publishes, "aptly")
    row("Peak memory of both", "under 400 MB", "", lambda name: f"**{peaks[name]:.0f} MB**")


class _Mirror:
    def __init__(self, server: Chandlery, url: str) -> None:
        self._server = server
        named = {"ownerKey": "acme", "name": "debian"}
        remote = {"url": url, "policy": "ON_DEMAND", "suite": {"name": "stable"}}
        made = server.create("repositoryCreate", "repository", **named, format="DEB", remote=remote)
        self.sync = partial(server.job, "repositorySync", repositoryId=made)
        # The distribution follows the repository, so it is signed within the job.
        self.publish = partial(server.job, "repositoryPublish", repositoryId=made)
        key = server.create("signingKeyCreate", "signingKey", **named)
        served = {"repositoryId": made, "signingKeyId": key}
        server.mutate("distributionCreate", ownerKey="acme", basePath="debian", **served)

    def index(self) -> bytes:
        folder = "/content/acme/debian/dists/stable"
        self._server.http.get(f"{folder}/InRelease").raise_for_status()
        return self._server.http.get(f"{folder}/{_INDEX}").content


class _Aptly:
    def __init__(self, folder: Path, url: str) -> None:
        self._root = Path(tempfile.mkdtemp(dir=folder))
        config = {"rootDir": str(self._root), "gpgProvider": "internal", "gpgDisableVerify": True}
        (self._root / "config").write_text(json.dumps(config))
        self._run("mirror", "create", "debian", f"{url}/shared/", "stable", "main")

    def sync(self) -> None:
        self._run("mirror", "update", "debian")
        self._run("snapshot", "create", "debian", "from", "mirror", "debian")

    def publish(self) -> None:
        self._run("publish", "snapshot", "-skip-signing", "-skip-contents", "-skip-bz2", "debian")

    def index(self) -> bytes:
        return (self._root / "public/dists/stable" / _INDEX).read_bytes()

    def _run(self, *arguments: str) -> None:
        command = [str(shutil.which("aptly")), f"-config={self._root}/config", *arguments]
        done = subprocess.run(command, env={"HOME": str(self._root)}, capture_output=True)
        if done.returncode:
            raise SystemExit(f"aptly failed: {(done.stdout + done.stderr)[-2000:]!r}")


def _count(index: bytes) -> int:
    return gzip.decompress(index).count(b"\nFilename: ")


@contextmanager
def _upstream(folder: Path) -> Iterator[str]:
    """Two archives with the same stanzas. In `shared` they all name one file."""
    for name in ("distinct", "shared"):
        text = "".join(_stanzas(is_shared=name == "shared")).encode()
        suite, packed = folder / name / "dists/stable", gzip.compress(text, 4)
        (suite / _INDEX).parent.mkdir(parents=True)
        (suite / _INDEX).write_bytes(packed)
        (suite / "Release").write_text(
            "Suite: stable\nCodename: stable\nArchitectures: amd64\nComponents: main\n"
            f"SHA256:\n {hashlib.sha256(packed).hexdigest()} {len(packed)} {_INDEX}\n"
        )
    (folder / "shared/only.deb").write_bytes(_ONLY_FILE)
    with served_folder(folder) as url:
        yield url


def _stanzas(*, is_shared: bool) -> Iterator[str]:
    """With the fields of Debian's own, and about their size: 800 bytes."""
    random = Random(0)
    words = ["".join(random.choices("aeioubcdfglmnprst", k=7)) for _ in range(5000)]
    for number in range(_PACKAGES):
        source = f"{words[number // 2 % len(words)]}{number // 2}"
        name, arch = f"{source}{'-doc' * (number % 2)}", "all" if number % 2 else "amd64"
        version = f"{random.randrange(9)}.{random.randrange(40)}-{random.randrange(1, 6)}"
        needs = (f"lib{one} (>= {random.randrange(9)}.0)" for one in random.sample(words, 6))
        data = _ONLY_FILE if is_shared else name.encode()
        path = f"pool/main/{source[0]}/{source}/{name}_{version}_{arch}.deb"
        yield (
            f"Package: {name}\nSource: {source}\nVersion: {version}\n"
            f"Installed-Size: {random.randrange(9000)}\n"
            f"Maintainer: The {source} team <{source}@lists.example.org>\nArchitecture: {arch}\n"
            f"Depends: {', '.join(needs)}\nDescription: {' '.join(random.sample(words, 7))}\n"
            f"Homepage: https://example.org/projects/{source}\n"
            f"Description-md5: {random.getrandbits(128):032x}\n"
            "Tag: devel::library, implemented-in::c, interface::commandline,\n role::program\n"
            f"Section: utils\nPriority: optional\nFilename: {'only.deb' if is_shared else path}\n"
            f"Size: {len(data)}\nMD5sum: {hashlib.md5(data, usedforsecurity=False).hexdigest()}\n"
            f"SHA256: {hashlib.sha256(data).hexdigest()}\n\n"
        )
