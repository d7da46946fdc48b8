"""Syncing a repository from its remote: one version for each sync that changes anything."""

from collections.abc import Iterator
from contextlib import AsyncExitStack, contextmanager
from dataclasses import dataclass, replace
from typing import Any

from formats.changes import is_mark
from formats.content import ContentFormat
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
from services.job_attempt import Run
from services.repositories.details import DetailsMissing, hash_of
from services.repositories.mirrors import Mirrors
from services.repositories.remote import current_remote, require_remote
from services.repositories.suite import suite_of
from services.repositories.version import latest_version
from services.repositories.view_definition import require_no_view
from services.site import Transaction
from services.syncing.apply_staged import StagedVersion
from services.syncing.download_staged import download_staged
from services.syncing.fetch_index import Index, fetch_index
from services.syncing.filter_staged import filter_staged
from services.syncing.keep_documents import keep_documents
from services.syncing.recall_held import recall_held
from services.syncing.stage_tree import Tree, drop_tree, fetch_tree, stage_tree, warn_of_tree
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


async def run_sync(run: Run) -> None:
    async def begin(tx: Transaction) -> tuple[Repository, Remote]:
        repository_id = run.arguments(SyncArguments).repository_id
        repository = await find(tx, Repository, repositories, repository_id, "repositoryId")
        return repository, await require_remote(tx, repository)

    repository, remote = await run.site.transact(OPERATOR, begin)
    async with Mirrors(run.site, remote, patient=True) as mirrors:
        sync = _Sync(run, repository, remote, mirrors)
        if await sync.by_changes():
            return
        try:
            await sync.by_listing(recall=sync.format.recalls)
        except DetailsMissing:
            run.warnings.clear()
            await sync.by_listing(recall=False)


class _BaseChanged(Exception):
    """The repository was changed while the changes to it were fetched."""


@dataclass(frozen=True, slots=True)
class _Sync:
    run: Run
    repository: Repository
    remote: Remote
    mirrors: Mirrors

    @property
    def format(self) -> ContentFormat:
        return FORMATS[self.repository.format]

    async def by_changes(self) -> bool:
        """Ask another Chandlery only for what has changed. False if that cannot be had."""
        last = self._last_sync()
        # A list of changes has no signature.
        if self.remote.trusted_keys:
            return False
        if not (last.get("verbatim") and is_mark(last["version"] or "")):
            return False
        with self._staging() as staging:
            try:
                version = await fetch_changes(
                    self.run, self.mirrors.own, self.format, last["version"], staging
                )
            except Refusal:
                return False
            if not self.remote.installer_tree:
                await in_thread(drop_tree, self.run, staging)
            seen = {"version": version, "verbatim": True}
            try:
                await self._finish(staging, seen, was_exact=last["exact"])
            except _BaseChanged:
                return False
        return True

    async def by_listing(self, *, recall: bool) -> None:
        self.run.report("Fetching the index")
        async with AsyncExitStack() as stack:
            index = await stack.enter_async_context(
                fetch_index(self.mirrors, self.remote, self.format, self.run.site.limits)
            )
            seen, tree = {"index": index.file.sha256, "version": index.version}, None
            if self.remote.installer_tree:
                tree = await stack.enter_async_context(
                    fetch_tree(self.mirrors, self.format, is_wanted=True)
                )
                seen["tree"] = tree.fetched.file.sha256 if tree else None
            if seen.items() <= self._last_sync().items():
                await self.run.finish(self._report_unchanged)
                return
            staging = stack.enter_context(self._staging(shown(index.url)))
            if recall:
                await recall_held(self.run.site, self.repository, staging)
            await self._stage(index, tree, staging)
            await self._finish(staging, seen | {"verbatim": staging.is_verbatim}, was_exact=True)

    async def _stage(self, index: Index, tree: Tree | None, staging: Staging) -> None:
        suite = suite_of(self.remote.suite)
        staging.is_verbatim = not (suite and (suite.components or suite.architectures))
        files = UpstreamFiles(self.run, self.mirrors, index, suite)
        await self.format.read_upstream(files, staging)
        if self.remote.installer_tree:
            await stage_tree(self.run, self.format, tree, staging)
        else:
            await warn_of_tree(self.run, self.mirrors, self.format)
        if (keep := self.repository.keep_newest) or self.remote.include or self.remote.exclude:
            await in_thread(filter_staged, staging, self.format, self.remote, keep)
        await keep_documents(self.run.site, self.repository, staging)

    def _last_sync(self) -> dict[str, Any]:
        """What the last sync saw, if it did all that this one would and is the last change."""
        last = self.repository.last_sync or {}
        holds = all(last.get(name) == one for name, one in self._setting(self.repository).items())
        return (
            last
            if holds and (last["exact"] or not self.run.arguments(SyncArguments).mirror)
            else {}
        )

    def _setting(self, repository: Repository) -> dict[str, Any]:
        keys = self.remote.trusted_keys
        return {
            "keys": hash_of("".join(keys).encode()) if keys else None,
            "installer_tree": self.remote.installer_tree or None,
            "remote": self.remote.id,
            "policy": self.remote.policy,
            "include": self.remote.include,
            "exclude": self.remote.exclude,
            "suite": self.remote.suite,
            "keep_newest": self.repository.keep_newest,
            "number": repository.latest_number,
        }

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
        """For the files that are fetched on demand."""
        urls = [str(url) for url in self.mirrors.urls] or None
        if urls != self.remote.mirrors:
            await tx.update(remotes, self.remote.id, mirrors=urls)

    async def _finish(self, staging: Staging, seen: dict[str, Any], *, was_exact: bool) -> None:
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
            # Exact: the repository holds nothing that upstream lacks.
            exact = was_exact and (staged.mirror or not staged.unlisted)
            # What upstream lacked can arrive without a change to the index.
            last = (
                None
                if staging.unknown_kinds or staging.unknown_documents or not has_all_files
                else seen | self._setting(repository) | {"exact": exact}
            )
            await tx.update(repositories, repository.id, last_sync=last)
            return replace(report, version_id=before.id) if before else report

        has_all_files = True
        if self.remote.policy == DownloadPolicy.IMMEDIATE and not job.dry_run:
            owner_id = self.repository.owner_id
            has_all_files = await download_staged(self.run, self.mirrors, owner_id, staged)
        await self.run.finish(write)
