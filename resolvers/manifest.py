"""Root fields for manifests."""

from resolvers.roots import Roots
from schema.common import given
from schema.job import JobPayload
from schema.manifest import ManifestDeleteInput, ManifestImportInput, OwnerRefreshInput
from services.manifests.manifest import request_import, request_manifest_delete, request_refresh
from services.site import Transaction

roots = Roots()


@roots.mutation("Brings an owner's imported pools and products in line with an uploaded manifest.")
async def manifest_import(tx: Transaction, input: ManifestImportInput) -> JobPayload:
    return JobPayload(id=await request_import(tx, **given(input)))


@roots.mutation("Fetches the manifest from the owner's `manifestUrl` and imports it, if it is new.")
async def owner_refresh(tx: Transaction, input: OwnerRefreshInput) -> JobPayload:
    return JobPayload(id=await request_refresh(tx, **given(input)))


@roots.mutation("Deletes an owner's imported pools with all below them, and frees the distributor.")
async def manifest_delete(tx: Transaction, input: ManifestDeleteInput) -> JobPayload:
    return JobPayload(id=await request_manifest_delete(tx, **given(input)))
