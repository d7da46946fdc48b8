"""Asking for a job that imports, refreshes or deletes an owner's manifest.

An owner's jobs share one queue, so they run one at a time. `manifest_jobs.py` runs them.
"""

from collections.abc import Collection

from models.job import JobKind
from models.job_arguments import ManifestArguments, ManifestImportArguments
from models.owner import Owner
from services.access import find_owner
from services.audit import audited, concerns
from services.inputs import all_problems
from services.job import enqueue
from services.manifests.conflicts import ManifestConflict
from services.manifests.sealing import require_manifest_upload
from services.manifests.source import require_manifest_source, require_top_level
from services.site import Transaction

Forced = Collection[ManifestConflict] | None
"""The conflicts in spite of which the import goes ahead."""


@audited("manifestImport", "Job")
async def request_import(
    tx: Transaction,
    owner_key: str,
    upload: str,
    force: Forced = None,
    dry_run: bool = False,
    skip_unchanged: bool = False,
) -> int:
    """Queue the import of an uploaded manifest, and return the job's id.

    With `skip_unchanged`, a manifest that equals the owner's last one changes nothing and is no
    conflict.
    """
    owner = await find_owner(tx, owner_key)
    with all_problems() as check:
        with check:
            require_top_level(owner, "ownerKey")
        sha256 = await require_manifest_upload(tx, owner, upload)
    arguments = ManifestImportArguments(
        force=list(force or ()),
        upload=sha256,
        skip_unchanged=skip_unchanged,
    )
    return await _enqueue(tx, JobKind.MANIFEST_IMPORT, owner, arguments, dry_run)


@audited("ownerRefresh", "Job")
async def request_refresh(
    tx: Transaction, owner_key: str, force: Forced = None, dry_run: bool = False
) -> int:
    owner = require_top_level(await find_owner(tx, owner_key), "ownerKey")
    await require_manifest_source(tx, owner)
    arguments = ManifestArguments(force=list(force or ()))
    return await _enqueue(tx, JobKind.OWNER_REFRESH, owner, arguments, dry_run)


@audited("manifestDelete", "Job")
async def request_manifest_delete(tx: Transaction, owner_key: str) -> int:
    owner = require_top_level(await find_owner(tx, owner_key), "ownerKey")
    return await _enqueue(tx, JobKind.MANIFEST_DELETE, owner, ManifestArguments(force=[]), False)


async def _enqueue(
    tx: Transaction, kind: JobKind, owner: Owner, arguments: ManifestArguments, dry_run: bool
) -> int:
    job_id = await enqueue(tx, kind, owner.id, f"owner:{owner.id}", arguments, dry_run=dry_run)
    concerns(tx, job_id, owner_id=owner.id)
    return job_id
