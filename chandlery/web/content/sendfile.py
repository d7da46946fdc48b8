"""Letting the kernel send a stored file, on connections without TLS.

ASGI has no way to do that, so the bytes go straight to the connection's socket.
"""

import asyncio
import errno
import os
from collections.abc import Callable, Mapping
from contextlib import AbstractAsyncContextManager
from io import FileIO
from typing import Protocol

from starlette.responses import Response
from starlette.types import Receive, Scope, Send

from services.storage.folder import cut_short
from services.storage.page_cache import read_if_cached
from services.threads import in_thread

FIND_RAW_RESPONSE = "find_raw_response"
"""The key under which a server may put a function into each request's state.

The function takes that state, and returns the request's `RawResponse` or None.
"""

_MOST_BYTES_AT_ONCE = 2**21
_UNREACHABLE = (errno.ETIMEDOUT, errno.EHOSTUNREACH, errno.ENETUNREACH)


class RawResponse(Protocol):
    """A response whose body bypasses the HTTP server."""

    @property
    def transport(self) -> asyncio.Transport: ...

    def abort(self) -> None: ...

    def mark_body_sent(self) -> None: ...


def raw_response_of(scope: Scope) -> RawResponse | None:
    """None where the server offers none. The file must then be streamed."""
    state = scope.get("state", {})
    find: Callable[[object], RawResponse | None] | None = state.get(FIND_RAW_RESPONSE)
    return find(state) if find else None


class SendfileResponse(Response):
    def __init__(
        self,
        raw: RawResponse,
        opened: Callable[[], AbstractAsyncContextManager[FileIO]],
        span: tuple[int, int],
        status: int,
        headers: Mapping[str, str],
    ) -> None:
        super().__init__(status_code=status, headers=headers)
        self._raw, self._opened, self._span = raw, opened, span

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async with self._opened() as file:
            await send(
                {
                    "type": "http.response.start",
                    "status": self.status_code,
                    "headers": self.raw_headers,
                }
            )
            try:
                await _send_file(self._raw.transport, file, *self._span)
            except OSError as error:
                if not isinstance(error, ConnectionError) and error.errno not in _UNREACHABLE:
                    raise
                self._raw.abort()
        self._raw.mark_body_sent()
        await send({"type": "http.response.body"})


async def _send_file(transport: asyncio.Transport, file: FileIO, start: int, end: int) -> None:
    # The transport writes the headers at the end of the loop's turn.
    await asyncio.sleep(0)
    if transport.is_closing():
        raise ConnectionResetError
    # The transport may close its own descriptor at any time, and the number is then used again.
    socket = os.dup(transport.get_extra_info("socket").fileno())
    try:
        # A slow client may not have taken the headers yet.
        while transport.get_write_buffer_size():
            await _writable(socket)
        if transport.is_closing():
            raise ConnectionResetError
        while True:
            stop = min(end, start + _MOST_BYTES_AT_ONCE)
            # A thread doubles the cost of a download, so use one only to wait for the disk.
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
    """Files are cached from front to back, so if this byte is, those before it are likely to be."""
    return read_if_cached(file.fileno(), bytearray(1), position) == 1


def _send_some(socket: int, file: FileIO, start: int, end: int) -> int:
    """Send as many bytes as the socket takes now, and return their number."""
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
