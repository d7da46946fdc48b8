"""What moves between two servers for a small change to a large repository."""

import hashlib
from typing import Any

from benchmarks.bench import Bench, require_equal, row
from benchmarks.peers.chandlery import Chandlery
from benchmarks.relay import relay_to
from benchmarks.units import Repository, listed, ten_more, write_manifest

_UNITS = 100_000
_WORK = "Moved besides the files for a change of 10 units in 100,000"


def measure(bench: Bench) -> None:
    with bench.servers() as sources, bench.servers() as sites:
        moved = {name: _one_change(bench, sources[name], sites[name]) for name in sources}
    for way in ("sync", "export"):
        cells = {name: f"**{ways[way] / 1000:.1f} kB**" for name, ways in moved.items()}
        row(f"{_WORK}, by {way}", "under 50 kB", "", cells.__getitem__)


def _one_change(bench: Bench, source: Chandlery, site: Chandlery) -> dict[str, int]:
    original = Repository(source, "os", write_manifest(bench.folder, "os", listed("os", _UNITS)))
    synced, imported = Repository(site, "synced"), Repository(site, "imported")
    original.sync()
    original.publish()
    served = {"basePath": "os", "access": "PUBLIC", "repositoryId": original.id}
    source.mutate("distributionCreate", ownerKey="acme", **served)
    with relay_to(source.url) as relay:
        remote = {"url": f"{relay.url}/content/acme/os/", "policy": "ON_DEMAND"}
        site.mutate("repositoryUpdate", id=synced.id, remote=remote)
        synced.sync()
        _carry(original, imported)

        write_manifest(bench.folder, "os", [*listed("os", _UNITS), *ten_more("os", 0)])
        original.sync()
        original.publish()
        relay.clear()
        synced.sync()
        moved = {"sync": relay.bytes_moved, "export": _carry(original, imported, since=1)}
    require_equal("the content", {one.name: _listing(one) for one in (original, synced, imported)})
    return moved


def _carry(original: Repository, copy: Repository, **options: Any) -> int:
    """Answer with the archive's size."""
    input = {"repositoryId": original.id, "withFiles": False, **options}
    report = original.server.job("repositoryExport", "... on ExportReport { url }", **input)
    archive = original.server.http.get(report["url"]).raise_for_status().content
    upload = copy.server.http.post("/uploads/acme", content=archive).json()["sha256"]
    copy.server.job("repositoryImport", repositoryId=copy.id, upload=upload)
    return len(archive)


def _listing(repository: Repository) -> tuple[int, str]:
    """How many units the latest version has, and a digest of them all."""
    units = "nodes { path digest size } pageInfo { endCursor }"
    selection = f"latestVersion {{ content(first: 1000, after: $after) {{ {units} }} }}"
    count, digest, after = 0, hashlib.sha256(), None
    while True:
        found = repository.read(selection, ", $after: String", after=after)
        page = found["latestVersion"]["content"]
        if not page["nodes"]:
            return count, digest.hexdigest()
        digest.update(repr(page["nodes"]).encode())
        count, after = count + len(page["nodes"]), page["pageInfo"]["endCursor"]
