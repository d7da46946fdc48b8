"""The bytes of files, stored once by SHA-256."""

import asyncio
import errno
import hashlib
import os
import re
import secrets
import time
from collections.abc import (
    AsyncIterable,
    AsyncIterator,
    Awaitable,
    Callable,
    Collection,
    Iterable,
    Iterator,
)
from contextlib import asynccontextmanager, contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from obstore.exceptions import BaseError
from obstore.store import LocalStore

from models.errors import StorageFull
from services.storage.bucket import Bucket
from services.storage.folder import Folder, cut_short
from services.storage.scratch import scratch_folder, sweep_scratch
from services.threads import in_thread

if TYPE_CHECKING:
    from obstore import GetResult


_BUFFER = 2**20
_REQUESTS_AT_ONCE = 8
_LISTED_AT_ONCE = 1000
_LOCATION = re.compile(r"([0-9a-f]{2})/(?P<sha256>\1[0-9a-f]{62})")
# The name of a local file while it is being written.
_HALF_WRITTEN = re.compile(_LOCATION.pattern + "#[0-9]+")
_ABANDONED_SECONDS = 3600
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


@dataclass(frozen=True, slots=True)
class SpooledFile:
    """A file in the scratch folder, on its way into the store."""

    path: Path
    sha256: str
    size: int

    @classmethod
    def of(cls, path: Path) -> Self:
        with path.open("rb") as file:
            return cls(path, hashlib.file_digest(file, "sha256").hexdigest(), path.stat().st_size)

    async def chunks(self) -> AsyncIterator[bytes]:
        with self.path.open("rb") as file:
            while chunk := await in_thread(file.read, _BUFFER):
                yield chunk


@dataclass(frozen=True, slots=True)
class StoreEntry:
    """A file that is in the store, whether or not the database knows of it."""

    sha256: str
    size: int
    written_at: datetime


