"""A loopback relay that counts the bytes between a client and a server, headers and all."""

import re
import select
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from socketserver import BaseRequestHandler, ThreadingTCPServer
from urllib.parse import urlsplit


class Relay(ThreadingTCPServer):
    daemon_threads = True

    def __init__(self, port: int) -> None:
        super().__init__(("127.0.0.1", 0), _Connection)
        self.far_port = port
        self.url = f"http://127.0.0.1:{self.server_address[1]}"
        self.sent: list[bytes] = []
        self.answered: list[int] = []

    def clear(self) -> None:
        self.sent.clear()
        self.answered.clear()

    @property
    def bytes_moved(self) -> int:
        """In both directions."""
        return sum(map(len, self.sent)) + sum(self.answered)

    @property
    def targets(self) -> list[str]:
        return re.findall(r"GET (\S+) HTTP/", b"".join(self.sent).decode())


class _Connection(BaseRequestHandler):
    server: Relay

    def handle(self) -> None:
        near, relay = self.request, self.server
        with suppress(OSError), socket.create_connection(("127.0.0.1", relay.far_port)) as far:
            for end in (near, far):
                end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
            while data := (ready := select.select([near, far], [], [])[0][0]).recv(2**16):
                if ready is near:
                    relay.sent.append(data)
                else:
                    relay.answered.append(len(data))
                (far if ready is near else near).sendall(data)


@contextmanager
def relay_to(url: str) -> Iterator[Relay]:
    with Relay(urlsplit(url).port or 80) as relay:
        threading.Thread(target=relay.serve_forever, args=(0.005,), daemon=True).start()
        try:
            yield relay
        finally:
            relay.shutdown()
