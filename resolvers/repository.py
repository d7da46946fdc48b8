"""Root fields for repositories and their versions."""

from resolvers.roots import Roots
from schema.common import DeleteInput, DeletePayload, given
from schema.repository import (
    RepositoryCreateInput,
    RepositoryPayload,
    RepositoryTrimInput,
    RepositoryUpdateInput,
)
from schema.version import (
    RepositoryModifyInput,
    RepositoryModifyPayload,
    RepositoryVersionPayload,
    RepositoryVersionUpdateInput,
)
from services.repositories.modify import modify_repository
from services.repositories.repository import create_repository, delete_repository, update_repository
from services.repositories.version import delete_version, trim_repository, update_version
from services.site import Transaction

roots = Roots()


@roots.mutation("Creates a repository, with an empty version 0.")
async def repository_create(tx: Transaction, input: RepositoryCreateInput) -> RepositoryPayload:
    return RepositoryPayload(id=await create_repository(tx, **given(input)))


@roots.mutation("Changes a repository's settings. It makes no version.")
async def repository_update(tx: Transaction, input: RepositoryUpdateInput) -> RepositoryPayload:
    return RepositoryPayload(id=await update_repository(tx, **given(input, id="Repository")))


@roots.mutation("Deletes a repository with all its versions.")
async def repository_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_repository(tx, input.row_id("Repository"))
    return DeletePayload(deleted_id=input.id)


@roots.mutation("Adds, removes, copies or rolls back content, as one new version.")
async def repository_modify(
    tx: Transaction, input: RepositoryModifyInput
) -> RepositoryModifyPayload:
    values = given(input, repository_id="Repository", base_version_id="RepositoryVersion")
    version_id, changed = await modify_repository(tx, **values)
    return RepositoryModifyPayload(id=version_id, changed=changed)


@roots.mutation("Deletes every version numbered below `before`, in one step.")
async def repository_trim(tx: Transaction, input: RepositoryTrimInput) -> RepositoryPayload:
    values = given(input, repository_id="Repository")
    return RepositoryPayload(
        id=values["repository_id"], cleanup=await trim_repository(tx, **values)
    )


@roots.mutation("Labels or pins a version.")
async def repository_version_update(
    tx: Transaction, input: RepositoryVersionUpdateInput
) -> RepositoryVersionPayload:
    values = given(input, id="RepositoryVersion")
    return RepositoryVersionPayload(id=await update_version(tx, **values))


@roots.mutation("Deletes a version. What the other versions hold stays the same.")
async def repository_version_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_version(tx, input.row_id("RepositoryVersion"))
    return DeletePayload(deleted_id=input.id)
