"""An asyncpg connection that runs each statement under a `StallDetector`.

asyncpg lets us choose the connection's class, but gives no way to its socket. So this borrows the
arguments of `Connection.__init__`, which asyncpg does not document.
"""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any

import asyncpg

from models.db.postgresql.stalls import StallDetector

_CLOSE_SECONDS = 2


def _watched(method: Callable[..., Awaitable[Any]]) -> Callable[..., Awaitable[Any]]:
    def call(connection: WatchedConnection, *arguments: Any, **options: Any) -> Awaitable[Any]:
        answer = method(connection, *arguments, **options)
        return connection.detector.watch(answer) if connection.detector else answer

    return call


class WatchedConnection(asyncpg.Connection):  # type: ignore[misc]
    def __init__(self, protocol: Any, transport: Any, *arguments: Any) -> None:
        super().__init__(protocol, transport, *arguments)
        self.descriptor: int = transport.get_extra_info("socket").fileno()
        self.detector: StallDetector | None = None

    execute = _watched(asyncpg.Connection.execute)
    executemany = _watched(asyncpg.Connection.executemany)
    fetch = _watched(asyncpg.Connection.fetch)
    fetchrow = _watched(asyncpg.Connection.fetchrow)
    _prepare_watched = _watched(asyncpg.Connection.prepare)

    async def prepare(self, *arguments: Any, **options: Any) -> Any:
        statement = await self._prepare_watched(*arguments, **options)
        return _WatchedStatement(statement, self.detector) if self.detector else statement

    async def close(self, **_: Any) -> None:
        """If the server does not confirm the close, its backend may live on, and is ended."""
        try:
            async with asyncio.timeout(_CLOSE_SECONDS):
                await super().close()
        except BaseException as error:
            if self.detector:
                self.detector.abandon()
            if not isinstance(error, Exception):
                raise

    def terminate(self) -> None:
        if self.detector and not self.is_closed() and self.is_in_transaction():
            self.detector.abandon()
        super().terminate()


class _WatchedStatement:
    """Wraps a prepared statement, or a cursor over one, so that its fetches are watched too."""

    def __init__(self, statement: Any, detector: StallDetector) -> None:
        self._statement = statement
        self._detector = detector

    def fetch(self, *arguments: Any) -> Awaitable[Any]:
        return self._detector.watch(self._statement.fetch(*arguments))

    async def cursor(self, *arguments: Any) -> _WatchedStatement:
        cursor = await self._detector.watch(self._statement.cursor(*arguments))
        return _WatchedStatement(cursor, self._detector)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._statement, name)
