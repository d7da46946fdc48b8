"""The psycopg pool that Procrastinate uses, with the settings and stall detection of asyncpg's.

This borrows `AsyncConnection.wait`, which psycopg does not document. Every exchange with the
server goes through it. If that changed, statements would still run, but a stall would go unnoticed.
"""

import asyncio
from typing import Any

import psycopg
from sqlalchemy import URL

from models.db.postgresql.endpoints import Endpoint
from models.db.postgresql.libpq import ASYNCPG_ONLY
from models.db.postgresql.session import connection_options, session_settings, setup_statement
from models.db.postgresql.stalls import StallDetector, hang_up


class _WatchedConnection(psycopg.AsyncConnection[Any]):
    detector: StallDetector | None = None

    async def wait(self, *arguments: Any, **options: Any) -> Any:
        answer = super().wait(*arguments, **options)
        # Only the wait for notifications names a time-out, and silence is normal there.
        if self.detector is None or "timeout" in options:
            return await answer
        try:
            return await self.detector.watch(answer)
        except asyncio.CancelledError:
            # psycopg closes a connection that does not answer a cancellation.
            if self.closed:
                self.detector.abandon()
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
        connection.detector = StallDetector(
            endpoint, timeout_seconds, connection.fileno(), connection.cut
        )
        await connection.execute(setup_statement(settings, connection.detector).encode())
        await connection.commit()

    known = {name: value for name, value in options.items() if name not in ASYNCPG_ONLY}
    return {
        "kwargs": known | {"client_encoding": "UTF8"},
        "connection_class": _WatchedConnection,
        "configure": configure,
        # The pool's pauses between attempts double, and would outlast an outage by minutes.
        "reconnect_timeout": 10,
    }
