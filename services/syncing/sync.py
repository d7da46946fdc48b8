"""Syncing a repository from its remote: one version for each sync that changes anything."""

from collections.abc import Iterator
from contextlib import AsyncExitStack, contextmanager
from dataclasses import dataclass, replace

from formats.changes import is_mark
from formats.interface.core import ContentFormat
from formats.interface.known_packages import SkipsKnownPackages
from formats.registry import FORMATS
from models.errors import ErrorCode, Refusal
from models.job import JobKind, SyncReport
from models.job_arguments import SyncArguments
from models.remote import DownloadPolicy, Remote, remotes
from models.repository import Repository, repositories
from models.token import OPERATOR
from services.access import find, lock_repository
from services.address import shown
from services.audit import audited
from services.job import enqueue_for
from services.job_run import JobRun
from services.repositories.details import DetailsMissing
from services.repositories.mirrors import Mirrors
from services.repositories.remote import current_remote, require_remote
from services.repositories.suite import suite_of
from services.repositories.version import latest_version
from services.repositories.view_definition import require_no_view
from services.site import Transaction
from services.syncing.apply_staged import StagedVersion
from services.syncing.download_staged import download_staged
from services.syncing.fetch_index import FetchedIndex, fetch_index
from services.syncing.filter_staged import filter_staged
from services.syncing.keep_documents import keep_documents
from services.syncing.last_sync import (
    LastSync,
    SyncSettings,
    UpstreamState,
    load_last_sync,
    save_last_sync,
)
from services.syncing.recognise_held import held_packages
from services.syncing.stage_tree import FetchedTree, drop_tree, fetch_tree, stage_tree, warn_of_tree
from services.syncing.stage_upstream import UpstreamFiles, fetch_changes
from services.syncing.staging import Staging, open_staging
from services.threads import in_thread


@audited("repositorySync", "Job")
async def request_sync(
    tx: Transaction,
    repository_id: int,
    mirror: bool = False,
    allow_mass_removal: bool = False,
    dry_run: bool = False,
    skip_unavailable: bool = False,
) -> int:
    repository = await find(tx, Repository, repositories, repository_id, "repositoryId")
    await require_no_view(tx, repository, "repositoryId")
    await require_remote(tx, repository)
    arguments = SyncArguments(
        repository_id=repository.id,
        mirror=mirror,
        allow_mass_removal=allow_mass_removal,
        skip_unavailable=skip_unavailable,
    )
    return await enqueue_for(tx, JobKind.REPOSITORY_SYNC, repository, arguments, dry_run=dry_run)


async def run_sync(run: JobRun) -> None:
    arguments = run.arguments(SyncArguments)

    async def begin(tx: Transaction) -> tuple[Repository, Remote, LastSync | None]:
        repository = await find(
            tx, Repository, repositories, arguments.repository_id, "repositoryId"
        )
        remote = await require_remote(tx, repository)
        return repository, remote, await load_last_sync(tx, repository.id)

    repository, remote, last = await run.site.transact(OPERATOR, begin)
    if last and not _can_build_on(last, repository, remote, mirror=arguments.mirror):
        last = None
    async with Mirrors(run.site, remote, patient=True) as mirrors:
        sync = _Sync(run, repository, remote, mirrors, last)
        if await sync.by_changes():
            return
        try:
            await sync.by_listing(skip_known=True)
        except DetailsMissing:
            run.warnings.clear()
            await sync.by_listing(skip_known=False)


def _can_build_on(last: LastSync, repository: Repository, remote: Remote, *, mirror: bool) -> bool:
    """Whether the last sync did all that this one would, and nothing has changed here since."""
    return (
        last.settings == SyncSettings.of(repository, remote)
        and last.number == repository.latest_number
        and (last.is_exact or not mirror)
    )


class _BaseChanged(Exception):
    """The repository was changed while the changes to it were fetched."""


