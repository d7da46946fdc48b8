"""Opening the local data for a command. A mistyped data folder is reported, not created."""

import secrets
import tempfile
from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager, asynccontextmanager
from pathlib import Path

from pydantic import SecretStr

from chandlery.keys import KEY_FILE
from chandlery.settings import Settings, read_settings
from chandlery.site import open_site
from models.blank import is_blank
from models.db.engines import parse_url
from models.errors import invalid
from services.operations.backup import DATABASE, FILES
from services.site import Site

_ADVICE = "Is CHANDLERY_DATA_DIR right?"


@asynccontextmanager
async def existing_site(
    *, needs_files: bool = False, needs_key: bool = False
) -> AsyncIterator[Site]:
    """Open the site without creating a database, a data folder or a secret key.

    A missing key is replaced by a throwaway one, so a command that encrypts or decrypts anything
    must set `needs_key`.
    """
    settings = read_settings()
    folder = settings.data_dir
    await _require_database(settings)
    if not settings.secret_key and not _exists(folder / KEY_FILE):
        if needs_key:
            raise invalid(None, f"There is no secret key at {folder / KEY_FILE}. {_ADVICE}")
        settings = settings.model_copy(update={"secret_key": SecretStr(secrets.token_urlsafe(32))})
    if any(_exists(folder / name) for name in (DATABASE, FILES, KEY_FILE, "scratch")):
        opening = open_site(settings)
    elif needs_files and not settings.storage_url:
        raise invalid(None, f"There are no files in {folder}. {_ADVICE}")
    else:
        opening = _in_temporary_folder(settings)
    async with opening as site:
        yield site


def site_to_change(*, may_be_new: bool, dry_run: bool = False) -> AbstractAsyncContextManager[Site]:
    """With `may_be_new`, create a missing site. A dry run gets a temporary one instead."""
    settings = read_settings()
    if not _lacks_sqlite_file(settings):
        return open_site(settings)
    if not may_be_new:
        return existing_site()
    if dry_run:
        embedded = settings.model_copy(update={"database_url": None, "storage_url": None})
        return _in_temporary_folder(embedded)
    return open_site(settings)


def has_database() -> bool:
    """Whether the settings name a PostgreSQL database, or a SQLite file that exists."""
    return not _lacks_sqlite_file(read_settings())


@asynccontextmanager
async def _in_temporary_folder(settings: Settings) -> AsyncIterator[Site]:
    with tempfile.TemporaryDirectory(prefix="chandlery-") as folder:
        async with open_site(settings.model_copy(update={"data_dir": Path(folder)})) as site:
            yield site


async def _require_database(settings: Settings) -> None:
    url = parse_url(settings.database)
    if _lacks_sqlite_file(settings):
        setting = "CHANDLERY_DATABASE_URL" if settings.database_url else "CHANDLERY_DATA_DIR"
        raise invalid(None, f"There is no database at {url.database}. Is {setting} right?")
    if url.get_backend_name() != "sqlite" and await is_blank(settings.database):
        raise invalid(
            None, f"The database {url.database} is empty. Is CHANDLERY_DATABASE_URL right?"
        )


def _lacks_sqlite_file(settings: Settings) -> bool:
    url = parse_url(settings.database)
    return url.get_backend_name() == "sqlite" and not _exists(Path(str(url.database)))


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except OSError as error:
        raise invalid(None, f"Cannot read {path}: {error.strerror}.") from None
