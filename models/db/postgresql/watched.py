"""An asyncpg connection that never waits for ever on a stalled line."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any

import asyncpg

from models.db.postgresql.stalls import Watch

_CLOSE_SECONDS = 2


def _watched(method: Callable[..., Awaitable[Any]]) -> Callable[..., Awaitable[Any]]:
    def call(connection: WatchedConnection, *arguments: Any, **options: Any) -> Awaitable[Any]:
        answer = method(connection, *arguments, **options)
        return connection.watch.over(answer) if connection.watch else answer

    return call


class WatchedConnection(asyncpg.Connection):  # type: ignore[misc]
    def __init__(self, protocol: Any, transport: Any, *arguments: Any) -> None:
        super().__init__(protocol, transport, *arguments)
        self.descriptor: int = transport.get_extra_info("socket").fileno()
        self.watch: Watch | None = None

    execute = _watched(asyncpg.Connection.execute)
    executemany = _watched(asyncpg.Connection.executemany)
    fetch = _watched(asyncpg.Connection.fetch)
    fetchrow = _watched(asyncpg.Connection.fetchrow)
    _prepare_watched = _watched(asyncpg.Connection.prepare)

    async def prepare(self, *arguments: Any, **options: Any) -> Any:
        statement = await self._prepare_watched(*arguments, **options)
        return _WatchedStatement(statement, self.watch) if self.watch else statement

    async def close(self, **_: Any) -> None:
        """A server that does not answer the goodbye may not have heard it."""
        try:
            async with asyncio.timeout(_CLOSE_SECONDS):
                await super().close()
        except BaseException as error:
            if self.watch:
                self.watch.abandon()
            if not isinstance(error, Exception):
                raise

    def terminate(self) -> None:
        if self.watch and not self.is_closed() and self.is_in_transaction():
            self.watch.abandon()
        super().terminate()


class _WatchedStatement:
    """A prepared statement, or a cursor over one."""

    def __init__(self, statement: Any, watch: Watch) -> None:
        self._statement = statement
        self._watch = watch

    def fetch(self, *arguments: Any) -> Awaitable[Any]:
        return self._watch.over(self._statement.fetch(*arguments))

    async def cursor(self, *arguments: Any) -> _WatchedStatement:
        cursor = await self._watch.over(self._statement.cursor(*arguments))
        return _WatchedStatement(cursor, self._watch)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._statement, name)
