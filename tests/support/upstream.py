"""A loopback HTTP(S) server to fetch from, whose answers a test can script.

    with Upstream(file_repository({"a.txt": b"a"})) as upstream:
        upstream.script("a.txt", Answer(503), times=1)
        ...  # sync from upstream.url
        assert len(upstream.asked("a.txt")) == 2

Paths have no leading slash and are not percent-encoded.
"""

import hashlib
import socket
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urlsplit

_PATIENCE_SECONDS = 30


def file_repository(files):
    """`files`, path to bytes, with the PULP_MANIFEST that lists them."""
    lines = [
        f"{path},{hashlib.sha256(content).hexdigest()},{len(content)}\n"
        for path, content in files.items()
    ]
    return {**files, "PULP_MANIFEST": "".join(lines).encode()}


def lay_out(folder, files):
    """Write `files` into `folder`, and answer with its file:// URL."""
    for path, content in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(content)
    return f"{folder.as_uri()}/"


@dataclass(frozen=True)
class Answer:
    status: int = 200
    body: bytes | None = None
    """None is the path's file."""
    headers: dict = field(default_factory=dict)
    gate: threading.Event | None = None
    """Say nothing until it is set. One that is never set makes a silent upstream."""
    cut_after: int | None = None
    """Promise the whole body, and hang up after this many bytes."""
    drip_seconds: float = 0
    """Pause for so long before each byte."""


def redirect(location):
    return Answer(302, b"", {"Location": location})


@dataclass(frozen=True)
class Request:
    path: str
    target: str
    """As it was sent."""
    headers: Message
    client_certificate: dict | None
    body: bytes = b""


class Upstream:
    """Serves `files`, a dict or a folder, which a test may change. `tls` is an `SSLContext`."""

    def __init__(self, files=None, *, tls=None, host="127.0.0.1"):
        self.files = {} if files is None else files
        self.requests = []
        self._scripts = {}
        self._gates = []
        self._changed = threading.Condition()
        self._http = _Listener((host, 0), _Handler)
        self._http.upstream, self._http.tls = self, tls
        self.port = self._http.server_port
        self.url = f"{'https' if tls else 'http'}://{host}:{self.port}/"

    def __enter__(self):
        threading.Thread(target=self._http.serve_forever, args=(0.005,), daemon=True).start()
        return self

    def __exit__(self, *_):
        for gate in self._gates:
            gate.set()
        self._http.shutdown()
        self._http.server_close()

    def script(self, path, answer, times=None):
        """Answer so the next `times` requests, or all. `Answer()` is the usual answer again."""
        self._scripts[path] = (answer, times)
        if answer.gate:
            self._gates.append(answer.gate)

    def hold(self, path):
        """Requests for `path` wait until the returned event is set."""
        gate = threading.Event()
        self.script(path, Answer(gate=gate))
        return gate

    def asked(self, path):
        return [request for request in self.requests if request.path == path]

    def wait_for(self, path, count=1):
        with self._changed:
            arrived = self._changed.wait_for(
                lambda: len(self.asked(path)) >= count, _PATIENCE_SECONDS
            )
        assert arrived, f"nobody asked for {path}"

    def _answer_to(self, request):
        with self._changed:
            self.requests.append(request)
            self._changed.notify_all()
            answer, times = self._scripts.get(request.path, (Answer(), None))
            if times is not None:
                self._scripts[request.path] = (answer, times - 1) if times > 1 else (Answer(), None)
        return answer

    def _file(self, path):
        if not isinstance(self.files, Path):
            return self.files.get(path)
        return (self.files / path).read_bytes() if (self.files / path).is_file() else None


class _Listener(ThreadingHTTPServer):
    request_queue_size = 128

    def finish_request(self, request, client_address):
        # Clients that hang up, or fail the handshake, are what many tests are about.
        with suppress(OSError):
            request.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
            with self.tls.wrap_socket(request, server_side=True) if self.tls else request as peer:
                super().finish_request(peer, client_address)


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        upstream = self.server.upstream
        path = unquote(urlsplit(self.path).path).removeprefix("/")
        certificate = self.connection.getpeercert() if self.server.tls else None
        sent = self.rfile.read(int(self.headers.get("content-length", 0)))
        answer = upstream._answer_to(Request(path, self.path, self.headers, certificate, sent))
        if answer.gate:
            answer.gate.wait(_PATIENCE_SECONDS)
        body = upstream._file(path) if answer.body is None else answer.body
        self.send_response(404 if body is None and answer.status == 200 else answer.status)
        for name, value in {"Content-Length": len(body or b""), **answer.headers}.items():
            self.send_header(name, value)
        self.end_headers()
        body = (body or b"")[: 0 if self.command == "HEAD" else answer.cut_after]
        for piece in [bytes([byte]) for byte in body] if answer.drip_seconds else [body]:
            time.sleep(answer.drip_seconds)
            self.wfile.write(piece)

    do_HEAD = do_POST = do_GET

    def log_message(self, *_):
        pass
