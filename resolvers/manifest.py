"""Root fields for manifests."""

from resolvers.roots import Roots
from schema.common import or_none
from schema.job import JobPayload
from schema.manifest import ManifestDeleteInput, ManifestImportInput, OwnerRefreshInput
from services.manifests.manifest import request_import, request_manifest_delete, request_refresh
from services.site import Transaction

roots = Roots()


@roots.mutation("Brings an owner's imported pools and products in line with an uploaded manifest.")
async def manifest_import(tx: Transaction, input: ManifestImportInput) -> JobPayload:
    job_id = await request_import(
        tx, input.owner_key, input.upload, or_none(input.force), input.dry_run, input.skip_unchanged
    )
    return JobPayload(id=job_id)


@roots.mutation("Fetches the manifest from the owner's `manifestUrl` and imports it, if it is new.")
async def owner_refresh(tx: Transaction, input: OwnerRefreshInput) -> JobPayload:
    job_id = await request_refresh(tx, input.owner_key, or_none(input.force), input.dry_run)
    return JobPayload(id=job_id)


@roots.mutation("Deletes an owner's imported pools with all below them, and frees the distributor.")
async def manifest_delete(tx: Transaction, input: ManifestDeleteInput) -> JobPayload:
    return JobPayload(id=await request_manifest_delete(tx, input.owner_key))
