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

from services.storage.folder import cut_short
from services.storage.page_cache import read_if_cached
from services.threads import in_thread

_PROTOCOL = "sendfile_protocol"
_MOST_BYTES_AT_ONCE = 2**21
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
    # The transport writes the headers at the end of the loop's turn.
    await asyncio.sleep(0)
    if transport.is_closing():
        raise ConnectionResetError
    # The transport may close its own descriptor at any time, and the number is then used again.
    socket = os.dup(transport.get_extra_info("socket").fileno())
    try:
        # A slow client may not have taken them yet.
        while transport.get_write_buffer_size():
            await _writable(socket)
        if transport.is_closing():
            raise ConnectionResetError
        while True:
            stop = min(end, start + _MOST_BYTES_AT_ONCE)
            # A thread doubles the cost of a download, so it is only for waiting for the disk.
            if _is_in_memory(file, stop - 1):
                start += _send_some(socket, file, start, stop)
            else:
                start += await in_thread(_send_some, socket, file, start, stop)
            if start == end:
                return
            await _writable(socket)
    finally:
        os.close(socket)


def _is_in_memory(file: FileIO, position: int) -> bool:
    """Files are read from front to back, so one byte speaks well for those just before it."""
    return read_if_cached(file.fileno(), bytearray(1), position) == 1


def _send_some(socket: int, file: FileIO, start: int, end: int) -> int:
    """As many bytes as the socket takes now."""
    try:
        if not (sent := os.sendfile(socket, file.fileno(), start, end - start)):
            raise cut_short(str(file.name))
    except BlockingIOError:
        return 0
    return sent


async def _writable(socket: int) -> None:
    loop, ready = asyncio.get_running_loop(), asyncio.Event()
    loop.add_writer(socket, ready.set)
    try:
        await ready.wait()
    finally:
        loop.remove_writer(socket)
