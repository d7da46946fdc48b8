"""`chandlery backup` and `chandlery restore`."""

import io
import os
import shutil
import tempfile
from pathlib import Path

from chandlery.cli.kit.ending import advising
from chandlery.cli.kit.files import opened, replacing
from chandlery.cli.kit.progress import progress_bar
from chandlery.cli.kit.terminal import hint, say, warn
from chandlery.cli.local.opening import existing_site
from chandlery.cli.local.running import command
from chandlery.settings import Settings, read_settings
from formats.compression import unpacking
from formats.errors import FormatError
from formats.recognise import START_BYTES, TAR, recognise
from models.db.engines import parse_url
from models.errors import Problem, counted, invalid
from models.migrate import migrate
from services.job_attempt import Progress
from services.operations.backup import DATABASE, FILES, KEY, unpack_backup, write_backup
from services.threads import in_thread


@command
async def backup(path: Path) -> None:
    settings = read_settings()
    database = _embedded_database(settings)
    if path.resolve() in (database.resolve(), (settings.data_dir / KEY).resolve()):
        raise invalid(None, f"{path} is part of what is backed up. Name another file.")
    async with existing_site(needs_files=True) as site:
        with site.store.scratch() as scratch, progress_bar() as progress, replacing(path) as file:
            if Path(file.name).is_file():
                # It holds the secret key, and manifests with their private keys.
                Path(file.name).chmod(0o600)
            files = await in_thread(
                write_backup, database, settings.data_dir, scratch, file, progress
            )
    if settings.secret_key:
        warn("CHANDLERY_SECRET_KEY is not in the backup, and the restored server needs it.")
    elif not (settings.data_dir / KEY).exists():
        warn(f"{settings.data_dir} has no {KEY}. The restored server needs CHANDLERY_SECRET_KEY.")
    hint(f"Wrote the database and {counted(files, 'file')} to {path}.")


@command
async def restore(path: Path) -> None:
    settings = read_settings()
    folder = settings.data_dir
    database = _embedded_database(settings)
    places = {FILES: folder / FILES, KEY: folder / KEY, DATABASE: database}
    # SQLite would play the log of an earlier database into the restored one.
    log = database.with_name(f"{database.name}-wal")
    if taken := [place for place in (log, *places.values()) if place.exists()]:
        raise invalid(None, f"{taken[-1]} exists. Restore into an empty CHANDLERY_DATA_DIR.")
    with opened(path) as file:
        for needed in (folder, database.parent):
            needed.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder) as name, progress_bar() as progress:
            files = await in_thread(_unpack, file, Path(name), progress)
            await migrate(parse_url(Path(name, DATABASE)))
            os.sync()
            # The database goes last: until it is there, nothing has been restored.
            for member, place in places.items():
                if Path(name, member).exists():
                    shutil.move(Path(name, member), place)
    say(f"Restored the database and {counted(files, 'file')} into {folder}.")


def _unpack(file: io.BufferedReader, folder: Path, progress: Progress) -> int:
    """People compress a backup before they store it."""
    try:
        tar = unpacking(file)
        if (kind := recognise(tar.peek(START_BYTES))) not in (None, TAR):
            raise invalid(None, f"This is not a backup, which is a tar file: it is {kind}.")
        with advising(_naming_repacking):
            return unpack_backup(tar, folder, progress)
    except FormatError as error:
        raise invalid(None, f"Cannot read the backup: {error}.") from None


def _naming_repacking(problem: Problem) -> str:
    if ": it holds " not in problem.message:
        return problem.message
    return f"{problem.message} If it was unpacked and packed again, use the original."


def _embedded_database(settings: Settings) -> Path:
    url = parse_url(settings.database)
    if url.get_backend_name() != "sqlite" or settings.storage_url:
        raise invalid(
            None,
            "backup and restore are for SQLite with files in the data folder. "
            "Use pg_dump for PostgreSQL, and your object store's own tools for its files.",
        )
    return Path(str(url.database))
