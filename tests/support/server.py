"""The real server on a loopback port, in a thread of the test's process."""

import asyncio
import threading
from concurrent.futures import Future
from contextlib import ExitStack, contextmanager

import httpx2
import uvloop

from chandlery.server.running import address_of, listen, serving
from chandlery.server.tls import TlsListener
from chandlery.settings import Settings
from chandlery.site import open_site
from models.token import OPERATOR
from tests.support.client import Api

ADMIN_TOKEN = "the-admin-token-of-the-tests"
_POLLS = ("jobs.heartbeat_at <", "schedules.next_run_at <=", "DELETE FROM procrastinate_jobs")


class Server:
    def __init__(self, settings, site, loop, url, tls_url=None):
        self.settings = settings
        self.site = site
        self.url = url
        self.http = httpx2.Client(base_url=url, timeout=120, trust_env=False, verify=False)
        self.api = Api(self.http, ADMIN_TOKEN)
        self.tls_url = tls_url
        self._loop = loop

    @property
    def ca_pem(self):
        """The hosts' CA, which also issues the certificate of the TLS port."""
        return self.run(self.site.certificates.host_authority()).certificate_pem

    def run(self, coroutine):
        """Run a coroutine on the server's event loop, where its database connections live."""
        return asyncio.run_coroutine_threadsafe(coroutine, self._loop).result()

    def transact(self, work):
        return self.run(self.site.transact(OPERATOR, work))

    def rows(self, statement):
        return [tuple(row) for row in self.transact(lambda tx: tx.all(statement))]

    @contextmanager
    def statements(self):
        """Collects the SQL that the server runs meanwhile, but for the worker's look for jobs."""
        seen = []

        def observe(sql):
            if not any(poll in sql for poll in _POLLS):
                seen.append(sql)

        self.site.database.observers.append(observe)
        try:
            yield seen
        finally:
            self.site.database.observers.remove(observe)


@contextmanager
def running_server(tls=False, port=0, **overrides):
    settings = Settings(**{"admin_token": ADMIN_TOKEN, "drain_seconds": 0, **overrides})
    started = Future()

    async def serve():
        with ExitStack() as stack:
            listener, secure, tls_url = stack.enter_context(listen("127.0.0.1", port)), None, None
            if tls:
                secure = TlsListener(stack.enter_context(listen("127.0.0.1", 0)), "127.0.0.1")
                tls_url = address_of(secure.socket, "https")
            async with open_site(settings) as site, serving(site, settings, True, secure) as http:
                loop, url = asyncio.get_running_loop(), address_of(listener)
                started.set_result((Server(settings, site, loop, url, tls_url), http))
                await http.serve([listener])

    def main():
        try:
            uvloop.run(serve())
        except Exception as error:
            if started.done():
                raise
            started.set_exception(error)

    thread = threading.Thread(target=main)
    thread.start()
    server, http = started.result()
    try:
        yield server
    finally:
        server.http.close()
        http.should_exit = True
        thread.join()
