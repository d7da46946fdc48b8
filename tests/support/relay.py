"""A relay on loopback in front of PostgreSQL, whose connections can stall without closing."""

import asyncio
import threading
from contextlib import suppress
from dataclasses import dataclass, field

from sqlalchemy import make_url


@dataclass(eq=False)
class _Link:
    flowing: asyncio.Event = field(default_factory=asyncio.Event)
    ends: list = field(default_factory=list)


class Relay:
    """`with Relay(url) as relay`, and connect to `relay.url`. Any thread may call its methods.

    A stalled connection passes on nothing, not even that one side has closed it.
    """

    def __init__(self, url):
        self._target = make_url(url)
        self._links = set()
        self._silent = False
        self._last_words = None

    def __enter__(self):
        started = threading.Event()
        self._thread = threading.Thread(target=lambda: asyncio.run(self._serve(started)))
        self._thread.start()
        started.wait()
        direct = self._target.difference_update_query(["host", "port"])
        self.url = direct.set(host="127.0.0.1", port=self.port).render_as_string(False)
        return self

    def __exit__(self, *_):
        self._loop.call_soon_threadsafe(self._stopped.set)
        self._thread.join()

    def stall(self):
        """Stop the open connections, as a firewall that forgot them does. New ones work."""
        self._set(flowing=False, silent=False)

    def silence(self):
        """Stop the open connections and all new ones."""
        self._set(flowing=False, silent=True)

    def resume(self):
        """Let every connection go on where it stopped."""
        self._set(flowing=True, silent=False)

    def stall_after(self, words):
        """Stall the next connection whose client sends these bytes, once the server has them."""
        self._last_words = words

    def _set(self, flowing, silent):
        async def change():
            self._silent = silent
            for link in self._links:
                link.flowing.set() if flowing else link.flowing.clear()

        asyncio.run_coroutine_threadsafe(change(), self._loop).result()

    async def _serve(self, started):
        self._loop, self._stopped = asyncio.get_running_loop(), asyncio.Event()
        server = await asyncio.start_server(self._relay, "127.0.0.1", 0)
        self.port = server.sockets[0].getsockname()[1]
        started.set()
        await self._stopped.wait()
        # asyncio leaks a connection that it has accepted but not yet handed over when it closes.
        self._loop.remove_reader(server.sockets[0])
        for _ in range(10):
            await asyncio.sleep(0)
        server.close()

    async def _relay(self, from_client, to_client):
        link = _Link(ends=[to_client])
        self._links.add(link)
        if not self._silent:
            link.flowing.set()
        with suppress(OSError, asyncio.CancelledError):
            await link.flowing.wait()
            from_server, to_server = await self._connect()
            link.ends.append(to_server)
            await asyncio.gather(
                self._copy(link, from_client, to_server), self._copy(link, from_server, to_client)
            )
        self._links.discard(link)
        for end in link.ends:
            end.transport.abort()

    def _connect(self):
        host = self._target.query.get("host", self._target.host)
        port = int(self._target.query.get("port", self._target.port or 5432))
        if host.startswith("/"):
            return asyncio.open_unix_connection(f"{host}/.s.PGSQL.{port}")
        return asyncio.open_connection(host, port)

    async def _copy(self, link, source, sink):
        with suppress(OSError):
            while data := await source.read(2**16):
                await link.flowing.wait()
                sink.write(data)
                if self._last_words and self._last_words in data and sink is link.ends[1]:
                    self._last_words = None
                    link.flowing.clear()
                await sink.drain()
        await link.flowing.wait()
        sink.close()
