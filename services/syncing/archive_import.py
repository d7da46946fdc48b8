"""Importing an export. All of it is checked before any of it is stored."""

from collections import deque
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from contextlib import asynccontextmanager, contextmanager
from itertools import islice
from pathlib import Path

from formats.archive import Member, read_member, read_members
from formats.changes import read_changes
from formats.compression import unpacked
from formats.errors import FormatError, TooLarge
from formats.registry import FORMATS
from models.errors import ErrorCode, Refusal, invalid, quoted
from models.job import JobKind, SyncReport
from models.job_arguments import ArchiveImportArguments
from models.repository import Repository, RepositoryFormat, Version, repositories
from models.token import OPERATOR
from services.access import find, lock_repository, owner_of
from services.audit import audited
from services.file import keep_file, require_upload
from services.job import enqueue_for
from services.job_run import JobRun, Progress
from services.repositories.version import latest_version
from services.repositories.view_definition import require_no_view
from services.site import Site, Transaction
from services.syncing.apply_staged import StagedVersion
from services.syncing.stage_changes import stage_changes
from services.syncing.staging import open_staging
from services.syncing.write_changes import content_digest
from services.threads import each_in_thread, in_thread


@audited("repositoryImport", "Job")
async def request_archive_import(tx: Transaction, repository_id: int, upload: str) -> int:
    repository = await find(tx, Repository, repositories, repository_id, "repositoryId")
    await require_no_view(tx, repository, "repositoryId")
    sha256 = await require_upload(tx, await owner_of(tx, repository.owner_id), upload, "upload")
    arguments = ArchiveImportArguments(repository_id=repository.id, upload=sha256)
    return await enqueue_for(tx, JobKind.REPOSITORY_IMPORT, repository, arguments)


async def run_archive_import(run: JobRun) -> None:
    site, arguments = run.site, run.arguments(ArchiveImportArguments)
    run.report("Opening the archive")
    async with (
        site.store.spool(site.store.read(arguments.upload)) as file,
        checked_archive(site, arguments.repository_id, file.path, run.report) as write,
    ):
        await run.finish(write)


@asynccontextmanager
async def checked_archive(
    site: Site, repository_id: int, path: Path, progress: Progress
) -> AsyncIterator[Callable[[Transaction], Awaitable[SyncReport]]]:
    """Check an archive and store its files. Yield the function that writes the version."""

    async def latest(tx: Transaction) -> tuple[Repository, Version]:
        repository = await lock_repository(tx, repository_id, "repositoryId")
        return repository, await latest_version(tx, repository)

    async def write(tx: Transaction) -> SyncReport:
        current, version = await latest(tx)
        if header.base and version.id != base.id:
            raise _wrong_base(current)
        return await StagedVersion(staging, progress).write(tx, current)

    repository, base = await site.transact(OPERATOR, latest)
    with (
        site.store.scratch() as folder,
        open_staging(folder, "the archive", site.limits) as staging,
    ):
        with _refusing(site):
            async with _changes(site, path) as chunks:
                header = await in_thread(stage_changes, staging, FORMATS[repository.format], chunks)
            if header.base and header.base != await content_digest(site, base):
                staged = StagedVersion(staging, progress)
                if await site.transact(OPERATOR, lambda tx: staged.is_held_already(tx, repository)):
                    raise _there_already(repository)
                raise _wrong_base(repository)
            await _keep_files(site, repository, path, progress)
        yield write


async def format_of_archive(site: Site, path: Path) -> RepositoryFormat:
    with _refusing(site):
        async with _changes(site, path) as chunks:
            name = read_changes(chunks)[0].repository_format
        if name not in FORMATS:
            raise FormatError(f"it is of the unknown format {quoted(name)}")
    return RepositoryFormat(name)


@asynccontextmanager
async def _changes(site: Site, path: Path) -> AsyncIterator[Iterator[bytes]]:
    listed = await in_thread(lambda: next(read_members(path)))
    async with site.store.spool(each_in_thread(read_member(path, listed))) as file:
        yield unpacked(file.path, site.limits.max_metadata_bytes)


async def _keep_files(site: Site, repository: Repository, path: Path, progress: Progress) -> None:
    def files() -> Iterator[Member]:
        return islice(read_members(path), 1, None)

    total = 0
    async for member in each_in_thread(files()):
        progress("Checking files", total := total + 1, None)
        await in_thread(deque, read_member(path, member), 0)
    done = 0
    async for member in each_in_thread(files()):
        progress("Storing files", done := done + 1, total)
        async with site.store.spool(each_in_thread(read_member(path, member))) as file:
            await keep_file(site, repository.owner_id, file, member.digest)


def _there_already(repository: Repository) -> Refusal:
    name = quoted(repository.name)
    message = f"The archive's changes are in {name} already, so there is nothing to import."
    return Refusal(ErrorCode.STALE, "upload", message)


def _wrong_base(repository: Repository) -> Refusal:
    return Refusal(
        ErrorCode.STALE,
        "upload",
        f"The archive holds changes to other content than that of {quoted(repository.name)} at "
        f"its latest version, {repository.latest_number}. Import the archives before it first, "
        "or roll back to its base, or export the whole version.",
    )


@contextmanager
def _refusing(site: Site) -> Iterator[None]:
    try:
        yield
    except TooLarge as error:
        what = f"The archive's list of changes {error}"
        raise site.limits.exceeded("max_metadata_bytes", "upload", what) from error
    except FormatError as error:
        raise invalid("upload", f"Cannot import the archive: {error}.") from error
