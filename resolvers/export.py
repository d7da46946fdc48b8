"""Root fields for carrying repositories between servers."""

from resolvers.roots import Roots
from schema.common import given
from schema.export import RepositoryExportInput, RepositoryImportInput
from schema.job import JobPayload
from services.site import Transaction
from services.syncing.archive_import import request_archive_import
from services.syncing.export import request_export

roots = Roots()


@roots.mutation("Writes a version, or what changed since another, into one archive.")
async def repository_export(tx: Transaction, input: RepositoryExportInput) -> JobPayload:
    return JobPayload(id=await request_export(tx, **given(input, repository_id="Repository")))


@roots.mutation("Makes a version of an uploaded archive. The job's result is a `SyncReport`.")
async def repository_import(tx: Transaction, input: RepositoryImportInput) -> JobPayload:
    values = given(input, repository_id="Repository")
    return JobPayload(id=await request_archive_import(tx, **values))
