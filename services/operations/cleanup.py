"""The cleanup job."""

from datetime import timedelta
from functools import partial

from sqlalchemy import exists, or_, select

from models.base import now
from models.file import files, owner_files
from models.job import CleanupReport
from models.owner import owners
from models.remote import remotes
from models.repository import units
from models.token import OPERATOR
from services.file import sweep_files
from services.job_attempt import Run
from services.repositories.orphans import delete_orphans_of
from services.threads import in_thread


async def run_cleanup(run: Run) -> None:
    site, cutoff = run.site, now() - timedelta(minutes=run.job.arguments["minutes"])
    holders = (
        exists().where(table.c.owner_id == owners.c.id) for table in (units, owner_files, remotes)
    )
    owner_ids = [
        row[0] for row in await site.database.fetch(select(owners.c.id).where(or_(*holders)), {})
    ]
    report = CleanupReport()
    for done, owner_id in enumerate(owner_ids):
        run.report("Looking for orphans", done, len(owner_ids))
        report.units_deleted += await site.transact(
            OPERATOR, partial(delete_orphans_of, owner_id, cutoff)
        )
    run.report("Deleting files")
    report.files_deleted, report.bytes_freed = await sweep_files(site, files.c.touched_at < cutoff)
    await in_thread(site.store.sweep_scratch)
    await run.finish_with(report)
