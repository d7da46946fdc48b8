"""`chandlery export`."""

from pathlib import Path

from chandlery.cli.kit.files import replacing
from chandlery.cli.kit.progress import progress_bar
from chandlery.cli.kit.terminal import hint
from chandlery.cli.local.opening import existing_site
from chandlery.cli.local.running import command
from chandlery.cli.local.targets import named_repository
from loaders.batching.batches import Loaders
from models.errors import counted, quoted
from models.token import OPERATOR
from services.syncing.export import plan_export


@command
async def export(
    owner_key: str,
    name: str,
    path: Path,
    number: int | None,
    since: int | None,
    with_files: bool,
) -> None:
    async with existing_site(needs_files=True) as site:
        repository = await named_repository(Loaders(site.database, OPERATOR), owner_key, name)
        planned = await plan_export(site, repository.id, number, since, with_files)
        size = 0
        with progress_bar() as progress, replacing(path) as file:
            async for chunk in planned.stream(site, progress):
                size += file.write(chunk)
        what = "version" if since is None else f"the changes from version {since} to"
        amounts = (planned.units, planned.files, size)
        counts = ", ".join(map(counted, amounts, ("unit", "file", "byte"), strict=True))
        # Not on standard output, which may be the archive.
        hint(f"Exported {what} {planned.version.number} of {quoted(name)} to {path}: {counts}.")
