"""Exporting a version, or what changed since another, for a site without a network."""

from collections.abc import AsyncIterator
from dataclasses import dataclass

from formats import archive
from formats.changes import ChangesHeader
from formats.kinds import FILE_KINDS
from models.errors import ErrorCode, Refusal, invalid, quoted
from models.job import ExportReport, JobKind
from models.job_arguments import ExportArguments
from models.repository import Repository, Version, repositories
from models.token import OPERATOR
from services.access import find
from services.audit import audited
from services.file import grant_file
from services.inputs import all_problems
from services.job import enqueue_for
from services.job_run import JobRun, Progress
from services.repositories.download import fetch_on_demand
from services.repositories.version import numbered_version
from services.site import Site, Transaction
from services.syncing.write_changes import added_rows, content_digest, mark_of, packed_changes


@dataclass(slots=True)
class Export:
    repository: Repository
    version: Version
    since: Version | None
    with_files: bool
    units: int = 0
    files: int = 0

    async def stream(self, site: Site, progress: Progress) -> AsyncIterator[bytes]:
        """Yield the archive's bytes. `units` and `files` are final once it has ended."""
        progress("Listing the changes", 0, None)
        base = await content_digest(site, self.since) if self.since else None
        header = ChangesHeader(self.repository.format, base, mark_of(self.version))
        async with site.store.spool(
            packed_changes(site, header, self.since, self.version)
        ) as listed:
            yield archive.member_start(archive.CHANGES, f"sha256:{listed.sha256}", listed.size)
            async for chunk in listed.chunks():
                yield chunk
            yield archive.member_end(listed.size)
        written: set[int] = set()
        async for kind, rows in added_rows(site, self.since, self.version):
            for path, digest, _, unit_id, sha256, size in rows if kind in FILE_KINDS else ():
                progress("Writing files", self.units, None)
                self.units += 1
                # As an integer, a digest takes a third of the memory.
                identity = int(digest.partition(":")[2], 16)
                if not self.with_files or identity in written:
                    continue
                if sha256 is None:
                    sha256, size = await self._fetch(site, path, unit_id, digest)
                yield archive.member_start(archive.FILES, digest, size)
                async for chunk in site.store.read(sha256):
                    yield chunk
                yield archive.member_end(size)
                written.add(identity)
        self.files = len(written)
        yield archive.archive_end(1 + self.files)

    async def _fetch(self, site: Site, path: str, unit_id: int, digest: str) -> tuple[str, int]:
        try:
            return await fetch_on_demand(site, self.repository.owner_id, unit_id, digest)
        except Refusal as refusal:
            if refusal.problems[0].code != ErrorCode.NOT_FOUND:
                raise
            message = (
                f"{quoted(path)} has neither a file nor a remote. Upload it, or export no files."
            )
            raise invalid("withFiles", message) from refusal


async def plan_export(
    site: Site,
    repository_id: int,
    number: int | None = None,
    since: int | None = None,
    with_files: bool = True,
) -> Export:
    return await site.transact(
        OPERATOR, lambda tx: _plan(tx, repository_id, number, since, with_files)
    )


@audited("repositoryExport", "Job")
async def request_export(
    tx: Transaction,
    repository_id: int,
    number: int | None = None,
    since: int | None = None,
    with_files: bool = True,
) -> int:
    repository = (await _plan(tx, repository_id, number, since, with_files)).repository
    arguments = ExportArguments(
        repository_id=repository.id, number=number, since=since, with_files=with_files
    )
    return await enqueue_for(tx, JobKind.REPOSITORY_EXPORT, repository, arguments)


async def run_export(run: JobRun) -> None:
    """Write the archive as one of the owner's files. A cleanup of orphans deletes it later."""
    site, asked = run.site, run.arguments(ExportArguments)
    export = await plan_export(
        site, asked.repository_id, asked.number, asked.since, asked.with_files
    )

    async def keep(tx: Transaction) -> ExportReport:
        await grant_file(tx, export.repository.owner_id, file)
        counts = (file.size, export.units, export.files)
        return ExportReport(run.job.id, export.version.id, file.sha256, *counts)

    async with site.store.spool(export.stream(site, run.report)) as file:
        await site.store.put(file)
        await run.finish(keep)


async def _plan(
    tx: Transaction, repository_id: int, number: int | None, since: int | None, with_files: bool
) -> Export:
    repository = await find(tx, Repository, repositories, repository_id, "repositoryId")
    with all_problems() as check:
        with check:
            version = await numbered_version(tx, repository, number, "number")
        base = None if since is None else await numbered_version(tx, repository, since, "since")
    return Export(repository, version, base, with_files)
