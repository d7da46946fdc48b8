"""Running the jobs that import, refresh and delete an owner's manifest."""

from collections.abc import Collection
from dataclasses import asdict
from functools import partial

from formats.errors import FormatError, TooLarge
from formats.subscriptions.manifest import Manifest, read_manifest
from models.base import now
from models.errors import ErrorCode, Problem, Refusal, invalid, quoted
from models.job import ImportReport
from models.job_arguments import ManifestArguments, ManifestImportArguments
from models.manifest import LastManifest, manifests
from models.owner import Owner
from models.source import Source
from models.token import OPERATOR
from services.access import lock_owner_of, owner_of
from services.fetching.upstream import ExpectedFile, Upstream, UpstreamFailure
from services.job_run import JobRun
from services.manifests.conflicts import find_conflicts
from services.manifests.matching import match
from services.manifests.refresh import lock_imported_pools, refresh, remove_imported
from services.manifests.sealing import opened_and_sealed
from services.manifests.sizes import require_storable
from services.manifests.source import require_manifest_source, require_top_level
from services.manifests.warnings import (
    activation_key_warnings,
    content_access_warnings,
    manifest_warnings,
)
from services.site import Transaction
from services.storage.store import SpooledFile
from services.threads import in_thread


async def run_import(run: JobRun) -> None:
    run.report("Opening the manifest")
    assert run.job.owner_id
    arguments = run.arguments(ManifestImportArguments)
    # An attempt that was killed may have left a decrypted manifest in the scratch folder.
    await in_thread(run.site.store.sweep_scratch)
    async with opened_and_sealed(run.site, run.job.owner_id, arguments.upload) as file:
        try:
            manifest = await in_thread(_parse_manifest, run, file, "upload")
        except FormatError as error:
            raise invalid("upload", str(error)) from error
    await run.finish(
        partial(
            _import,
            run,
            manifest,
            force=arguments.force,
            skip_unchanged=arguments.skip_unchanged,
            access_is_chosen=arguments.access_is_chosen,
        )
    )


async def run_refresh(run: JobRun) -> None:
    async def find_source(tx: Transaction) -> Source:
        return await require_manifest_source(tx, await owner_of(tx, run.job.owner_id))

    run.report("Fetching the manifest")
    async with (
        Upstream(
            run.site, await run.site.transact(OPERATOR, find_source), patient=True
        ) as upstream,
        upstream.download(upstream.url, ExpectedFile("max_manifest_bytes")) as file,
    ):
        try:
            manifest = await in_thread(_parse_manifest, run, file, None)
        except FormatError as error:
            cause = f"the answer is not a usable manifest. {error}".removesuffix(".")
            raise UpstreamFailure(upstream.url, cause) from error
    force = run.arguments(ManifestArguments).force
    await run.finish(partial(_import, run, manifest, force=force, skip_unchanged=True))


async def run_manifest_delete(run: JobRun) -> None:
    async def delete(tx: Transaction) -> ImportReport:
        owner = await lock_owner_of(tx, run.job.owner_id)
        held = await _last_manifest(tx, owner)
        run.warnings += await activation_key_warnings(tx, await lock_imported_pools(tx, owner))
        report = await remove_imported(tx, owner)
        if held:
            await tx.delete(manifests, manifests.c.owner_id == owner.id)
            report.distributor_uuid = held.distributor_uuid
            report.exported_at = held.exported_at.isoformat()
        elif not report.pools_deleted:
            raise Refusal(ErrorCode.NOT_FOUND, "ownerKey", f"{quoted(owner.key)} has no manifest.")
        return report

    run.report("Removing products and pools")
    await run.finish(delete)


def _parse_manifest(run: JobRun, file: SpooledFile, field: str | None) -> Manifest:
    limits = run.site.limits
    try:
        with file.path.open("rb") as stream:
            progress = partial(run.report, "Reading products")
            manifest = read_manifest(stream, limits.max_manifest_bytes, progress)
    except TooLarge as error:
        raise limits.exceeded("max_manifest_bytes", field, str(error)) from error
    require_storable(limits, manifest, field)
    run.report("Storing products and pools", 0, len(manifest.products))
    return manifest


async def _last_manifest(tx: Transaction, owner: Owner) -> LastManifest | None:
    return await tx.record(LastManifest, manifests, manifests.c.owner_id == owner.id)


async def _import(
    run: JobRun,
    manifest: Manifest,
    tx: Transaction,
    *,
    force: Collection[str],
    skip_unchanged: bool,
    access_is_chosen: bool = False,
) -> ImportReport:
    owner = await lock_owner_of(tx, run.job.owner_id)
    held = await _last_manifest(tx, require_top_level(owner, "ownerKey"))
    matching = match(await lock_imported_pools(tx, owner), manifest.subscriptions)
    fingerprint = manifest.fingerprint()
    if skip_unchanged and held and held.fingerprint == fingerprint:
        report = ImportReport(
            shortfall=sum(pool.shortfall for pool, _ in matching.kept), unchanged=True
        )
    else:
        conflicts = await find_conflicts(tx, owner, manifest, held, matching.gone)
        _require_forced(conflicts, force)
        losses = await activation_key_warnings(tx, matching.gone)
        await record_manifest(tx, owner, manifest, fingerprint)
        report = await refresh(tx, owner, manifest, matching)
        report.forced = [conflict.code for conflict in conflicts]
        run.warnings += losses
    report.distributor_uuid = manifest.distributor_uuid
    report.exported_at = manifest.created.isoformat()
    run.warnings += manifest_warnings(tx, manifest)
    if not access_is_chosen:
        run.warnings += content_access_warnings(owner, manifest)
    return report


def _require_forced(conflicts: list[Problem], force: Collection[str]) -> None:
    if unforced := [conflict for conflict in conflicts if conflict.code not in force]:
        raise Refusal.of(unforced)


async def record_manifest(
    tx: Transaction, owner: Owner, manifest: Manifest, fingerprint: str
) -> None:
    """Record this manifest as the owner's last one, which the next import is checked against."""
    held = LastManifest(
        owner.id,
        manifest.distributor_uuid,
        manifest.distributor_name,
        manifest.created,
        now(),
        fingerprint,
    )
    await tx.delete(manifests, manifests.c.owner_id == owner.id)
    await tx.execute(manifests.insert().values(asdict(held)))
