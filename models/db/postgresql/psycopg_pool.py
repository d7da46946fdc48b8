"""Procrastinate connects through a pool of psycopg's, set up and watched as our own are."""

import asyncio
from typing import Any

import psycopg
from sqlalchemy import URL

from models.db.postgresql.endpoints import Endpoint
from models.db.postgresql.engine import connection_options, session_settings, setting_up
from models.db.postgresql.libpq import ASYNCPG_ONLY
from models.db.postgresql.stalls import Watch, hang_up


class _WatchedConnection(psycopg.AsyncConnection[Any]):
    watch: Watch | None = None

    async def wait(self, *arguments: Any, **options: Any) -> Any:
        answer = super().wait(*arguments, **options)
        # Only the wait for notifications names a time-out, and silence is normal there.
        if self.watch is None or "timeout" in options:
            return await answer
        try:
            return await self.watch.over(answer)
        except asyncio.CancelledError:
            # psycopg closes a connection that does not answer a cancellation.
            if self.closed:
                self.watch.abandon()
            raise

    def cut(self) -> None:
        if not self.closed:
            hang_up(self.fileno())


def pool_options(url: URL, timeout_seconds: float) -> dict[str, Any]:
    options = connection_options(url, timeout_seconds)
    settings = session_settings(timeout_seconds)

    async def configure(connection: _WatchedConnection) -> None:
        info = connection.info
        host = info.hostaddr if "hostaddr" in options else info.host
        endpoint = Endpoint(options, host, info.port)
        connection.watch = Watch(endpoint, timeout_seconds, connection.fileno(), connection.cut)
        await connection.execute(setting_up(settings, connection.watch).encode())
        await connection.commit()

    known = {name: value for name, value in options.items() if name not in ASYNCPG_ONLY}
    return {
        "kwargs": known | {"client_encoding": "UTF8"},
        "connection_class": _WatchedConnection,
        "configure": configure,
        # The pool's pauses between attempts double, and would outlast an outage by minutes.
        "reconnect_timeout": 10,
    }
