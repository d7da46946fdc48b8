"""Publications. Each is a version with the metadata that clients need, and never changes."""

from functools import partial

from models.base import now
from models.errors import ErrorCode, Refusal, listed, quoted
from models.job import JobKind, PublishReport
from models.job_arguments import PublishArguments
from models.promotion import kept_for_roll_back
from models.publication import (
    Distribution,
    Publication,
    distributions,
    newest_publication_id,
    publications,
    published_files,
)
from models.repository import Repository, Version, repositories
from models.token import OPERATOR
from services.access import find, lock_repository
from services.audit import audited, concerns
from services.file import record_file
from services.job import enqueue_for
from services.job_run import JobRun
from services.publishing.distribution import serve
from services.publishing.metadata import PublicationWriter
from services.publishing.own_files import require_same_release
from services.repositories.version import find_version, numbered_version
from services.site import Transaction
from services.storage.store import SpooledFile
from services.threads import in_thread


@audited("repositoryPublish", "Job")
async def request_publish(
    tx: Transaction,
    repository_id: int,
    number: int | None = None,
    *,
    unless_published: bool = False,
) -> int:
    repository = await find(tx, Repository, repositories, repository_id, "repositoryId")
    # A missing number is resolved when the job runs, as a sync queued before it may add a version.
    await numbered_version(tx, repository, number, "number")
    arguments = PublishArguments(
        repository_id=repository.id, number=number, unless_published=unless_published
    )
    return await enqueue_for(tx, JobKind.REPOSITORY_PUBLISH, repository, arguments)


async def run_publish(run: JobRun) -> None:
    arguments = run.arguments(PublishArguments)

    async def begin(tx: Transaction) -> tuple[Repository, Version]:
        repository = await lock_repository(tx, arguments.repository_id, "repositoryId")
        return repository, await numbered_version(tx, repository, arguments.number, "number")

    repository, version = await run.site.transact(OPERATOR, begin)
    if arguments.unless_published:
        newest = await run.site.transact(OPERATOR, partial(_newest_publication, repository.id))
        if newest and newest.version_id == version.id:
            await run.finish_with(PublishReport(newest.id))
            return
    with run.site.store.scratch() as folder:
        written = await PublicationWriter(run, repository, version, folder).write()
        # One file may be served at several paths.
        spooled = {file: await in_thread(SpooledFile.of, file) for file in set(written.values())}
        files = {path: spooled[file] for path, file in written.items()}
        for file in spooled.values():
            await run.site.store.put(file)
        # Should the job fail from here on, a cleanup finds the files by their rows.
        await run.site.transact(OPERATOR, partial(_record_files, files))
        await run.finish(partial(_publish, run, version, files))


@audited("publicationDelete", "Publication")
async def delete_publication(tx: Transaction, publication_id: int) -> None:
    publication = await find(tx, Publication, publications, publication_id, "id")
    repository = await lock_repository(tx, publication.repository_id, "id")
    concerns(tx, publication_id, name=repository.name, owner_id=publication.owner_id)
    serving = distributions.c.publication_id == publication_id
    if found := await tx.records(Distribution, distributions, serving):
        message = f"The publication is served at {listed([one.base_path for one in found])}."
        raise Refusal(ErrorCode.IN_USE, "id", message)
    kept = kept_for_roll_back(repository.id).where(publications.c.id == publication_id)
    if names := sorted(name for _, name in await tx.all(kept)):
        message = f"The publication is kept for a roll-back of {listed(names)}."
        raise Refusal(ErrorCode.IN_USE, "id", message)
    await tx.delete(publications, publications.c.id == publication_id)


async def _newest_publication(repository_id: int, tx: Transaction) -> Publication | None:
    newest = await tx.scalar(newest_publication_id(repository_id))
    return await tx.record(Publication, publications, publications.c.id == newest)


async def _record_files(files: dict[str, SpooledFile], tx: Transaction) -> None:
    for file in sorted(files.values(), key=lambda file: file.sha256):
        await record_file(tx, file)


async def _publish(
    run: JobRun, version: Version, files: dict[str, SpooledFile], tx: Transaction
) -> PublishReport:
    repository = await lock_repository(tx, version.repository_id, "repositoryId")
    # The version was read outside a transaction. If it still exists, that read was complete.
    await find_version(tx, version.id, "number")
    publication_id = await tx.insert(
        publications,
        version_id=version.id,
        owner_id=repository.owner_id,
        repository_id=repository.id,
        number=version.number,
        created_at=now(),
    )
    await _record_files(files, tx)
    await tx.insert_many(
        published_files,
        ("publication_id", "path", "sha256", "size"),
        [(publication_id, path, file.sha256, file.size) for path, file in files.items()],
    )
    following = distributions.c.repository_id == repository.id
    for distribution in await tx.records(Distribution, distributions, following, lock=True):
        try:
            await require_same_release(tx, distribution, publication_id)
            await serve(tx, distribution, publication_id)
        except Refusal as refusal:
            # One distribution's refusal must not keep the publication from the others.
            run.warnings.append(f"{quoted(distribution.base_path)} stays as it is. {refusal}")
    return PublishReport(publication_id)
