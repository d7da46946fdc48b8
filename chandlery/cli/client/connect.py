"""Choosing between the server in CHANDLERY_SERVER and the local data."""

import os
from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager, asynccontextmanager

from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Client, OpenMode
from chandlery.cli.kit.terminal import warn


def connect(mode: OpenMode, *, direct: bool = False) -> AbstractAsyncContextManager[Client]:
    """`mode` and `direct` apply to the local data only: see `LocalClient`."""
    if address := os.environ.get("CHANDLERY_SERVER"):
        from chandlery.cli.client.remote import remote_client

        return remote_client(address)
    from chandlery.cli.client.local import local_client

    if os.environ.get("CHANDLERY_TOKEN"):
        warn("CHANDLERY_TOKEN is set without CHANDLERY_SERVER, so this uses the local data.")
    return local_client(mode, direct=direct)


@asynccontextmanager
async def shortcut_session(mode: OpenMode) -> AsyncIterator[Session]:
    """The session of a shortcut such as `sync`, which has no `--json`, `--limit` or `--unset`."""
    async with connect(mode, direct=True) as client:
        yield Session(client)
