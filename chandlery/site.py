"""From settings to an open site."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from chandlery.settings import Settings
from models.database import Database
from models.errors import invalid
from models.migrate import migrate
from services.site import Site
from services.store import FileStore


@asynccontextmanager
async def open_site(settings: Settings) -> AsyncIterator[Site]:
    """Create or upgrade the data, and close the database afterwards."""
    folder = settings.data_dir
    try:
        # Manifests hold private keys.
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        store = FileStore(folder / "files", folder / "scratch")
    except OSError as error:
        message = f"Cannot use {folder} as CHANDLERY_DATA_DIR: {error.strerror}."
        raise invalid(None, message) from error
    address = settings.database_url
    database = Database(address.get_secret_value() if address else folder / "chandlery.db")
    try:
        await migrate(database.url)
        yield Site(database, store, settings.limits)
    finally:
        await database.close()
