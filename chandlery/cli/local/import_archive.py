"""`chandlery import`."""

from pathlib import Path

from chandlery.cli.kit.files import opened
from chandlery.cli.kit.progress import progress_bar
from chandlery.cli.kit.terminal import say
from chandlery.cli.local.opening import site_to_change
from chandlery.cli.local.running import command
from chandlery.cli.local.sync_target import on_trial
from chandlery.cli.local.targets import ensuring_owner, named_owner
from loaders.batching.batches import Loaders
from loaders.repository import BY_NAME
from models.errors import invalid, quoted
from models.job import SyncReport
from models.token import OPERATOR
from services.repositories.repository import create_repository
from services.site import Site
from services.syncing.archive_import import checked_archive, format_of_archive
from services.writes import write


@command
async def import_archive(owner_key: str, name: str, path: Path, may_create_owner: bool) -> None:
    async with site_to_change(may_be_new=may_create_owner) as site:
        if path.is_fifo() or path.is_char_device():
            raise invalid(None, f"Cannot import from {path}: save the archive as a file first.")
        opened(path).close()
        async with ensuring_owner(site, owner_key, may_create_owner, dry_run=False):
            load = Loaders(site.database, OPERATOR)
            if found := await load.one(BY_NAME, (await named_owner(load, owner_key)).id, name):
                report = await _import(site, found.id, path)
            else:
                format = await format_of_archive(site, path)
                created = await write(
                    site,
                    OPERATOR,
                    lambda tx: create_repository(tx, owner_key, name, format=format),
                    {"owner_key": owner_key, "name": name},
                )
                async with on_trial(site, created):
                    report = await _import(site, created, path)
        changes = (
            f"{report.added:,} added, {report.removed:,} removed" if report.changed else "no change"
        )
        say(f"Imported {path.name} into {quoted(name)}: {changes}.")


async def _import(site: Site, repository_id: int, path: Path) -> SyncReport:
    with progress_bar() as progress:
        async with checked_archive(site, repository_id, path, progress) as make_version:
            return await write(site, OPERATOR, make_version)
