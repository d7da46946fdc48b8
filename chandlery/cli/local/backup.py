"""`chandlery backup` and `chandlery restore`."""

import io
import os
import shutil
import tempfile
from pathlib import Path

from chandlery.cli.kit.exits import rewording_errors
from chandlery.cli.kit.files import atomic_write, open_to_read
from chandlery.cli.kit.progress import progress_bar
from chandlery.cli.kit.terminal import hint, say, warn
from chandlery.cli.local.running import local_command
from chandlery.cli.local_data import existing_site
from chandlery.settings import Settings, read_settings
from formats.compression import unpacking
from formats.errors import FormatError
from formats.recognise import START_BYTES, TAR, recognise
from models.db.engines import parse_url
from models.errors import Problem, counted, invalid
from models.migrate import migrate
from services.job_run import Progress
from services.operations.backup import DATABASE, FILES, KEY, unpack_backup, write_backup
from services.threads import in_thread


@local_command
async def backup(path: Path) -> None:
    settings = read_settings()
    database = _sqlite_file(settings)
    if path.resolve() in (database.resolve(), (settings.data_dir / KEY).resolve()):
        raise invalid(None, f"{path} is part of what is backed up. Name another file.")
    async with existing_site(needs_files=True) as site:
        with (
            site.store.scratch() as scratch,
            progress_bar() as progress,
            atomic_write(path) as file,
        ):
            if Path(file.name).is_file():
                # The backup holds the secret key, and manifests with their private keys.
                Path(file.name).chmod(0o600)
            files = await in_thread(
                write_backup, database, settings.data_dir, scratch, file, progress
            )
    if settings.secret_key:
        warn("CHANDLERY_SECRET_KEY is not in the backup, and the restored server needs it.")
    elif not (settings.data_dir / KEY).exists():
        warn(f"{settings.data_dir} has no {KEY}. The restored server needs CHANDLERY_SECRET_KEY.")
    hint(f"Wrote the database and {counted(files, 'file')} to {path}.")


@local_command
async def restore(path: Path) -> None:
    settings = read_settings()
    folder = settings.data_dir
    database = _sqlite_file(settings)
    places = {FILES: folder / FILES, KEY: folder / KEY, DATABASE: database}
    # SQLite would replay an earlier database's write-ahead log into the restored one.
    log = database.with_name(f"{database.name}-wal")
    if taken := [place for place in (log, *places.values()) if place.exists()]:
        raise invalid(None, f"{taken[-1]} exists. Restore into an empty CHANDLERY_DATA_DIR.")
    with open_to_read(path) as file:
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
    """Unpack a backup, which its user may have compressed. Return the number of files."""
    try:
        tar = unpacking(file)
        if (kind := recognise(tar.peek(START_BYTES))) not in (None, TAR):
            raise invalid(None, f"This is not a backup, which is a tar file: it is {kind}.")
        with rewording_errors(_suggest_original):
            return unpack_backup(tar, folder, progress)
    except FormatError as error:
        raise invalid(None, f"Cannot read the backup: {error}.") from None


def _suggest_original(problem: Problem) -> str:
    if ": it holds " not in problem.message:
        return problem.message
    return f"{problem.message} If it was unpacked and packed again, use the original."


def _sqlite_file(settings: Settings) -> Path:
    url = parse_url(settings.database)
    if url.get_backend_name() != "sqlite" or settings.storage_url:
        raise invalid(
            None,
            "backup and restore are for SQLite with files in the data folder. "
            "Use pg_dump for PostgreSQL, and your object store's own tools for its files.",
        )
    return Path(str(url.database))
