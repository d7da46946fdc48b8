"""Downloading the staged files that their owner lacks.

A sync that fails keeps the files that it has verified, so the next need not fetch them again.
"""

import asyncio
from dataclasses import dataclass, field
from functools import partial

from formats.kinds import FILE_KINDS
from models.errors import quoted
from models.job_arguments import SyncArguments
from models.token import OPERATOR
from services.fetching.upstream import UpstreamFailure
from services.file import files_of
from services.job_run import JobRun
from services.repositories.download import fetch_unit
from services.repositories.mirrors import Mirrors
from services.repositories.unit import NewUnit
from services.syncing.apply_staged import StagedVersion
from services.syncing.full_disk import storing
from services.syncing.store_downloads import DownloadBatch, download_batch
from services.threads import in_thread

_AT_ONCE = 8


async def download_staged(
    run: JobRun, mirrors: Mirrors, owner_id: int, staged: StagedVersion
) -> bool:
    """Download the missing files. Return False if `skipUnavailable` has left any out."""
    downloads = _Downloads(run, mirrors, owner_id, await in_thread(staged.staging.count))
    is_complete = True
    for kind in FILE_KINDS:
        async for batch in staged.batches(kind, described=False):
            if unavailable := await downloads.fetch(batch):
                await in_thread(staged.staging.leave_out, kind, unavailable)
                is_complete = False
    return is_complete


@dataclass(slots=True)
class _Downloads:
    run: JobRun
    mirrors: Mirrors
    owner_id: int
    total: int
    done: int = 0
    failures: dict[str, UpstreamFailure] = field(default_factory=dict)

    async def fetch(self, batch: list[NewUnit]) -> list[str]:
        """Download the missing files of a batch. Return the paths that are unavailable."""
        by_digest: dict[str, list[NewUnit]] = {}
        for unit in batch:
            by_digest.setdefault(unit.digest, []).append(unit)
        stored = await self.run.site.transact(
            OPERATOR, partial(files_of, owner_id=self.owner_id, digests=by_digest)
        )
        missing = [units for digest, units in by_digest.items() if digest not in stored][::-1]
        self.done += len(batch) - len(missing)
        self.failures = {}
        if missing:
            with storing(quoted(missing[-1][0].path)):
                await self._fetch_all(missing)
        paths = sorted(self.failures)
        self.run.warnings += [f"{quoted(one)} is left out. {self.failures[one]}" for one in paths]
        return paths

    async def _fetch_all(self, missing: list[list[NewUnit]]) -> None:
        async with download_batch(self.run.site, self.owner_id) as to_store:
            try:
                async with asyncio.TaskGroup() as group:
                    for _ in range(_AT_ONCE):
                        group.create_task(self._work(missing, to_store))
            except ExceptionGroup as failures:
                raise failures.exceptions[0] from None

    async def _work(self, missing: list[list[NewUnit]], to_store: DownloadBatch) -> None:
        while missing:
            # Installer images come after the packages, which are all that the total counts.
            self.run.report("Downloading files", min(self.done, self.total), self.total)
            self.failures.update(await self._fetch_any(missing.pop(), to_store))
            self.done += 1

    async def _fetch_any(
        self, same_bytes: list[NewUnit], to_store: DownloadBatch
    ) -> dict[str, UpstreamFailure]:
        """Try units with the same digest until one downloads.

        If none does, return their failures.
        """
        failures = {}
        for unit in same_bytes:
            try:
                with storing(quoted(unit.path)):
                    async with fetch_unit(self.mirrors, unit, to_store.folder) as fetched:
                        file = fetched.file
                await to_store.add(unit, file)
                return {}
            except UpstreamFailure as failure:
                if not self.run.arguments(SyncArguments).skip_unavailable:
                    raise
                failures[unit.path] = failure
        return failures
