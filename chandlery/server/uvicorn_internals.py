"""All that Chandlery uses of uvicorn's internals. pyproject.toml caps its version for this.

uvicorn offers no public way to send a file from the kernel, to read a client's certificate, or to
serve one app with and without TLS.
"""

import asyncio
import socket
import ssl
from dataclasses import dataclass
from functools import partial
from typing import Any, cast

import uvicorn
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol, RequestResponseCycle

from chandlery.server.paced_server import start_paced_server
from chandlery.web.app_state import PEER_CERTIFICATE
from chandlery.web.content.sendfile import FIND_RAW_RESPONSE

_CLOSE_NOTIFY_SECONDS = 1
_CYCLE_MEMBERS = ("scope", "transport", "disconnected", "expected_content_length")


@dataclass(frozen=True, slots=True)
class _RawResponse:
    cycle: RequestResponseCycle

    @property
    def transport(self) -> asyncio.Transport:
        return self.cycle.transport

    def abort(self) -> None:
        self.cycle.disconnected = True
        self.cycle.transport.abort()

    def mark_body_sent(self) -> None:
        self.cycle.expected_content_length = 0


class PlainProtocol(HttpToolsProtocol):
    """Lets a download write its body straight to the socket."""

    def on_message_begin(self) -> None:
        super().on_message_begin()
        self.scope["state"][FIND_RAW_RESPONSE] = self._raw_response

    def _raw_response(self, state: dict[str, Any]) -> _RawResponse | None:
        """None if uvicorn has changed, or if the client has sent its next request already."""
        cycle = getattr(self, "cycle", None)
        if cycle is None or not all(hasattr(cycle, name) for name in _CYCLE_MEMBERS):
            return None
        return _RawResponse(cycle) if cycle.scope["state"] is state else None


class _TlsProtocol(HttpToolsProtocol):
    def connection_made(self, transport: Any) -> None:
        super().connection_made(transport)
        der = transport.get_extra_info("ssl_object").getpeercert(binary_form=True)
        # A copy, because all connections share the original.
        self.app_state = {**self.app_state, PEER_CERTIFICATE: der}

    def shutdown(self) -> None:
        # Closing waits for the client's TLS close_notify, which an idle client never sends.
        if self.cycle is None or self.cycle.response_complete:
            self.loop.call_later(_CLOSE_NOTIFY_SECONDS, self.transport.abort)
        if not self.transport.is_closing():
            super().shutdown()


class ServerWithTls(uvicorn.Server):
    """Serves one app on the plain sockets that it is given, and on a TLS socket."""

    def __init__(
        self, config: uvicorn.Config, tls_socket: socket.socket, context: ssl.SSLContext
    ) -> None:
        super().__init__(config)
        self._tls_socket, self._context = tls_socket, context

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        self._tls_socket.listen(self.config.backlog)
        protocol = partial(_TlsProtocol, self.config, self.server_state, self.lifespan.state)
        server = await start_paced_server(self._tls_socket, self._context, protocol)
        self.servers.append(cast(asyncio.Server, server))
