"""The bytes of files, stored once by SHA-256."""

import asyncio
import errno
import hashlib
import os
import shutil
import tempfile
import time
from collections.abc import AsyncIterable, AsyncIterator, Collection, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from obstore.exceptions import BaseError, GenericError
from obstore.store import LocalStore, S3Store

from models.errors import StorageFull, invalid
from services.threads import in_thread

_BUFFER = 2**20
_ABANDONED_SECONDS = 3 * 24 * 3600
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


class FileStore:
    def __init__(self, place: Path | str, scratch: Path) -> None:
        """`place` is a folder, or the URL of a bucket."""
        scratch.mkdir(parents=True, exist_ok=True)
        self._folder = place if isinstance(place, Path) else None
        self._objects = LocalStore(place, mkdir=True) if isinstance(place, Path) else _bucket(place)
        self._scratch = scratch

    def sweep_scratch(self) -> None:
        """Delete what killed processes have left. It blocks."""
        for folder in self._scratch.iterdir():
            with suppress(OSError):
                touched = max(path.lstat().st_mtime for path in (folder, *folder.iterdir()))
                if time.time() - touched > _ABANDONED_SECONDS:
                    shutil.rmtree(folder)

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        """A folder that lasts as long as the block. It is on the data's disk, not in memory."""
        with _reporting_full_disk(), tempfile.TemporaryDirectory(dir=self._scratch) as folder:
            yield Path(folder)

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
        with _reporting_full_disk():
            await self._objects.put_async(_location(file.sha256), file.path)
            if self._folder:
                await asyncio.to_thread(_flush, self._folder / _location(file.sha256))

    async def size_of(self, sha256: str) -> int | None:
        """None if the file is missing."""
        try:
            return (await self._objects.head_async(_location(sha256)))["size"]
        except FileNotFoundError:
            return None

    async def open(
        self, sha256: str, start: int = 0, end: int | None = None
    ) -> AsyncIterator[bytes]:
        """A missing file is an error now, before the caller has begun to answer."""
        options: Any = {} if end is None else {"range": (start, end)}
        result = await self._objects.get_async(_location(sha256), options=options)
        return (bytes(chunk) async for chunk in result.stream(_BUFFER))

    async def read(self, sha256: str) -> AsyncIterator[bytes]:
        async for chunk in await self.open(sha256):
            yield chunk

    async def read_range(self, sha256: str, size: int, start: int, end: int) -> bytes:
        """As much of the range as a file of this size has."""
        if start >= (end := min(end, size)):
            return b""
        return bytes(await self._objects.get_range_async(_location(sha256), start=start, end=end))

    async def delete(self, digests: Collection[str]) -> None:
        for sha256 in digests:
            with suppress(FileNotFoundError):
                await self._objects.delete_async(_location(sha256))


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


def _bucket(url: str) -> S3Store:
    """Its credentials and its endpoint come from the usual AWS_ variables."""
    try:
        # An endpoint that starts with http:// says already that it has no TLS.
        return S3Store.from_url(url, client_options={"allow_http": True})
    except (BaseError, ValueError):
        raise invalid(
            None, "CHANDLERY_STORAGE_URL is not a URL such as s3://bucket/prefix."
        ) from None


def _location(sha256: str) -> str:
    return f"{sha256[:2]}/{sha256}"


def _flush(path: Path) -> None:
    """The database must not come to name a file that a power cut can take back."""
    for durable in (path, path.parent, path.parent.parent):
        descriptor = os.open(durable, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
