"""Root fields for repositories and their versions."""

from resolvers.roots import Roots
from schema.common import DeleteInput, DeletePayload, optional_id, or_none, typed
from schema.node import decode_id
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
from services.repositories.modify import UnitToAdd, modify_repository
from services.repositories.repository import (
    RepositoryChanges,
    create_repository,
    delete_repository,
    update_repository,
)
from services.repositories.version import (
    VersionChanges,
    delete_version,
    trim_repository,
    update_version,
)
from services.site import Transaction

roots = Roots()


@roots.mutation("Creates a repository, with an empty version 0.")
async def repository_create(tx: Transaction, input: RepositoryCreateInput) -> RepositoryPayload:
    changes = typed(RepositoryChanges, input, repository_id="Repository")
    repository_id = await create_repository(tx, input.owner_key, input.name, changes, input.format)
    return RepositoryPayload(id=repository_id)


@roots.mutation("Changes a repository's settings. It makes no version.")
async def repository_update(tx: Transaction, input: RepositoryUpdateInput) -> RepositoryPayload:
    repository_id = decode_id("Repository", input.id, "id")
    changes = typed(RepositoryChanges, input, repository_id="Repository")
    return RepositoryPayload(id=await update_repository(tx, repository_id, changes))


@roots.mutation("Deletes a repository with all its versions.")
async def repository_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_repository(tx, input.row_id("Repository"))
    return DeletePayload(deleted_id=input.id)


@roots.mutation("Adds, removes, copies or rolls back content, as one new version.")
async def repository_modify(
    tx: Transaction, input: RepositoryModifyInput
) -> RepositoryModifyPayload:
    version_id, changed = await modify_repository(
        tx,
        decode_id("Repository", input.repository_id, "repositoryId"),
        base_version_id=optional_id("RepositoryVersion", input.base_version_id, "baseVersionId"),
        remove_all=input.remove_all,
        remove_paths=or_none(input.remove_paths),
        add=[typed(UnitToAdd, unit) for unit in input.add or ()],
        expected_version=or_none(input.expected_version),
    )
    return RepositoryModifyPayload(id=version_id, changed=changed)


@roots.mutation("Deletes every version numbered below `before`, in one step.")
async def repository_trim(tx: Transaction, input: RepositoryTrimInput) -> RepositoryPayload:
    repository_id = decode_id("Repository", input.repository_id, "repositoryId")
    cleanup = await trim_repository(tx, repository_id, input.before, input.delete_orphans)
    return RepositoryPayload(id=repository_id, cleanup=cleanup)


@roots.mutation("Labels or pins a version.")
async def repository_version_update(
    tx: Transaction, input: RepositoryVersionUpdateInput
) -> RepositoryVersionPayload:
    version_id = decode_id("RepositoryVersion", input.id, "id")
    changes = typed(VersionChanges, input)
    return RepositoryVersionPayload(id=await update_version(tx, version_id, changes))


@roots.mutation("Deletes a version. What the other versions hold stays the same.")
async def repository_version_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_version(tx, input.row_id("RepositoryVersion"))
    return DeletePayload(deleted_id=input.id)