@dataclass(frozen=True, slots=True)
class _Sync:
    run: JobRun
    repository: Repository
    remote: Remote
    mirrors: Mirrors
    last: LastSync | None
    """The last sync, if this one can build on it."""

    @property
    def format(self) -> ContentFormat:
        return FORMATS[self.repository.format]

    async def by_changes(self) -> bool:
        """Ask another Chandlery only for what has changed. Return False if that is not possible."""
        last = self.last
        # A list of changes has no signature.
        if self.remote.trusted_keys or not (last and last.is_verbatim):
            return False
        since = last.upstream.version
        if not (since and is_mark(since)):
            return False
        with self._staging() as staging:
            try:
                version = await fetch_changes(
                    self.run, self.mirrors.own, self.format, since, staging
                )
            except Refusal:
                return False
            if not self.remote.installer_tree:
                await in_thread(drop_tree, self.run, staging)
            seen = UpstreamState(version=version)
            try:
                await self._finish(staging, seen, is_verbatim=True, was_exact=last.is_exact)
            except _BaseChanged:
                return False
        return True

    async def by_listing(self, *, skip_known: bool) -> None:
        """Read all that upstream lists, unless its index is the one that the last sync saw."""
        self.run.report("Fetching the index")
        async with AsyncExitStack() as stack:
            index = await stack.enter_async_context(
                fetch_index(self.mirrors, self.remote, self.format, self.run.site.limits)
            )
            tree = None
            if self.remote.installer_tree:
                tree = await stack.enter_async_context(
                    fetch_tree(self.mirrors, self.format, is_wanted=True)
                )
            seen = UpstreamState(
                index=index.file.sha256,
                version=index.version,
                tree=tree.fetched.file.sha256 if tree else None,
            )
            if self.last and self.last.upstream == seen:
                await self.run.finish(self._report_unchanged)
                return
            staging = stack.enter_context(self._staging(shown(index.url)))
            await self._read_metadata(index, staging, skip_known=skip_known)
            await self._complete_staging(tree, staging)
            await self._finish(staging, seen, is_verbatim=staging.is_verbatim, was_exact=True)

    async def _read_metadata(
        self, index: FetchedIndex, staging: Staging, *, skip_known: bool
    ) -> None:
        format, suite = self.format, suite_of(self.remote.suite)
        staging.is_verbatim = not (suite and (suite.components or suite.architectures))
        files = UpstreamFiles(self.run, self.mirrors, index, suite)
        if (
            skip_known
            and isinstance(format, SkipsKnownPackages)
            and (known := await held_packages(self.run.site, self.repository, staging))
        ):
            await format.read_upstream_again(files, staging, known)
        else:
            await format.read_upstream(files, staging)

    async def _complete_staging(self, tree: FetchedTree | None, staging: Staging) -> None:
        """Add the installer tree, apply the filters, and fill in documents that upstream lacks."""
        if self.remote.installer_tree:
            await stage_tree(self.run, self.format, tree, staging)
        else:
            await warn_of_tree(self.run, self.mirrors, self.format)
        if (keep := self.repository.keep_newest) or self.remote.include or self.remote.exclude:
            await in_thread(filter_staged, staging, self.format, self.remote, keep)
        await keep_documents(self.run.site, self.repository, staging)

    @contextmanager
    def _staging(self, source: str = "upstream") -> Iterator[Staging]:
        site = self.run.site
        with site.store.scratch() as folder, open_staging(folder, source, site.limits) as staging:
            yield staging

    async def _report_unchanged(self, tx: Transaction) -> SyncReport:
        repository = await lock_repository(tx, self.repository.id, "repositoryId")
        await self._keep_mirrors(tx)
        return SyncReport(version_id=(await latest_version(tx, repository)).id)

    async def _keep_mirrors(self, tx: Transaction) -> None:
        """Store the order of the mirrors, for the files that are fetched on demand."""
        urls = [str(url) for url in self.mirrors.urls] or None
        if urls != self.remote.mirrors:
            await tx.update(remotes, self.remote.id, mirrors=urls)

    async def _finish(
        self, staging: Staging, seen: UpstreamState, *, is_verbatim: bool, was_exact: bool
    ) -> None:
        """Download the files if the policy asks for it, write the version, and end the job."""
        job, arguments = self.run.job, self.run.arguments(SyncArguments)
        options = (arguments.mirror, arguments.allow_mass_removal)
        staged = StagedVersion(staging, self.run.report, self.remote.id, *options)

        async def write(tx: Transaction) -> SyncReport:
            repository = await lock_repository(tx, self.repository.id, "repositoryId")
            if not await tx.record(Remote, remotes, remotes.c.id == self.remote.id, lock=True):
                raise Refusal(ErrorCode.STALE, None, "The remote was replaced during the sync.")
            current = await current_remote(tx, repository.id)
            if current and current.trusted_keys not in (None, self.remote.trusted_keys):
                raise Refusal(ErrorCode.STALE, None, "The trusted keys changed during the sync.")
            await self._keep_mirrors(tx)
            if staging.is_partial and repository.latest_number != self.repository.latest_number:
                raise _BaseChanged
            # A dry run's own version is rolled back, so its report names the one before.
            before = await latest_version(tx, repository) if job.dry_run else None
            report = await staged.write(tx, repository)
            last = LastSync(
                upstream=seen,
                settings=SyncSettings.of(self.repository, self.remote),
                number=repository.latest_number,
                is_verbatim=is_verbatim,
                is_exact=was_exact and (staged.mirror or not staged.unlisted),
            )
            # A file that upstream lacked can arrive without a change to the index, so the sync
            # after an incomplete one must not be skipped.
            lacks_metadata = staging.unknown_kinds or staging.unknown_documents
            is_complete = has_all_files and not lacks_metadata
            await save_last_sync(tx, repository.id, last if is_complete else None)
            return replace(report, version_id=before.id) if before else report

        has_all_files = True
        if self.remote.policy == DownloadPolicy.IMMEDIATE and not job.dry_run:
            owner_id = self.repository.owner_id
            has_all_files = await download_staged(self.run, self.mirrors, owner_id, staged)
        await self.run.finish(write)
