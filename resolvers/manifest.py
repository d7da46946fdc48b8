"""Root fields for manifests."""

from resolvers.roots import Roots
from schema.common import given
from schema.job import JobPayload
from schema.manifest import ManifestImportInput
from services.manifest import request_import
from services.site import Transaction

roots = Roots()


@roots.mutation("Imports an uploaded manifest: its subscriptions as pools, and its products.")
async def manifest_import(tx: Transaction, input: ManifestImportInput) -> JobPayload:
    return JobPayload(id=await request_import(tx, **given(input)))
