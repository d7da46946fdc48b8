"""`chandlery import-manifest`."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from pathlib import Path
from typing import BinaryIO

from chandlery.cli.kit.ending import advising
from chandlery.cli.kit.files import opened
from chandlery.cli.kit.terminal import say
from chandlery.cli.local.jobs import run_with_progress
from chandlery.cli.local.opening import site_to_change
from chandlery.cli.local.running import command
from chandlery.cli.local.targets import ensuring_owner
from loaders import pool, product
from loaders.batching.batches import Loaders
from models.errors import Problem, quoted
from models.job import ImportReport, Job
from models.owner import ContentAccess
from models.token import OPERATOR
from services.file import upload
from services.manifests.conflicts import ManifestConflict
from services.manifests.manifest import request_import
from services.owners.owner import OwnerChanges, update_owner
from services.site import Site
from services.writes import write

_CHUNK_BYTES = 2**20


@command
async def import_manifest(
    owner_key: str,
    path: Path,
    may_create: bool,
    force: Sequence[str],
    dry_run: bool,
    content_access: str | None = None,
) -> None:
    async with site_to_change(may_be_new=may_create, dry_run=dry_run) as site:
        forced = [ManifestConflict(name) for name in force]
        with opened(path) as file, advising(_naming_force):
            async with ensuring_owner(site, owner_key, may_create, dry_run):
                sha256, _ = await upload(
                    site, OPERATOR, owner_key, _chunks(file), path.stat().st_size
                )
                job = await run_with_progress(
                    site,
                    lambda tx: request_import(
                        tx,
                        owner_key,
                        sha256,
                        forced,
                        dry_run,
                        access_is_chosen=bool(content_access),
                    ),
                )
        # Only now, so that an import that fails opens no content.
        if content_access and not dry_run:
            await _set_access(site, owner_key, ContentAccess(content_access))
        say(f"{'Would import' if dry_run else 'Imported'} {path.name} into {quoted(owner_key)}.")
        await _summarise(Loaders(site.database, OPERATOR), job)
        if content_access:
            say(f"Its content access {'would be' if dry_run else 'is'} {content_access}.")


async def _set_access(site: Site, owner_key: str, access: ContentAccess) -> None:
    changes = OwnerChanges(content_access=access)
    await write(site, OPERATOR, lambda tx: update_owner(tx, owner_key, changes))


async def _chunks(file: BinaryIO) -> AsyncIterator[bytes]:
    while chunk := await asyncio.to_thread(file.read, _CHUNK_BYTES):
        yield chunk


def _naming_force(problem: Problem) -> str:
    if problem.code not in ManifestConflict.__members__:
        return problem.message
    return f"{problem.message} Add --force {problem.code} to import it anyway."


async def _summarise(load: Loaders, job: Job) -> None:
    report: ImportReport = job.report
    for label, listing, note in (
        ("Pools", pool.OF_OWNER, _pool_changes(report)),
        ("Products", product.OF_OWNER, f"{report.products_changed:,} new or changed"),
        ("Content sets", product.CONTENT_SETS_OF_OWNER, ""),
    ):
        # After a dry run, the totals would be those of before the import.
        if not job.dry_run:
            _say_row(label, await load.count(listing, (job.owner_id,)), note)
        elif note:
            _say_row(label, None, note)
    for label, count, note in (
        ("Revoked", report.entitlements_revoked, "entitlements of the deleted pools"),
        ("Reclaimed", report.units_reclaimed, "unused units of sub-pools"),
        ("Shortfall", report.shortfall, "units in use beyond the grant: see `chandlery reconcile`"),
        ("Forced", len(report.forced), ", ".join(report.forced)),
    ):
        if count:
            _say_row(label, count, note)
    _say_row("Warnings", len(job.warnings or ()), "")


def _pool_changes(report: ImportReport) -> str:
    changes = {
        "new": report.pools_created,
        "updated": report.pools_updated,
        "deleted": report.pools_deleted,
    }
    return ", ".join(f"{count:,} {how}" for how, count in changes.items() if count) or "unchanged"


def _say_row(label: str, count: int | None, note: str) -> None:
    figure = "" if count is None else f"{count:,}"
    say(f"  {label:<12} {figure:>7}  {note}".rstrip())
