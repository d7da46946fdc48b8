"""Storage in a folder: durable writes, and reads that need no thread for what is in memory."""

import asyncio
import ctypes
import errno
import os
import platform
import re
import secrets
import shutil
import sys
from collections.abc import AsyncIterator, Callable, Iterable, Iterator, Mapping
from contextlib import asynccontextmanager, contextmanager, suppress
from functools import partial
from io import FileIO
from pathlib import Path

from services.storage.page_cache import read_if_cached
from services.threads import in_thread

READ_BYTES = 2**18

_MOST_FLUSHED_SINGLY = 8
# Before this version, Linux does not tell the caller of syncfs that a write has failed.
_SOUND_SYNCFS = [5, 8]


class Folder:
    def __init__(self, path: Path) -> None:
        path.mkdir(parents=True, exist_ok=True)
        self.path = path
        # A network file system has no block device. It may hang, or lack syncfs or sendfile.
        self.is_local_disk = sys.platform == "linux" and os.major(path.stat().st_dev) != 0
        version = [int(number) for number in re.findall("[0-9]+", platform.release())]
        self._has_syncfs = self.is_local_disk and version >= _SOUND_SYNCFS

    def put(self, sources: Mapping[str, Path], *, link: bool) -> None:
        """Copy files to these locations, so that a power cut cannot take them back. It blocks.

        A file gets its name only once it is on the disk, as it may replace a copy that is in use.
        """
        suffix = f"#{secrets.randbits(63)}"
        copies = {self.path / f"{location}{suffix}": path for location, path in sources.items()}
        folders = {copy.parent for copy in copies}
        with self._flusher(len(copies)) as flush:
            try:
                for folder in folders:
                    folder.mkdir(parents=True, exist_ok=True)
                for copy, source in copies.items():
                    (_link_or_copy if link else shutil.copyfile)(source, copy)
                flush(copies)
                for copy in copies:
                    copy.replace(str(copy).removesuffix(suffix))
            finally:
                # Also after a success: renaming one link of a file to another leaves both.
                for copy in copies:
                    with suppress(OSError):
                        copy.unlink()
            flush([*folders, self.path])

    @contextmanager
    def _flusher(self, files: int) -> Iterator[Callable[[Iterable[Path]], None]]:
        """For many files, flushing the whole file system is several times quicker."""
        if files <= _MOST_FLUSHED_SINGLY or not self._has_syncfs:
            yield _flush_each
            return
        # syncfs reports the writes that have failed since this was opened.
        with _opened(self.path) as descriptor:
            yield lambda _: _flush_file_system(descriptor)

    def size_of(self, location: str) -> int | None:
        """None if the file is missing. It blocks."""
        try:
            return (self.path / location).stat().st_size
        except FileNotFoundError:
            return None

    def read_if_in_memory(self, location: str, start: int, end: int) -> memoryview | None:
        """The bytes, or None if reading them would wait for the disk or fail."""
        if self.is_local_disk:
            buffer = bytearray(end - start)
            with suppress(OSError):
                descriptor = os.open(f"{self.path}/{location}", os.O_RDONLY)
                try:
                    if read_if_cached(descriptor, buffer, start) == len(buffer):
                        return memoryview(buffer)
                finally:
                    os.close(descriptor)
        return None

    @asynccontextmanager
    async def opened(self, location: str, least_size: int) -> AsyncIterator[FileIO]:
        open_file = partial(FileIO, f"{self.path}/{location}")
        with open_file() if self.is_local_disk else await in_thread(open_file) as file:
            if os.fstat(file.fileno()).st_size < least_size:
                raise cut_short(location)
            yield file

    async def open(self, location: str, start: int, end: int | None) -> AsyncIterator[memoryview]:
        chunks = self._chunks(location, start, end)
        await anext(chunks)
        return chunks

    async def _chunks(
        self, location: str, start: int, end: int | None
    ) -> AsyncIterator[memoryview]:
        """The first chunk is empty. It tells `open` that the file is there and long enough."""
        async with self.opened(location, end or 0) as file:
            end = os.fstat(file.fileno()).st_size if end is None else end
            yield memoryview(b"")
            while start < end:
                buffer = bytearray(min(READ_BYTES, end - start))
                if not (count := await self._read_into(buffer, file.fileno(), start)):
                    raise cut_short(location)
                yield memoryview(buffer)[:count]
                if (start := start + count) < end:
                    # A quick reader must not keep the event loop to itself.
                    await asyncio.sleep(0)

    async def _read_into(self, buffer: bytearray, descriptor: int, position: int) -> int:
        if self.is_local_disk and (count := read_if_cached(descriptor, buffer, position)):
            return count
        return await in_thread(os.preadv, descriptor, [buffer], position)


def cut_short(location: str) -> OSError:
    return OSError(errno.EIO, f"The stored file {Path(location).name} is cut short")


def _link_or_copy(source: Path, target: Path) -> None:
    try:
        os.link(source, target)
    except OSError:
        # They are on different file systems, or on one that has no links.
        shutil.copyfile(source, target)


@contextmanager
def _opened(path: Path) -> Iterator[int]:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        yield descriptor
    finally:
        os.close(descriptor)


def _flush_each(paths: Iterable[Path]) -> None:
    for path in paths:
        with _opened(path) as descriptor:
            os.fsync(descriptor)


def _flush_file_system(descriptor: int) -> None:
    if ctypes.CDLL(None, use_errno=True).syncfs(descriptor):
        raise OSError(number := ctypes.get_errno(), os.strerror(number))
