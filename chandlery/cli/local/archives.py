"""`chandlery export` and `chandlery import`.

They read and write the archive in place, where the API would store a copy of it.
"""

from pathlib import Path

from chandlery.cli.client.finding import find_owner_key
from chandlery.cli.client.local import LocalClient
from chandlery.cli.client.provisional import ensuring_owner, provisional_repository
from chandlery.cli.client.session import Session
from chandlery.cli.kit.files import atomic_write, open_to_read
from chandlery.cli.kit.progress import progress_bar
from chandlery.cli.kit.terminal import hint, say
from chandlery.cli.local.running import local_command
from chandlery.cli.local_data import existing_site, site_to_change
from chandlery.cli.nouns.repository import BY_NAME, REPOSITORIES
from models.errors import counted, invalid, quoted
from models.job import SyncReport
from models.token import OPERATOR
from schema.node import decode_id
from services.site import Site
from services.syncing.archive_import import checked_archive, format_of_archive
from services.syncing.export import plan_export
from services.writes import write


@local_command
async def export(
    owner: str, name: str, path: Path, number: int | None, since: int | None, with_files: bool
) -> None:
    async with existing_site(needs_files=True) as site:
        session = Session(LocalClient(site, direct=True))
        found = await REPOSITORIES.find(session, await find_owner_key(session, owner), name)
        planned = await plan_export(site, _row_id(found["id"]), number, since, with_files)
        size = 0
        with progress_bar() as progress, atomic_write(path) as file:
            async for chunk in planned.stream(site, progress):
                size += file.write(chunk)
        what = "version" if since is None else f"the changes from version {since} to"
        amounts = (planned.units, planned.files, size)
        counts = ", ".join(map(counted, amounts, ("unit", "file", "byte"), strict=True))
        # The summary goes to standard error, because standard output may be the archive.
        hint(f"Exported {what} {planned.version.number} of {quoted(name)} to {path}: {counts}.")


@local_command
async def import_archive(owner_key: str, name: str, path: Path, may_create_owner: bool) -> None:
    async with site_to_change(may_be_new=may_create_owner) as site:
        if path.is_fifo() or path.is_char_device():
            raise invalid(None, f"Cannot import from {path}: save the archive as a file first.")
        open_to_read(path).close()
        session = Session(LocalClient(site, direct=True))
        async with ensuring_owner(session, owner_key, may_create=may_create_owner):
            if found := await session.read(BY_NAME, key=owner_key, name=name):
                report = await _import(site, found["id"], path)
            else:
                format = await format_of_archive(site, path)
                async with provisional_repository(
                    session, owner_key=owner_key, name=name, format=format
                ) as repository_id:
                    report = await _import(site, repository_id, path)
        changes = (
            f"{report.added:,} added, {report.removed:,} removed" if report.changed else "no change"
        )
        say(f"Imported {path.name} into {quoted(name)}: {changes}.")


async def _import(site: Site, repository_id: str, path: Path) -> SyncReport:
    with progress_bar() as progress:
        async with checked_archive(site, _row_id(repository_id), path, progress) as make_version:
            return await write(site, OPERATOR, make_version)


def _row_id(repository_id: str) -> int:
    return decode_id("Repository", repository_id, "id")
