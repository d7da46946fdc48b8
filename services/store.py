"""The bytes of files, stored once by SHA-256."""

import asyncio
import errno
import hashlib
import os
import re
import time
from collections.abc import AsyncIterable, AsyncIterator, Collection, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from obstore.exceptions import BaseError, GenericError
from obstore.store import LocalStore

from models.errors import StorageFull
from services.bucket import Bucket
from services.scratch import scratch_folder, sweep_scratch
from services.threads import in_thread

if TYPE_CHECKING:
    from obstore import GetResult

_BUFFER = 2**20
_LISTED_AT_ONCE = 1000
_LOCATION = re.compile(r"([0-9a-f]{2})/(?P<sha256>\1[0-9a-f]{62})")
# obstore writes a local file under this name, and renames it when it is whole.
_HALF_WRITTEN = re.compile(_LOCATION.pattern + "#[0-9]+")
_ABANDONED_SECONDS = 3600
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


@dataclass(frozen=True, slots=True)
class Spooled:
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
class Listed:
    """A file that is in the store, whether or not the database knows of it."""

    sha256: str
    size: int
    written_at: datetime


class FileStore:
    def __init__(self, place: Path | str, scratch: Path) -> None:
        """`place` is a folder, or the URL of a bucket."""
        scratch.mkdir(parents=True, exist_ok=True)
        self._folder = place if isinstance(place, Path) else None
        self._bucket = None if isinstance(place, Path) else Bucket(place)
        self._objects = self._bucket.objects if self._bucket else LocalStore(place, mkdir=True)
        self._scratch = scratch

    def sweep_scratch(self) -> None:
        """Delete what killed processes have left. It blocks."""
        sweep_scratch(self._scratch)

    def sweep_half_written(self) -> None:
        """Delete what killed processes were copying into a local store. It blocks."""
        for path in self._folder.glob("??/*#*") if self._folder else ():
            with suppress(FileNotFoundError):
                abandoned = time.time() - path.stat().st_mtime > _ABANDONED_SECONDS
                if abandoned and _HALF_WRITTEN.fullmatch(f"{path.parent.name}/{path.name}"):
                    path.unlink()

    async def listing(self) -> AsyncIterator[list[Listed]]:
        """In batches. Whatever is not named as this class names files is someone else's."""
        if self._folder:
            # obstore's own listing would fail at a folder that it may not read, as lost+found.
            for number in range(256):
                if found := await in_thread(_files_in, self._folder / f"{number:02x}"):
                    yield found
            return
        async for batch in self._objects.list(chunk_size=_LISTED_AT_ONCE):
            yield [
                Listed(ours["sha256"], one["size"], one["last_modified"])
                for one in batch
                if (ours := _LOCATION.fullmatch(one["path"]))
            ]

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        """A folder that lasts as long as the block. It is on the data's disk, not in memory."""
        with _reporting_full_disk(), scratch_folder(self._scratch) as folder:
            yield folder

    @asynccontextmanager
    async def spool(self, chunks: AsyncIterable[bytes]) -> AsyncIterator[Spooled]:
        digest = hashlib.sha256()
        with self.scratch() as folder:
            path = folder / "spooled"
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
            yield Spooled(path, digest.hexdigest(), path.stat().st_size)

    async def put(self, file: Spooled) -> None:
        location = location_of(file.sha256)
        with _reporting_full_disk():
            if self._bucket:
                await self._bucket.put(location, file.path, file.size)
            elif self._folder:
                await self._objects.put_async(location, file.path)
                await asyncio.to_thread(_flush, self._folder / location)

    async def size_of(self, sha256: str) -> int | None:
        """None if the file is missing."""
        try:
            return (await self._objects.head_async(location_of(sha256)))["size"]
        except FileNotFoundError:
            return None

    async def open(
        self, sha256: str, start: int = 0, end: int | None = None
    ) -> AsyncIterator[bytes]:
        """A missing or short file is an error now, before the caller has begun to answer.

        The chunks end only when all have come. Otherwise they raise an error.
        """
        return self._resuming(sha256, await self._get(sha256, start, end))

    async def _get(self, sha256: str, start: int, end: int | None) -> "GetResult":
        options: Any = {} if end is None else {"range": (start, end)}
        result = await self._objects.get_async(location_of(sha256), options=options)
        if end is not None and result.range != (start, end):
            raise _cut_short(sha256)
        return result

    async def _resuming(self, sha256: str, result: "GetResult") -> AsyncIterator[bytes]:
        """A bucket hangs up on a reader that pauses. obstore resumes in the first minutes only."""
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
                raise _cut_short(sha256)
            result = await self._get(sha256, position, end)

    async def read(self, sha256: str) -> AsyncIterator[bytes]:
        async for chunk in await self.open(sha256):
            yield chunk

    async def read_range(self, sha256: str, size: int, start: int, end: int) -> bytes:
        """As much of the range as a file of this size has."""
        if start >= (end := min(end, size)):
            return b""
        return bytes(await self._objects.get_range_async(location_of(sha256), start=start, end=end))

    async def signed_url(self, sha256: str, seconds: int) -> str:
        """Where anyone can GET the file from the bucket, for so long."""
        assert self._bucket
        return await self._bucket.signed_url(location_of(sha256), seconds)

    async def delete(self, digests: Collection[str]) -> None:
        for sha256 in digests:
            with suppress(FileNotFoundError):
                await self._objects.delete_async(location_of(sha256))


@contextmanager
def _reporting_full_disk() -> Iterator[None]:
    try:
        yield
    except (OSError, GenericError) as error:
        for number in _NO_ROOM:
            # obstore gives the system's error only as text.
            if getattr(error, "errno", None) == number or f"(os error {number})" in str(error):
                raise StorageFull(os.strerror(number).lower()) from error
        raise


def _cut_short(sha256: str) -> OSError:
    return OSError(errno.EIO, f"The stored file {sha256} is cut short")


def _files_in(folder: Path) -> list[Listed]:
    found = []
    for path in folder.glob("*"):
        with suppress(FileNotFoundError):
            if _LOCATION.fullmatch(f"{folder.name}/{path.name}") and path.is_file():
                status = path.stat()
                written_at = datetime.fromtimestamp(status.st_mtime, UTC)
                found.append(Listed(path.name, status.st_size, written_at))
    return found


def location_of(sha256: str) -> str:
    return f"{sha256[:2]}/{sha256}"


def _flush(path: Path) -> None:
    """The database must not come to name a file that a power cut can take back."""
    for durable in (path, path.parent, path.parent.parent):
        descriptor = os.open(durable, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
