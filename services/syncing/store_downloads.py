"""Storing downloads in batches, with one flush and one transaction for many files."""

import asyncio
import time
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager, suppress
from pathlib import Path

from models.errors import quoted
from models.token import OPERATOR
from services.file import grant_files
from services.repositories.unit import NewUnit
from services.site import Site
from services.storage.store import SpooledFile
from services.syncing.full_disk import storing
from services.threads import in_thread

_MOST_FILES = 250
_MOST_BYTES = 32 * 2**20
_MOST_SECONDS = 1


class DownloadBatch:
    """Verified files that wait in `folder` to be stored."""

    def __init__(self, site: Site, owner_id: int, folder: Path) -> None:
        self.folder = folder
        self._site = site
        self._owner_id = owner_id
        self._waiting: list[tuple[NewUnit, SpooledFile]] = []
        self._bytes = 0
        self._stored_at = time.monotonic()
        self._storing_lock = asyncio.Lock()

    async def add(self, unit: NewUnit, file: SpooledFile) -> None:
        """Add a file. The caller that fills the batch stores it, while others go on downloading."""
        self._waiting.append((unit, file))
        self._bytes += file.size
        if self._is_due():
            async with self._storing_lock:
                if self._is_due():
                    await self.store()

    def _is_due(self) -> bool:
        is_full = len(self._waiting) >= _MOST_FILES or self._bytes >= _MOST_BYTES
        return is_full or time.monotonic() - self._stored_at > _MOST_SECONDS

    async def store(self) -> None:
        if not (batch := list(self._waiting)):
            return
        self._waiting, self._bytes, self._stored_at = [], 0, time.monotonic()
        files = {unit.digest: file for unit, file in batch}
        try:
            with storing(quoted(batch[0][0].path)):
                await self._site.store.put(*files.values(), link=True)
                await self._site.transact(
                    OPERATOR, lambda tx: grant_files(tx, self._owner_id, files)
                )
        except asyncio.CancelledError:
            # Another download has failed. These files are still stored when the block ends.
            self._waiting += batch
            raise
        await in_thread(_delete, files.values())


@asynccontextmanager
async def download_batch(site: Site, owner_id: int) -> AsyncIterator[DownloadBatch]:
    """Open a batch. Its last files are stored when the block ends, even if the block raises."""
    with site.store.scratch() as folder:
        pending = DownloadBatch(site, owner_id, folder)
        try:
            yield pending
        except BaseException:
            # The first failure is the one to report.
            with suppress(Exception):
                await pending.store()
            raise
        await pending.store()


def _delete(files: Iterable[SpooledFile]) -> None:
    for file in files:
        file.path.unlink()
