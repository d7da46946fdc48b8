"""Syncing a repository from its remote: one version for each sync that changes anything."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from formats.changes import is_mark
from formats.content import ContentFormat
from formats.registry import FORMATS
from models.errors import ErrorCode, Refusal, quoted
from models.job import JobKind, SyncReport
from models.remote import DownloadPolicy, Remote, remotes
from models.repository import Repository, UnitKind, repositories
from models.token import OPERATOR
from services.access import find, lock_repository
from services.address import shown
from services.audit import audited
from services.fetching.upstream import Upstream
from services.file import files_of
from services.job import enqueue_for
from services.job_attempt import Run
from services.repositories.download import download_unit
from services.repositories.remote import require_remote
from services.repositories.suite import suite_of
from services.repositories.unit import NewUnit
from services.repositories.version import latest_version
from services.repositories.view_definition import require_no_view
from services.site import Transaction
from services.syncing.apply_staged import StagedVersion
from services.syncing.filter_staged import filter_staged
from services.syncing.keep_documents import keep_documents
from services.syncing.stage_upstream import UpstreamFiles, fetch_changes, fetch_index, storing
from services.syncing.staging import Staging, open_staging
from services.threads import in_thread

_DOWNLOADS_AT_ONCE = 8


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
    return await enqueue_for(
        tx,
        JobKind.REPOSITORY_SYNC,
        repository,
        dry_run=dry_run,
        mirror=mirror,
        allow_mass_removal=allow_mass_removal,
        skip_unavailable=skip_unavailable,
    )


async def run_sync(run: Run) -> None:
    async def begin(tx: Transaction) -> tuple[Repository, Remote]:
        repository_id = run.job.arguments["repository_id"]
        repository = await find(tx, Repository, repositories, repository_id, "repositoryId")
        return repository, await require_remote(tx, repository)

    repository, remote = await run.site.transact(OPERATOR, begin)
    async with Upstream(run.site, remote, patient=True) as upstream:
        sync = _Sync(run, repository, remote, upstream)
        if not await sync.by_changes():
            await sync.by_listing()


class _BaseChanged(Exception):
    """The repository was changed while the changes to it were fetched."""


@dataclass(frozen=True, slots=True)
class _Sync:
    run: Run
    repository: Repository
    remote: Remote
    upstream: Upstream

    @property
    def format(self) -> ContentFormat:
        return FORMATS[self.repository.format]

    async def by_changes(self) -> bool:
        """Ask another Chandlery only for what has changed. False if that cannot be had."""
        last = self._last_sync()
        if not (last.get("verbatim") and is_mark(last["version"] or "")):
            return False
        with self._staging() as staging:
            try:
                version = await fetch_changes(
                    self.run, self.upstream, self.format, last["version"], staging
                )
            except Refusal:
                return False
            seen = {"version": version, "verbatim": True}
            try:
                await self._finish(staging, seen, was_exact=last["exact"])
            except _BaseChanged:
                return False
        return True

    async def by_listing(self) -> None:
        self.run.report("Fetching the index")
        suite = suite_of(self.remote.suite)
        async with fetch_index(self.upstream, self.format.upstream_indexes(suite)) as index:
            seen = {"index": index.file.sha256, "version": self.upstream.version}
            if seen.items() <= self._last_sync().items():
                await self.run.finish(self._report_unchanged)
                return
            with self._staging(shown(index.url)) as staging:
                files = UpstreamFiles(self.run, self.upstream, index, suite)
                staging.is_verbatim = not (suite and (suite.components or suite.architectures))
                await self.format.read_upstream(files, staging)
                if (
                    (keep := self.repository.keep_newest)
                    or self.remote.include
                    or self.remote.exclude
                ):
                    await in_thread(filter_staged, staging, self.format, self.remote, keep)
                await keep_documents(self.run.site, self.repository, staging)
                await self._finish(
                    staging, seen | {"verbatim": staging.is_verbatim}, was_exact=True
                )

    def _last_sync(self) -> dict[str, Any]:
        """What the last sync saw, if it did all that this one would and is the last change."""
        last = self.repository.last_sync or {}
        holds = all(last.get(name) == one for name, one in self._setting(self.repository).items())
        return last if holds and (last["exact"] or not self.run.job.arguments["mirror"]) else {}

    def _setting(self, repository: Repository) -> dict[str, Any]:
        return {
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
        return SyncReport(version_id=(await latest_version(tx, repository)).id)

    async def _finish(self, staging: Staging, seen: dict[str, Any], *, was_exact: bool) -> None:
        job = self.run.job
        options = (job.arguments["mirror"], job.arguments["allow_mass_removal"])
        staged = StagedVersion(staging, self.run.report, self.remote.id, *options)

        async def write(tx: Transaction) -> SyncReport:
            repository = await lock_repository(tx, self.repository.id, "repositoryId")
            if not await tx.record(Remote, remotes, remotes.c.id == self.remote.id, lock=True):
                raise Refusal(ErrorCode.STALE, None, "The remote was replaced during the sync.")
            if staging.is_partial and repository.latest_number != self.repository.latest_number:
                raise _BaseChanged
            # A dry run's own version is rolled back, so its report names the one before.
            before = await latest_version(tx, repository) if job.dry_run else None
            report = await staged.write(tx, repository)
            # Exact: the repository holds nothing that upstream lacks.
            exact = was_exact and (staged.mirror or not staged.unlisted)
            # Metadata that upstream lacked can arrive without a change to the index.
            last = (
                None
                if staging.unknown_kinds or staging.unknown_documents
                else seen | self._setting(repository) | {"exact": exact}
            )
            await tx.update(repositories, repository.id, last_sync=last)
            return replace(report, version_id=before.id) if before else report

        if self.remote.policy == DownloadPolicy.IMMEDIATE and not job.dry_run:
            await self._download_missing(staged)
        await self.run.finish(write)

    async def _download_missing(self, staged: StagedVersion) -> None:
        """Each file is kept as soon as it is verified, so a sync that fails loses none."""
        site, owner_id = self.run.site, self.repository.owner_id
        done, total = 0, await in_thread(staged.staging.count)

        async def download(missing: dict[str, NewUnit]) -> None:
            nonlocal done
            while missing:
                self.run.report("Downloading files", done, total)
                _, unit = missing.popitem()
                with storing(quoted(unit.path)):
                    await download_unit(site, self.upstream, owner_id, unit)
                done += 1

        async for batch in staged.batches(UnitKind.CONTENT, described=False):
            by_digest = {unit.digest: unit for unit in reversed(batch)}
            stored = await site.transact(
                OPERATOR, partial(files_of, owner_id=owner_id, digests=by_digest)
            )
            missing = {digest: unit for digest, unit in by_digest.items() if digest not in stored}
            done += len(batch) - len(missing)
            try:
                async with asyncio.TaskGroup() as group:
                    for _ in range(_DOWNLOADS_AT_ONCE):
                        group.create_task(download(missing))
            except ExceptionGroup as failures:
                raise failures.exceptions[0] from None
