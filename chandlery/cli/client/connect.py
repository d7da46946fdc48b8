"""Choosing between the server in CHANDLERY_SERVER and the local data."""

import os
from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager, asynccontextmanager

from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Client, OpenMode
from chandlery.cli.kit.terminal import hint, warn, warn_if_server_is_ignored

_TRUE = ("1", "true", "yes", "on")


def connect(mode: OpenMode) -> AbstractAsyncContextManager[Client]:
    """`mode` applies to the local data only."""
    if address := os.environ.get("CHANDLERY_SERVER"):
        return _remote(address)
    if os.environ.get("CHANDLERY_TOKEN"):
        warn("CHANDLERY_TOKEN is set without CHANDLERY_SERVER, so this uses the local data.")
    return _local(mode, direct=False)


@asynccontextmanager
async def shortcut_session(mode: OpenMode) -> AsyncIterator[Session]:
    """The session of a shortcut such as `sync`, which has no `--json`, `--limit` or `--unset`."""
    address = os.environ.get("CHANDLERY_SERVER")
    if address and _shortcut_uses_server(mode):
        opening = _remote(address)
    else:
        if address:
            warn_if_server_is_ignored()
            hint("To send shortcuts to the server, set CHANDLERY_REMOTE_SHORTCUTS=1.")
        opening = _local(mode, direct=True)
    async with opening as client:
        yield Session(client)


def _shortcut_uses_server(mode: OpenMode) -> bool:
    """Released scripts rely on shortcuts that use the local data in spite of CHANDLERY_SERVER."""
    if os.environ.get("CHANDLERY_REMOTE_SHORTCUTS", "").strip().lower() in _TRUE:
        return True
    from chandlery.cli.local_data import has_database

    if mode in (OpenMode.CREATE, OpenMode.TEMPORARY) or has_database():
        return False
    hint("There is no local data, so this uses CHANDLERY_SERVER.")
    return True


# Each transport is imported only when it is used, so that `--help` stays quick.
def _remote(address: str) -> AbstractAsyncContextManager[Client]:
    from chandlery.cli.client.remote import remote_client

    return remote_client(address)


def _local(mode: OpenMode, *, direct: bool) -> AbstractAsyncContextManager[Client]:
    from chandlery.cli.client.local import local_client

    return local_client(mode, direct=direct)
