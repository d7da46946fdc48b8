"""Folders for work in progress. Each has a lock file beside it, which its process holds."""

import fcntl
import os
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_LOCK = ".lock"
_ABANDONED_SECONDS = 3 * 24 * 3600


@contextmanager
def scratch_folder(parent: Path) -> Iterator[Path]:
    descriptor, name = tempfile.mkstemp(_LOCK, dir=parent)
    lock = Path(name)
    folder = lock.with_suffix("")
    with os.fdopen(descriptor, "wb") as held:
        try:
            # On a disk without locks, a sweep fails to lock too, and leaves the folder alone.
            with suppress(OSError):
                fcntl.flock(held, fcntl.LOCK_EX)
            folder.mkdir(mode=0o700)
            yield folder
        finally:
            shutil.rmtree(folder, ignore_errors=True)
            lock.unlink(missing_ok=True)


def sweep_scratch(parent: Path) -> None:
    """Delete what killed processes have left. It blocks."""
    for path in parent.iterdir():
        with suppress(OSError):
            if path.suffix == _LOCK:
                _delete_unless_held(path)
            elif not path.with_suffix(_LOCK).exists():
                _delete_if_old(path)


def _delete_unless_held(lock: Path) -> None:
    with lock.open("r+b") as file:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        shutil.rmtree(lock.with_suffix(""), ignore_errors=True)
        lock.unlink()


def _delete_if_old(folder: Path) -> None:
    """Without a lock file, only its age can tell that a folder is abandoned."""
    touched = max(path.lstat().st_mtime for path in (folder, *folder.iterdir()))
    if time.time() - touched > _ABANDONED_SECONDS:
        shutil.rmtree(folder)
