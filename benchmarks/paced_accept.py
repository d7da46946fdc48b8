"""What pacing the TLS port gains: a small query's p99 while a fleet connects at once."""

import multiprocessing
import socket
import ssl
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, suppress
from functools import partial
from urllib.parse import urlsplit

from benchmarks.bench import Bench, duration, ratio, seconds
from benchmarks.latency import p99_during
from benchmarks.peers.chandlery import Chandlery

_HOSTS, _WAVES = 500, 3
_UNPACED = """
import asyncio
from chandlery.server import uvicorn_internals

def start(listener, tls, protocol):
    return asyncio.get_running_loop().create_server(protocol, sock=listener, ssl=tls, backlog=2048)

uvicorn_internals.start_paced_server = start
"""


def measure(bench: Bench) -> None:
    with ExitStack() as stack:
        # In this process, the hosts would hold up the thread that asks the small query.
        hosts = stack.enter_context(ProcessPoolExecutor(1, multiprocessing.get_context("spawn")))
        sides, waits = {}, {"paced": [], "unpaced": []}
        for name, prelude in (("paced", ""), ("unpaced", _UNPACED)):
            server = stack.enter_context(bench.data("SQLite").served(tls=True, prelude=prelude))
            server.mutate("ownerCreate", key="acme")
            hosts.submit(connect_at_once, server.tls_url, 1).result()
            sides[name] = partial(_p99_in_rush, server, hosts, waits[name])
        p99 = bench.alternate(sides)
    print(
        f"| A small query's p99 while {_HOSTS} hosts connect, with the paced accept loop | a gain "
        f"| without it: {duration(p99['unpaced'])}, all served in {duration(waits['unpaced'])} | "
        f"| {ratio(p99['unpaced'], p99['paced'])}, {duration(p99['paced'])}, "
        f"all served in {duration(waits['paced'])} |"
    )


def _p99_in_rush(
    server: Chandlery, hosts: ProcessPoolExecutor, waits: list[float], _: int
) -> float:
    def rush() -> None:
        for _ in range(_WAVES):
            waits.append(seconds(hosts.submit(connect_at_once, server.tls_url, _HOSTS).result))

    return p99_during(server, server.token, rush)


def connect_at_once(url: str, count: int) -> None:
    """Each host shakes hands, and asks for the server's status.

    Real hosts have a processor each, so all their greetings are made first and sent in a burst.
    """
    address, context = urlsplit(url), ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    hosts = [_Host(context) for _ in range(count)]
    for host in hosts:
        host.greet((address.hostname, address.port))
    for host in hosts:
        host.ask_for_status()


class _Host:
    def __init__(self, context: ssl.SSLContext) -> None:
        self._incoming, self._outgoing = ssl.MemoryBIO(), ssl.MemoryBIO()
        self._tls = context.wrap_bio(self._incoming, self._outgoing)
        with suppress(ssl.SSLWantReadError):
            self._tls.do_handshake()

    def greet(self, address: tuple[str, int]) -> None:
        self._socket = socket.create_connection(address, 60)
        self._socket.sendall(self._outgoing.read())

    def ask_for_status(self) -> None:
        with self._socket:
            self._complete(self._tls.do_handshake)
            self._tls.write(b"GET /rhsm/status HTTP/1.1\r\nhost: test\r\n\r\n")
            if not self._complete(self._tls.read).startswith(b"HTTP/1.1 200"):
                raise SystemExit("A host got no status.")

    def _complete[T](self, step: Callable[[], T]) -> T:
        while True:
            try:
                return step()
            except ssl.SSLWantReadError:
                self._socket.sendall(self._outgoing.read())
                if not (received := self._socket.recv(2**16)):
                    raise SystemExit("The server hung up on a host.") from None
                self._incoming.write(received)
