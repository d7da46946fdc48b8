"""A loopback HTTP(S) proxy. Whatever host is asked for, it connects to that port of loopback."""

import select
import socket
from http.server import BaseHTTPRequestHandler
from urllib.parse import urlsplit

from tests.support.upstream import Request, Upstream


class Proxy(Upstream):
    """A request's `path` is its method. `login` is the Proxy-Authorization that it demands."""

    def __init__(self, *, login=None, tls=None):
        super().__init__(tls=tls)
        self.login = login
        self._http.RequestHandlerClass = _Relay


class _Relay(BaseHTTPRequestHandler):
    def do_CONNECT(self):
        if self._admitted():
            with socket.create_connection(("127.0.0.1", urlsplit(f"//{self.path}").port)) as far:
                self.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
                self._relay(far)

    def do_GET(self):
        if self._admitted():
            url = urlsplit(self.path)
            headers = [f"{k}: {v}\r\n" for k, v in self.headers.items() if "proxy" not in k.lower()]
            with socket.create_connection(("127.0.0.1", url.port)) as far:
                far.sendall(f"GET {url.path} HTTP/1.0\r\n{''.join(headers)}\r\n".encode())
                self._relay(far)

    def _admitted(self):
        proxy = self.server.upstream
        certificate = self.connection.getpeercert() if self.server.tls else None
        proxy.requests.append(Request(self.command, self.path, self.headers, certificate))
        admitted = self.headers["proxy-authorization"] == proxy.login
        if not admitted:
            self.send_error(407)
        return admitted

    def _relay(self, far):
        other = {self.connection: far, far: self.connection}
        while ready := select.select(list(other), [], [], 30)[0]:
            if not (data := ready[0].recv(2**16)):
                return
            other[ready[0]].sendall(data)

    def log_message(self, *_):
        pass
