"""From settings to an open site."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from chandlery.keys import manifest_signers, secret_key, supplied_authority
from chandlery.settings import Settings
from models.db.database import Database
from models.errors import invalid
from models.migrate import migrate
from services.certificate import Certificates
from services.site import Site
from services.storage.store import FileStore
from services.vault import Vault


@asynccontextmanager
async def open_site(settings: Settings) -> AsyncIterator[Site]:
    """Create or upgrade the data, and close the database afterwards."""
    folder = settings.data_dir
    try:
        # Manifests hold private keys.
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        store = FileStore(settings.storage_url or folder / "files", folder / "scratch")
        vault = Vault(secret_key(settings))
    except OSError as error:
        message = f"Cannot use {folder} as CHANDLERY_DATA_DIR: {error.strerror or error}."
        raise invalid(None, message) from error
    signers, authority = manifest_signers(settings), supplied_authority(settings)
    timeout_seconds = settings.limits.database_timeout_seconds
    database = Database(settings.database, timeout_seconds)
    try:
        await migrate(database.url, timeout_seconds)
        certificates = Certificates(database, vault, signers, authority)
        yield Site(database, store, settings.limits, settings, vault, certificates)
    finally:
        await database.close()
