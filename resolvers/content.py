"""Root fields for syncing, publishing, serving and cleaning up."""

from resolvers.roots import Roots
from schema.common import DeleteInput, DeletePayload, or_none, typed
from schema.distribution import (
    DistributionCreateInput,
    DistributionPayload,
    DistributionUpdateInput,
)
from schema.job import JobPayload
from schema.node import decode_id
from schema.orphans import OrphansDeleteInput
from schema.publication import RepositoryPublishInput
from schema.signing_key import SigningKeyCreateInput, SigningKeyPayload
from schema.sync import RepositorySyncInput
from services.publishing.distribution import (
    DistributionChanges,
    create_distribution,
    delete_distribution,
    update_distribution,
)
from services.publishing.publication import delete_publication, request_publish
from services.publishing.signing_key import create_signing_key, delete_signing_key
from services.repositories.orphans import request_cleanup
from services.site import Transaction
from services.syncing.sync import request_sync

_TARGETS = {
    "publication_id": "Publication",
    "repository_id": "Repository",
    "environment_id": "Environment",
    "signing_key_id": "SigningKey",
}

roots = Roots()


@roots.mutation("Brings a repository up to date with its remote, as one new version.")
async def repository_sync(tx: Transaction, input: RepositorySyncInput) -> JobPayload:
    repository_id = decode_id("Repository", input.repository_id, "repositoryId")
    job_id = await request_sync(
        tx,
        repository_id,
        mirror=input.mirror,
        allow_mass_removal=input.allow_mass_removal,
        dry_run=input.dry_run,
        skip_unavailable=input.skip_unavailable,
    )
    return JobPayload(id=job_id)


@roots.mutation("Writes a version's metadata, so that a distribution can serve it.")
async def repository_publish(tx: Transaction, input: RepositoryPublishInput) -> JobPayload:
    repository_id = decode_id("Repository", input.repository_id, "repositoryId")
    return JobPayload(id=await request_publish(tx, repository_id, or_none(input.number)))


@roots.mutation("Deletes a publication that is not served. Its version stays.")
async def publication_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_publication(tx, input.row_id("Publication"))
    return DeletePayload(deleted_id=input.id)


@roots.mutation("Starts to serve a publication at a base path.")
async def distribution_create(
    tx: Transaction, input: DistributionCreateInput
) -> DistributionPayload:
    changes = typed(DistributionChanges, input, **_TARGETS)
    distribution_id = await create_distribution(tx, input.owner_key, input.base_path, changes)
    return DistributionPayload(id=distribution_id)


@roots.mutation("Changes a distribution. To promote or roll back, point it at another publication.")
async def distribution_update(
    tx: Transaction, input: DistributionUpdateInput
) -> DistributionPayload:
    changes = typed(DistributionChanges, input, **_TARGETS)
    distribution_id = decode_id("Distribution", input.id, "id")
    # False becomes None, which the audit event leaves out.
    allowed = input.allow_release_change or None
    return DistributionPayload(id=await update_distribution(tx, distribution_id, changes, allowed))


@roots.mutation("Stops serving at a base path. The publication stays.")
async def distribution_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_distribution(tx, input.row_id("Distribution"))
    return DeletePayload(deleted_id=input.id)


@roots.mutation("Makes a key for distributions to sign with, or takes one from GnuPG.")
async def signing_key_create(tx: Transaction, input: SigningKeyCreateInput) -> SigningKeyPayload:
    secret_key, passphrase = or_none(input.secret_key), or_none(input.passphrase)
    key_id = await create_signing_key(tx, input.owner_key, input.name, secret_key, passphrase)
    return SigningKeyPayload(id=key_id)


@roots.mutation("Deletes a signing key. IN_USE while a distribution has it.")
async def signing_key_delete(tx: Transaction, input: DeleteInput) -> DeletePayload:
    await delete_signing_key(tx, input.row_id("SigningKey"))
    return DeletePayload(deleted_id=input.id)


@roots.mutation("Deletes units that no version holds and files that nothing uses. For superadmins.")
async def orphans_delete(tx: Transaction, input: OrphansDeleteInput) -> JobPayload:
    return JobPayload(id=await request_cleanup(tx, input.older_than_minutes))