class FileStore:
    def __init__(self, place: Path | str, scratch: Path) -> None:
        """`place` is a folder, or the URL of a bucket."""
        scratch.mkdir(parents=True, exist_ok=True)
        self.folder = Folder(place) if isinstance(place, Path) else None
        self._bucket = None if isinstance(place, Path) else Bucket(place)
        self._objects = self._bucket.objects if self._bucket else LocalStore(place)
        self._scratch = scratch

    def sweep_scratch(self) -> None:
        """Delete what killed processes have left. It blocks."""
        sweep_scratch(self._scratch)

    def sweep_half_written(self) -> None:
        """Delete what killed processes were copying into a local store. It blocks."""
        for path in self.folder.path.glob("??/*#*") if self.folder else ():
            with suppress(FileNotFoundError):
                abandoned = time.time() - path.stat().st_mtime > _ABANDONED_SECONDS
                if abandoned and _HALF_WRITTEN.fullmatch(f"{path.parent.name}/{path.name}"):
                    path.unlink()

    async def listing(self) -> AsyncIterator[list[StoreEntry]]:
        """List the stored files in batches. Files with other names are not ours to list."""
        if self.folder:
            # obstore's own listing would fail at a folder that it may not read, like lost+found.
            for number in range(256):
                if found := await in_thread(_files_in, self.folder.path / f"{number:02x}"):
                    yield found
            return
        async for batch in self._objects.list(chunk_size=_LISTED_AT_ONCE):
            yield [
                StoreEntry(ours["sha256"], one["size"], one["last_modified"])
                for one in batch
                if (ours := _LOCATION.fullmatch(one["path"]))
            ]

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        """A folder that lasts as long as the block. It is on the data's disk, not in memory."""
        with _reporting_full_disk(), scratch_folder(self._scratch) as folder:
            yield folder

    @asynccontextmanager
    async def spool(
        self, chunks: AsyncIterable[bytes], into: Path | None = None
    ) -> AsyncIterator[SpooledFile]:
        """The file lasts as long as the block, or as the caller's scratch folder `into`."""
        if into is None:
            with self.scratch() as folder:
                yield await _write(folder / "spooled", chunks)
            return
        path = into / secrets.token_hex(16)
        try:
            with _reporting_full_disk():
                yield await _write(path, chunks)
        except BaseException:
            path.unlink(missing_ok=True)
            raise

    async def put(self, *files: SpooledFile, link: bool = False) -> None:
        """Store files durably. Many at once cost less than one after another.

        With `link`, a folder may hard-link the files, so nobody may write to them afterwards.
        """
        by_location = {location_of(file.sha256): file for file in files}
        with _reporting_full_disk():
            if bucket := self._bucket:
                await _several_at_once(
                    lambda one: bucket.put(one, by_location[one].path, by_location[one].size),
                    by_location,
                )
            elif self.folder and files:
                sources = {location: file.path for location, file in by_location.items()}
                await in_thread(self.folder.put, sources, link=link)

    async def size_of(self, sha256: str) -> int | None:
        """None if the file is missing."""
        try:
            return (await self._objects.head_async(location_of(sha256)))["size"]
        except FileNotFoundError:
            return None

    async def sizes_of(self, digests: Iterable[str]) -> list[int | None]:
        if folder := self.folder:
            return await in_thread(lambda: [folder.size_of(location_of(one)) for one in digests])
        return await _several_at_once(self.size_of, digests)

    async def open(
        self, sha256: str, start: int = 0, end: int | None = None
    ) -> AsyncIterator[bytes | memoryview]:
        """Open a file for reading. A missing or short one fails here, before a response begins.

        If the file is cut short later, the iterator raises an error and does not just end.
        """
        if self.folder:
            return await self.folder.open(location_of(sha256), start, end)
        return self._resuming(sha256, await self._get(sha256, start, end))

    async def _get(self, sha256: str, start: int, end: int | None) -> GetResult:
        options: Any = {} if end is None else {"range": (start, end)}
        result = await self._objects.get_async(location_of(sha256), options=options)
        if end is not None and result.range != (start, end):
            raise cut_short(sha256)
        return result

    async def _resuming(self, sha256: str, result: GetResult) -> AsyncIterator[bytes]:
        """Resume if a bucket hangs up. obstore resumes only in a download's first minutes."""
        position, end = result.range
        while True:
            resumed_at = position
            try:
                async for chunk in result.stream(_BUFFER):
                    position += len(chunk)
                    yield bytes(chunk)
            except BaseError:
                if position == resumed_at:
                    raise
            if position == end:
                return
            if position == resumed_at:
                raise cut_short(sha256)
            result = await self._get(sha256, position, end)

    async def read(self, sha256: str) -> AsyncIterator[bytes]:
        async for chunk in await self.open(sha256):
            yield bytes(chunk)

    async def read_range(self, sha256: str, size: int, start: int, end: int) -> bytes:
        """As much of the range as a file of this size has."""
        if start >= (end := min(end, size)):
            return b""
        return bytes(await self._objects.get_range_async(location_of(sha256), start=start, end=end))

    async def signed_url(self, sha256: str, seconds: int) -> str:
        """A URL at which anyone can get the file from the bucket, for this many seconds."""
        assert self._bucket
        return await self._bucket.signed_url(location_of(sha256), seconds)

    async def delete(self, digests: Collection[str]) -> None:
        for sha256 in digests:
            with suppress(FileNotFoundError):
                await self._objects.delete_async(location_of(sha256))


async def _write(path: Path, chunks: AsyncIterable[bytes]) -> SpooledFile:
    digest = hashlib.sha256()
    with path.open("wb") as file:

        def write(data: bytearray) -> None:
            digest.update(data)
            file.write(data)

        buffer = bytearray()
        async for chunk in chunks:
            buffer += chunk
            if len(buffer) >= _BUFFER:
                await in_thread(write, buffer)
                buffer.clear()
        write(buffer)
        return SpooledFile(path, digest.hexdigest(), file.tell())


async def _several_at_once[T, R](
    request: Callable[[T], Awaitable[R]], items: Iterable[T]
) -> list[R]:
    turns = asyncio.Semaphore(_REQUESTS_AT_ONCE)

    async def in_turn(item: T) -> R:
        async with turns:
            return await request(item)

    try:
        async with asyncio.TaskGroup() as group:
            tasks = [group.create_task(in_turn(item)) for item in items]
    except ExceptionGroup as failures:
        raise failures.exceptions[0] from None
    return [task.result() for task in tasks]


@contextmanager
def _reporting_full_disk() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno in _NO_ROOM:
            raise StorageFull(os.strerror(error.errno).lower()) from error
        raise


def _files_in(folder: Path) -> list[StoreEntry]:
    found = []
    for path in folder.glob("*"):
        with suppress(FileNotFoundError):
            if _LOCATION.fullmatch(f"{folder.name}/{path.name}") and path.is_file():
                status = path.stat()
                written_at = datetime.fromtimestamp(status.st_mtime, UTC)
                found.append(StoreEntry(path.name, status.st_size, written_at))
    return found


def location_of(sha256: str) -> str:
    return f"{sha256[:2]}/{sha256}"
