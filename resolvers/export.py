"""Root fields for carrying repositories between servers."""

from resolvers.roots import Roots
from schema.common import or_none
from schema.export import RepositoryExportInput, RepositoryImportInput
from schema.job import JobPayload
from schema.node import decode_id
from services.site import Transaction
from services.syncing.archive_import import request_archive_import
from services.syncing.export import request_export

roots = Roots()


@roots.mutation("Writes a version, or what changed since another, into one archive.")
async def repository_export(tx: Transaction, input: RepositoryExportInput) -> JobPayload:
    repository_id = decode_id("Repository", input.repository_id, "repositoryId")
    job_id = await request_export(
        tx, repository_id, or_none(input.number), or_none(input.since), input.with_files
    )
    return JobPayload(id=job_id)


@roots.mutation("Makes a version of an uploaded archive. The job's result is a `SyncReport`.")
async def repository_import(tx: Transaction, input: RepositoryImportInput) -> JobPayload:
    repository_id = decode_id("Repository", input.repository_id, "repositoryId")
    return JobPayload(id=await request_archive_import(tx, repository_id, input.upload))
