"""Letting the kernel send a stored file, on connections without TLS.

uvicorn has no way to do that, so the bytes go to its socket behind its back.
"""

import asyncio
import errno
import os
from collections.abc import Callable, Mapping
from contextlib import AbstractAsyncContextManager
from io import FileIO

from starlette.responses import Response
from starlette.types import Receive, Scope, Send
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol, RequestResponseCycle

from services.folder import cut_short
from services.threads import in_thread

_PROTOCOL = "sendfile_protocol"
_UNREACHABLE = (errno.ETIMEDOUT, errno.EHOSTUNREACH, errno.ENETUNREACH)


class SendfileProtocol(HttpToolsProtocol):
    """Lets a request find its connection."""

    def on_message_begin(self) -> None:
        super().on_message_begin()
        self.scope["state"][_PROTOCOL] = self


def cycle_for_sendfile(scope: Scope) -> RequestResponseCycle | None:
    """None on other connections, and if the client has sent its next request already."""
    state = scope.get("state", {})
    protocol: SendfileProtocol | None = state.get(_PROTOCOL)
    if protocol and protocol.cycle.scope["state"] is state:
        return protocol.cycle
    return None


class SendfileResponse(Response):
    def __init__(
        self,
        cycle: RequestResponseCycle,
        opened: Callable[[], AbstractAsyncContextManager[FileIO]],
        span: tuple[int, int],
        status: int,
        headers: Mapping[str, str],
    ) -> None:
        super().__init__(status_code=status, headers=headers)
        self._cycle, self._opened, self._span = cycle, opened, span

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        cycle = self._cycle
        async with self._opened() as file:
            await send(
                {
                    "type": "http.response.start",
                    "status": self.status_code,
                    "headers": self.raw_headers,
                }
            )
            try:
                await _send_file(cycle.transport, file, *self._span)
            except OSError as error:
                if not isinstance(error, ConnectionError) and error.errno not in _UNREACHABLE:
                    raise
                cycle.disconnected = True
                cycle.transport.abort()
        cycle.expected_content_length = 0
        await send({"type": "http.response.body"})


async def _send_file(transport: asyncio.Transport, file: FileIO, start: int, end: int) -> None:
    if transport.is_closing():
        raise ConnectionResetError
    # The transport may close its own descriptor at any time, and the number is then used again.
    socket = os.dup(transport.get_extra_info("socket").fileno())
    try:
        # The headers go first.
        while transport.get_write_buffer_size():
            await _writable(socket)
        if transport.is_closing():
            raise ConnectionResetError
        # In a thread, as the file may have to come from the disk.
        while (start := await in_thread(_fill, socket, file, start, end)) < end:
            await _writable(socket)
    finally:
        os.close(socket)


def _fill(socket: int, file: FileIO, start: int, end: int) -> int:
    """Send as much as the socket takes now, and answer with the position after it."""
    try:
        if not (sent := os.sendfile(socket, file.fileno(), start, end - start)):
            raise cut_short(str(file.name))
    except BlockingIOError:
        return start
    return start + sent


async def _writable(socket: int) -> None:
    loop, ready = asyncio.get_running_loop(), asyncio.Event()
    loop.add_writer(socket, ready.set)
    try:
        await ready.wait()
    finally:
        loop.remove_writer(socket)
