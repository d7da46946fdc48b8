"""`chandlery snapshot`."""

from pathlib import Path

from chandlery.cli.kit.files import atomic_write
from chandlery.cli.kit.progress import progress_bar
from chandlery.cli.kit.terminal import hint
from chandlery.cli.local.running import local_command
from chandlery.cli.local_data import existing_site
from formats.subscriptions.snapshot import SnapshotWriter
from models.errors import counted
from services.importers.snapshot import org_of, owner_keys


@local_command
async def write_snapshot(path: Path) -> None:
    async with existing_site(needs_key=True) as site:
        keys = await owner_keys(site)
        with progress_bar() as progress, atomic_write(path) as file:
            snapshot = SnapshotWriter(file)
            for done, key in enumerate(keys):
                progress("Writing owners", done, len(keys))
                if org := await org_of(site, key):
                    snapshot.add(org)
            snapshot.finish()
        hint(f"Wrote {counted(snapshot.count, 'owner')} to {path}.")
