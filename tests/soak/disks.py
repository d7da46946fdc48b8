"""A disk that the soak can fill and free, without filling the machine's own."""

import errno
import math
import resource
import shutil
import subprocess
import time
from contextlib import contextmanager

_MEGABYTES = 256


class Disk:
    def __init__(self, folder):
        self.folder = folder
        self._full_until = -math.inf

    def was_full_since(self, moment):
        return self._full_until >= moment

    @contextmanager
    def full(self, process_ids):
        """Gives a function that takes away the room that has come free since."""
        self._full_until = math.inf
        try:
            self._fill(process_ids)
            yield lambda: self._fill(process_ids)
        finally:
            self._free(process_ids)
            self._full_until = time.monotonic()


class SmallFileSystem(Disk):
    """It really runs out of room."""

    def _fill(self, _):
        with (self.folder / "filler").open("ab", buffering=0) as filler:
            try:
                while True:
                    filler.write(bytes(2**20))
            except OSError as error:
                if error.errno != errno.ENOSPC:
                    raise

    def _free(self, _):
        (self.folder / "filler").unlink()


class FileSizeLimit(Disk):
    """The processes may write no byte to any file, much as under a quota that is used up."""

    def _fill(self, process_ids):
        self._limit(process_ids, 0)

    def _free(self, process_ids):
        self._limit(process_ids, resource.getrlimit(resource.RLIMIT_FSIZE)[0])

    def _limit(self, process_ids, size):
        _, hard = resource.getrlimit(resource.RLIMIT_FSIZE)
        for process_id in process_ids:
            resource.prlimit(process_id, resource.RLIMIT_FSIZE, (size, hard))


@contextmanager
def small_disk(folder):
    """A tmpfs where the user may mount one. What it held is in `folder` afterwards."""
    folder.mkdir(parents=True)
    mount = ["mount", "-t", "tmpfs", "-o", f"size={_MEGABYTES}m,mode=700", "soak", folder]
    if not shutil.which("mount") or subprocess.run(mount, capture_output=True).returncode:
        yield FileSizeLimit(folder)
        return
    kept = folder.with_suffix(".kept")
    try:
        yield SmallFileSystem(folder)
    finally:
        try:
            shutil.copytree(folder, kept)
        finally:
            subprocess.run(["umount", "--lazy", folder], check=True)
        kept.replace(folder)
