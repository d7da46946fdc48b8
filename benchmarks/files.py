"""The memory that a large file takes on its way in and out."""

import hashlib
import os
import shutil

from benchmarks.bench import Bench, require_equal, row
from benchmarks.peers.chandlery import Chandlery
from benchmarks.units import Repository

_MEGABYTES = 4096


def measure(bench: Bench) -> None:
    with bench.servers() as servers:
        work = "Peak memory of the upload and download of a 4 GB file"
        row(work, "under 400 MB", "", lambda name: _round_trip(servers[name]))


def _round_trip(server: Chandlery) -> str:
    block = os.urandom(2**20)
    upload = server.http.post("/uploads/acme", content=(block for _ in range(_MEGABYTES))).json()
    repository = Repository(server, "images")
    repository.modify(add=[{"path": "large.iso", "sha256": upload["sha256"]}])
    repository.publish()
    server.mutate(
        "distributionCreate", ownerKey="acme", basePath="images", repositoryId=repository.id
    )
    digest = hashlib.sha256()
    with server.http.stream("GET", "/content/acme/images/large.iso") as response:
        for chunk in response.iter_bytes():
            digest.update(chunk)
    downloaded = {"sha256": digest.hexdigest(), "size": _MEGABYTES * len(block)}
    require_equal("the file", {"uploaded": upload, "downloaded": downloaded})
    shutil.rmtree(server.data.folder / "files")
    return f"**{server.peak_megabytes():.0f} MB**"
