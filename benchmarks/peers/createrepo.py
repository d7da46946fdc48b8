"""createrepo_c from PyPI, the C library with which Pulp reads RPM metadata."""

import sys
from pathlib import Path

from benchmarks.peers.process import run

PACKAGE = "createrepo_c==1.2.5"

_OPEN = """
import hashlib, sys, time
import createrepo_c
start, folder = time.perf_counter(), sys.argv[1]
index = createrepo_c.Repomd(f"{folder}/repodata/repomd.xml")
files = {one.type: f"{folder}/{one.location_href}" for one in index.records}
packages = createrepo_c.PackageIterator(files["primary"], files["filelists"], files["other"])
"""
_TIME = """
for package in packages:
    pass
print(time.perf_counter() - start)
"""
_DIGEST = """
records = ("".join(createrepo_c.xml_dump(one)).encode() for one in packages)
if sys.argv[2] == "True":
    records = (b"".join(sorted(one.splitlines())) for one in records)
digests = sorted(hashlib.sha256(one).digest() for one in records)
print(len(digests), hashlib.sha256(b"".join(digests)).hexdigest())
"""


class Createrepo:
    def __init__(self, peers: Path) -> None:
        programs = peers / "createrepo/bin"
        self._python = programs / "python"
        if not (programs / "createrepo_c").exists():
            run(sys.executable, "-m", "venv", programs.parent)
            run(programs / "pip", "install", PACKAGE)

    def seconds_to_read(self, repository: Path) -> float:
        """Package by package, keeping nothing, and without the start of its process."""
        return float(run(self._python, "-c", _OPEN + _TIME, repository))

    def digest(self, repository: Path, *, sort_lines: bool = False) -> str:
        """The number of packages, and a hash of all that it reads about them, in any order."""
        return run(self._python, "-c", _OPEN + _DIGEST, repository, sort_lines).strip()
