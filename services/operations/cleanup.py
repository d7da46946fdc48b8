"""The cleanup job."""

from datetime import datetime, timedelta
from functools import partial

from obstore.exceptions import BaseError
from sqlalchemy import exists, or_, select

from models.base import now
from models.file import files, owner_files
from models.job import CleanupReport
from models.job_arguments import CleanupArguments
from models.owner import owners
from models.remote import remotes
from models.repository import units
from models.sql import among
from models.token import OPERATOR
from services.file import sweep_files
from services.job_run import JobRun
from services.manifests.sealing import seal_leftovers
from services.operations.retention import delete_expired
from services.repositories.orphans import delete_orphans_of
from services.site import Site, Transaction
from services.storage.store import StoreEntry
from services.threads import in_thread


async def run_cleanup(run: JobRun) -> None:
    site, cutoff = run.site, now() - timedelta(minutes=run.arguments(CleanupArguments).minutes)
    holders = (
        exists().where(table.c.owner_id == owners.c.id) for table in (units, owner_files, remotes)
    )
    owner_ids = [
        row[0] for row in await site.database.fetch(select(owners.c.id).where(or_(*holders)), {})
    ]
    report = CleanupReport()
    # Free space first, because sealing manifests needs some.
    await in_thread(site.store.sweep_scratch)
    await in_thread(site.store.sweep_half_written)
    for done, owner_id in enumerate(owner_ids):
        run.report("Looking for orphans", done, len(owner_ids))
        delete = partial(delete_orphans_of, owner_id, cutoff)
        report.units_deleted += await site.transact(OPERATOR, delete)
    run.report("Deleting files")
    report.files_deleted, report.bytes_freed = await sweep_files(site, files.c.touched_at < cutoff)
    run.report("Looking for unrecorded files")
    try:
        async for batch in site.store.listing():
            count, size = await _sweep_unrecorded(site, batch, cutoff)
            report.files_deleted += count
            report.bytes_freed += size
    except BaseError as error:
        # Nothing else needs the right to list the bucket, so its keys may lack it.
        cause = str(error).partition("\n")[0]
        run.warnings.append(f"The search for unrecorded files failed: {cause}")
    # This comes before old jobs are deleted, as only they tell which uploads are manifests.
    for done, owner_id in enumerate(owner_ids):
        run.report("Sealing manifests", done, len(owner_ids))
        await seal_leftovers(site, owner_id)
    run.report("Deleting old jobs and events")
    await delete_expired(site)
    await run.finish_with(report)


async def _sweep_unrecorded(
    site: Site, batch: list[StoreEntry], cutoff: datetime
) -> tuple[int, int]:
    """Delete bytes that a crash left without a row. Return the files' count and bytes.

    Each file gets a row first, and is then deleted like any unused one. That row's lock keeps an
    upload of the same bytes safe: see `record_file`.
    """
    old = {file.sha256: file for file in batch if file.written_at < cutoff}

    async def record(tx: Transaction) -> list[str]:
        known = await tx.scalars(select(files.c.sha256).where(among(files.c.sha256, old.keys())))
        strays = sorted(old.keys() - known)
        rows = [(sha256, old[sha256].size, old[sha256].written_at) for sha256 in strays]
        await tx.insert_many(files, ("sha256", "size", "touched_at"), rows, unique=["sha256"])
        return strays

    if not (strays := await site.transact(OPERATOR, record)):
        return 0, 0
    return await sweep_files(site, among(files.c.sha256, strays) & (files.c.touched_at < cutoff))
