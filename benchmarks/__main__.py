"""Run the benchmarks, and print the table of docs/performance.md."""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmarks import (
    admin,
    advisories,
    console,
    debian,
    downloading,
    files,
    hosts,
    latency,
    manifests,
    migration,
    paced_accept,
    reads,
    rpm,
    runaway,
    scale,
    serving,
    skimming,
    transfer,
    versions,
    views,
)
from benchmarks.bench import HEADER, Bench
from benchmarks.peers.postgresql import postgresql

PARTS = {
    "reads": reads.measure,
    "versions": versions.measure,
    "views": views.measure,
    "promotion": views.measure_promotion,
    "scale": scale.measure,
    "admin": admin.measure,
    "hosts": hosts.measure,
    "advisories": advisories.measure,
    "rpm": rpm.measure,
    "debian": debian.measure,
    "serving": serving.measure,
    "downloading": downloading.measure,
    "files": files.measure,
    "import": manifests.measure_import,
    "sharing": manifests.measure_sharing,
    "latency": latency.measure,
    "migration": migration.measure,
    "transfer": transfer.measure,
    "runaway": runaway.measure,
    "console": console.measure,
    "skimming": skimming.measure,
    "paced-accept": paced_accept.measure,
}
_NEED_MANIFESTS = ("import", "sharing")

parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}; default: all")
parser.add_argument("--runs", type=int, default=3, help="of each side, in turn")
parser.add_argument("--peers", type=Path, default=Path(".bench"), help="where to install the peers")
parser.add_argument(
    "--manifests", type=Path, help="a folder with large-2024.zip, satellite-2019.zip"
)
options = parser.parse_args()
if unknown := set(options.parts) - PARTS.keys():
    parser.error(f"there is no part {', '.join(sorted(unknown))}")

print(HEADER)
for part in options.parts or PARTS:
    if part in _NEED_MANIFESTS and not options.manifests:
        print(f"Skipping {part}: it needs --manifests.", file=sys.stderr)
        continue
    with tempfile.TemporaryDirectory(prefix="chandlery-bench-") as name:
        folder = Path(name)
        # PostgreSQL may run as another user.
        folder.chmod(0o755)
        with postgresql(folder) as server:
            PARTS[part](
                Bench(options.peers.absolute(), folder, server, options.runs, options.manifests)
            )
