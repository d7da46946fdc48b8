"""Accepting TLS connections one after the other.

A handshake runs on the event loop. asyncio's own server starts all that are waiting at once, so
a fleet that boots together would hold up every request. docs/development.md has the measured gain.
"""

import asyncio
import socket
import ssl
import time
from collections.abc import Callable
from contextlib import suppress

_LONGEST_PAUSE_SECONDS = 0.02
_PAUSE_AFTER_FAILURE_SECONDS = 0.1
_TURNS_UNTIL_HANDSHAKE = 4
"""Turns of the event loop between accepting a connection and the costly part of its handshake."""


class PacedServer:
    """Has only the methods of `asyncio.Server` that uvicorn calls."""

    def __init__(
        self, listener: socket.socket, tls: ssl.SSLContext, protocol: Callable[[], asyncio.Protocol]
    ) -> None:
        self._listener, self._tls, self._protocol = listener, tls, protocol
        self._tasks = {asyncio.create_task(self._accept())}

    def close(self) -> None:
        for task in self._tasks:
            task.cancel()

    async def wait_closed(self) -> None:
        await asyncio.gather(*self._tasks, return_exceptions=True)
        self._listener.close()

    async def _accept(self) -> None:
        self._listener.setblocking(False)
        while True:
            try:
                connection, _ = await asyncio.get_running_loop().sock_accept(self._listener)
            except OSError:
                # The client has gone, or the process has no file descriptor left for now.
                await asyncio.sleep(_PAUSE_AFTER_FAILURE_SECONDS)
                continue
            self._tasks.add(task := asyncio.create_task(self._shake_hands(connection)))
            task.add_done_callback(self._tasks.discard)
            # Requests get twice the time that the handshake has taken, before the next begins.
            start = time.perf_counter()
            for _ in range(_TURNS_UNTIL_HANDSHAKE):
                await asyncio.sleep(0)
            await asyncio.sleep(min(2 * (time.perf_counter() - start), _LONGEST_PAUSE_SECONDS))

    async def _shake_hands(self, connection: socket.socket) -> None:
        with suppress(OSError):
            loop = asyncio.get_running_loop()
            await loop.connect_accepted_socket(self._protocol, connection, ssl=self._tls)


async def start_paced_server(
    listener: socket.socket, tls: ssl.SSLContext, protocol: Callable[[], asyncio.Protocol]
) -> PacedServer:
    """Takes the place of the event loop's `create_server`."""
    return PacedServer(listener, tls, protocol)
