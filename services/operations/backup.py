"""Backups of the embedded set-up: one tar of the SQLite database, its files and the secret key.

The functions block. The database is copied as of one moment, and files never change, so a backup
is safe while the server runs.
"""

import hashlib
import io
import re
import shutil
import tarfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import IO

from models.db.sqlite.library import sqlite3
from models.errors import ErrorCode, Refusal, invalid
from services.job_run import Progress

DATABASE, FILES, KEY = "chandlery.db", "files", "secret.key"

_SUMS = "SHA256SUMS"
_FILE = re.compile(r"files/([0-9a-f]{2})/\1[0-9a-f]{62}")
_NEEDED = "SELECT sha256 FROM owner_files UNION SELECT sha256 FROM published_files"
_ATTEMPTS = 3


def write_backup(
    database: Path, folder: Path, scratch: Path, output: IO[bytes], progress: Progress
) -> int:
    """Return the number of files. `scratch` must be on the same disk as the stored files."""
    progress("Copying the database", 0, None)
    names = _freeze(database, folder, scratch)
    fixed = {DATABASE: scratch / DATABASE} | (
        {KEY: folder / KEY} if (folder / KEY).exists() else {}
    )
    with tarfile.open(fileobj=output, mode="w|", dereference=True) as tar:
        for name, path in fixed.items():
            tar.add(path, name)
        for done, name in enumerate(names):
            progress("Copying files", done, len(names))
            tar.add(scratch / name, name)
        # The checksums come last, to prove the backup whole. A stored file's name is its checksum.
        sums = "".join(f"{_sha256(path)}  {name}\n" for name, path in fixed.items()).encode()
        info = tarfile.TarInfo(_SUMS)
        info.size = len(sums)
        tar.addfile(info, io.BytesIO(sums))
    return len(names)


def _freeze(database: Path, folder: Path, scratch: Path) -> list[str]:
    """Copy the database, and link the files that it names, so that no cleanup can take them."""
    for _ in range(_ATTEMPTS):
        (scratch / DATABASE).unlink(missing_ok=True)
        with (
            closing(sqlite3.connect(database)) as live,
            closing(sqlite3.connect(scratch / DATABASE)) as copy,
        ):
            live.backup(copy)
            names = list(_file_names(copy))
        missing = [name for name in names if not _link(folder / name, scratch / name)]
        if not missing:
            return names
    message = f"{folder / missing[0]} is missing. `chandlery check` lists all that is."
    raise Refusal(ErrorCode.INTERNAL, None, message)


def _link(file: Path, link: Path) -> bool:
    link.parent.mkdir(parents=True, exist_ok=True)
    try:
        link.hardlink_to(file)
    except FileExistsError:
        pass
    except FileNotFoundError:
        return False
    except OSError:
        # The files are on a disk of their own.
        link.symlink_to(file)
    return True


def unpack_backup(backup: IO[bytes], folder: Path, progress: Progress) -> int:
    """Unpack and verify a backup into an empty folder. Return the number of files."""
    sums, count = "", 0
    try:
        with tarfile.open(fileobj=backup, mode="r|") as tar:
            for member in tar:
                name, content = member.name, member.isfile() and tar.extractfile(member)
                if not content or not (name in (DATABASE, KEY, _SUMS) or _FILE.fullmatch(name)):
                    raise invalid(None, f"This is not a backup: it holds {name[:80]!r}.")
                if name == _SUMS:
                    sums = content.read(1000).decode(errors="replace")
                    continue
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                with (folder / name).open("wb") as file:
                    shutil.copyfileobj(content, file)
                if name == KEY:
                    (folder / name).chmod(0o600)
                if _FILE.fullmatch(name):
                    _require_intact(name, _sha256(folder / name) == name[-64:])
                    progress("Restoring files", count := count + 1, None)
    except tarfile.TarError:
        sums = ""
    if DATABASE not in sums:
        raise invalid(None, "This is not a backup, or it is cut short.")
    for name in (DATABASE, KEY):
        if name in sums or (folder / name).exists():
            _require_intact(
                name, (folder / name).exists() and f"{_sha256(folder / name)}  {name}" in sums
            )
    with closing(sqlite3.connect(folder / DATABASE)) as database:
        for name in _file_names(database):
            _require_intact(name, (folder / name).exists())
    return count


def _file_names(database: sqlite3.Connection) -> Iterator[str]:
    return (f"{FILES}/{sha256[:2]}/{sha256}" for (sha256,) in database.execute(_NEEDED))


def _require_intact(name: str, is_intact: bool) -> None:
    if not is_intact:
        raise invalid(None, f"The backup is damaged: {name} is missing or has another checksum.")


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
