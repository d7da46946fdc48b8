"""The files that commands read and write."""

import asyncio
import io
import os
import tempfile
from collections.abc import AsyncIterator, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from chandlery.cli.kit.progress import Progress
from models.errors import invalid

_CHUNK_BYTES = 2**20


def open_to_read(path: Path) -> io.BufferedReader:
    try:
        return path.open("rb")
    except OSError as error:
        raise invalid(None, f"Cannot read {path}: {error.strerror}.") from None


@contextmanager
def atomic_write(path: Path) -> Iterator[IO[bytes]]:
    """Yield a temporary file that replaces `path` on success. A pipe is written directly."""
    try:
        if path.exists() and not path.is_file():
            with path.open("wb") as pipe:
                yield pipe
            return
        path = path.resolve()
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".chandlery-") as folder:
            with Path(folder, path.name).open("wb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            Path(file.name).replace(path)
    except OSError as error:
        raise invalid(None, f"Cannot write {path}: {error.strerror or error}.") from None


def file_size(path: Path) -> int | None:
    """The size in bytes, or None for a pipe. A file that cannot be read is refused."""
    # A pipe is not opened here, because closing it again would kill the process that writes it.
    with suppress(OSError):
        if path.is_fifo():
            return None
    with open_to_read(path) as file:
        return os.fstat(file.fileno()).st_size if path.is_file() else None


async def read_chunks(path: Path, progress: Progress) -> AsyncIterator[bytes]:
    """Read a file for an upload, and report the progress."""
    done, total = 0, file_size(path)
    with open_to_read(path) as file:
        try:
            while chunk := await asyncio.to_thread(file.read, _CHUNK_BYTES):
                progress(f"Uploading {path.name}", done := done + len(chunk), total)
                yield chunk
        except OSError as error:
            raise invalid(None, f"Cannot read {path}: {error.strerror}.") from None
