"""The files that commands read and write."""

import io
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from models.errors import invalid


def opened(path: Path) -> io.BufferedReader:
    try:
        return path.open("rb")
    except OSError as error:
        raise invalid(None, f"Cannot read {path}: {error.strerror}.") from None


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """A file that takes the place of `path` only once it is whole. A pipe is written directly."""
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
