"""Syncing a repository from its remote: one version for each sync that changes anything."""

import asyncio
from collections.abc import AsyncIterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from models.errors import ErrorCode, Refusal, quoted
from models.job import JobKind, SyncReport
from models.remote import DownloadPolicy, Remote, remotes
from models.repository import Repository, RepositoryFormat, UnitKind, repositories
from models.token import OPERATOR
from services.access import find, lock_repository
from services.address import shown
from services.download import download_unit
from services.draft import BATCH, DESCRIBED_BATCH, Draft, read_version
from services.file import files_of
from services.job import enqueue, queue_of
from services.listing import Lister, fetch_index, storing
from services.remote import require_remote
from services.run import Run
from services.site import Transaction
from services.staging import Staging, open_staging
from services.threads import in_thread
from services.unit import NewUnit
from services.upstream import Upstream
from services.version import apply_retention, latest_version

_DOWNLOADS_AT_ONCE = 8


async def request_sync(
    tx: Transaction,
    repository_id: int,
    mirror: bool = False,
    allow_mass_removal: bool = False,
    dry_run: bool = False,
) -> int:
    repository = await find(tx, Repository, repositories, repository_id, "repositoryId")
    await require_remote(tx, repository)
    return await enqueue(
        tx,
        JobKind.REPOSITORY_SYNC,
        repository.owner_id,
        queue_of(repository),
        dry_run=dry_run,
        repository_id=repository.id,
        mirror=mirror,
        allow_mass_removal=allow_mass_removal,
    )


async def run_sync(run: Run) -> None:
    async def begin(tx: Transaction) -> tuple[Repository, Remote]:
        repository_id = run.job.arguments["repository_id"]
        repository = await find(tx, Repository, repositories, repository_id, "repositoryId")
        return repository, await require_remote(tx, repository)

    repository, remote = await run.site.transact(OPERATOR, begin)
    run.report("Fetching the index")
    async with (
        Upstream(run.site, remote) as upstream,
        fetch_index(upstream, repository.format) as index,
    ):
        sync = _Sync(run, repository, remote, index.file.sha256)
        if sync.is_repeat():
            await run.finish(sync.report_unchanged)
            return
        with run.site.store.scratch() as folder, open_staging(folder, shown(index.url)) as staging:
            await Lister(run, upstream, staging).stage(index, repository.format)
            if remote.policy == DownloadPolicy.IMMEDIATE and not run.job.dry_run:
                await sync.download_missing(upstream, staging)
            await run.finish(partial(sync.write, staging))


@dataclass(frozen=True, slots=True)
class _Sync:
    run: Run
    repository: Repository
    remote: Remote
    index_sha256: str

    @property
    def mirror(self) -> bool:
        return bool(self.run.job.arguments["mirror"])

    def is_repeat(self) -> bool:
        """Whether the last sync did all that this one would, and nothing has changed since."""
        number = self.repository.latest_number
        return self.repository.last_sync in (
            self._mark(number),
            self._mark(number) | {"mirror": True},
        )

    async def report_unchanged(self, tx: Transaction) -> SyncReport:
        repository = await lock_repository(tx, self.repository.id, "repositoryId")
        return SyncReport(version_id=(await latest_version(tx, repository)).id)

    async def download_missing(self, upstream: Upstream, staging: Staging) -> None:
        """Each file is kept as soon as it is verified, so a sync that fails loses none."""
        site, owner_id = self.run.site, self.repository.owner_id
        done, total = 0, await in_thread(staging.count)

        async def download(missing: dict[str, NewUnit]) -> None:
            nonlocal done
            while missing:
                self.run.report("Downloading files", done, total)
                _, unit = missing.popitem()
                with storing(quoted(unit.path)):
                    await download_unit(site, upstream, owner_id, unit)
                done += 1

        async for batch in self._batches(staging, UnitKind.CONTENT, described=False):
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

    async def write(self, staging: Staging, tx: Transaction) -> SyncReport:
        repository = await lock_repository(tx, self.repository.id, "repositoryId")
        if not await tx.record(Remote, remotes, remotes.c.id == self.remote.id, lock=True):
            raise Refusal(ErrorCode.STALE, None, "The remote was replaced during the sync.")
        before = await latest_version(tx, repository)
        draft = Draft(tx, repository, field=None)
        described = repository.format == RepositoryFormat.RPM
        await in_thread(staging.forget_held)
        total = await in_thread(staging.count)
        for kind in UnitKind if described else [UnitKind.CONTENT]:
            gone = await self._compare(draft, staging, kind)
            if kind == UnitKind.CONTENT:
                self._require_moderate(gone, before.content_count)
            done = 0
            async for batch in self._batches(staging, kind, described=described):
                if kind == UnitKind.CONTENT:
                    self.run.report("Writing the version", done, total)
                await draft.add(batch, kind)
                done += len(batch)
        changed = await draft.finish()
        # Metadata that upstream lacked can arrive without a change to the index.
        mark = None if staging.unknown_kinds else self._mark(repository.latest_number)
        await tx.update(repositories, repository.id, last_sync=mark)
        if not changed:
            return SyncReport(version_id=before.id)
        after = await latest_version(tx, repository)
        await apply_retention(tx, repository)
        latest = before if self.run.job.dry_run else after
        return SyncReport(latest.id, True, after.added_count, after.removed_count)

    async def _compare(self, draft: Draft, staging: Staging, kind: UnitKind) -> int:
        """Find what is held already. A mirror also removes what is gone; count that."""
        gone, repository = 0, draft.repository
        async for held in read_version(draft.tx, repository.id, repository.latest_number, kind):
            unlisted = await in_thread(staging.compare, kind, held, self.remote.id)
            if self.mirror and kind not in staging.unknown_kinds:
                await draft.remove(unlisted, kind)
                gone += len(unlisted)
        return gone

    def _require_moderate(self, gone: int, held: int) -> None:
        if 2 * gone > held and not self.run.job.arguments["allow_mass_removal"]:
            raise Refusal(
                ErrorCode.MASS_REMOVAL,
                "allowMassRemoval",
                f"Upstream lacks {gone:,} of the {held:,} paths in {quoted(self.repository.name)}. "
                "Set allowMassRemoval if they are meant to go.",
            )

    async def _batches(
        self, staging: Staging, kind: UnitKind, *, described: bool
    ) -> AsyncIterator[list[NewUnit]]:
        after, size = "", DESCRIBED_BATCH if described else BATCH
        while batch := await in_thread(
            staging.batch, kind, after, size, self.remote.id, described=described
        ):
            yield batch
            after = batch[-1].path

    def _mark(self, number: int) -> dict[str, Any]:
        return {
            "remote": self.remote.id,
            "policy": self.remote.policy,
            "index": self.index_sha256,
            "mirror": self.mirror,
            "number": number,
        }
