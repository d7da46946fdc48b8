"""`chandlery verify`."""

from collections.abc import Collection
from pathlib import Path

import typer

from chandlery.cli.kit.files import open_to_read
from chandlery.cli.kit.terminal import hint, say, warn
from chandlery.cli.local.running import local_command
from chandlery.cli.local_data import existing_site
from formats.errors import FormatError
from formats.subscriptions.snapshot import PathFilter, SnapshotReader
from models.errors import counted, invalid
from services.importers.snapshot import verify


@local_command
async def verify_snapshot(
    path: Path,
    owner_keys: Collection[str],
    excludes: Collection[str],
    includes: Collection[str],
) -> None:
    async with existing_site(needs_key=True) as site:
        try:
            wanted = PathFilter(excludes, includes)
        except FormatError as error:
            raise invalid(None, f"{error}.") from None
        shown = hidden = 0
        with open_to_read(path) as file:
            try:
                snapshot = SnapshotReader(file)
                if not snapshot.has_products:
                    warn("The snapshot was made without a catalogue, so products are not compared.")
                async for difference in verify(site, snapshot, set(owner_keys)):
                    if wanted.admits(difference.path):
                        say(str(difference))
                        shown += 1
                    else:
                        hidden += 1
            except FormatError as error:
                raise invalid(None, f"Cannot read {path}: {error}.") from None
        left_out = f", and {hidden:,} left out" if hidden else ""
        hint(f"{counted(shown, 'difference') if shown else 'No differences'}{left_out}.")
        if shown:
            raise typer.Exit(1)
