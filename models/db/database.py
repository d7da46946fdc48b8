"""The database: single reads, and transactions that are retried when they lose a race."""

import asyncio
import random
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine, Mapping, Sequence
from pathlib import Path
from typing import Any

from sqlalchemy import Select, event
from sqlalchemy.exc import DBAPIError, IntegrityError
from sqlalchemy.ext.asyncio import AsyncConnection

from models.db.engines import create_engines, parse_url
from models.db.pooling import TIMEOUT_SECONDS
from models.db.postgresql.listener import notification
from models.db.reader import Reader
from models.db.signals import Signals

_ATTEMPTS = 8
_DEADLOCK = "40P01"


class Database:
    def __init__(self, address: str | Path, timeout_seconds: float = TIMEOUT_SECONDS) -> None:
        self.url = parse_url(address)
        self.dialect = self.url.get_backend_name()
        self.signals = Signals()
        self.observers: list[Callable[[str], None]] = []
        """Each is called with the SQL of every statement."""
        reading, self._writer = create_engines(self.url, timeout_seconds)
        self._reader = Reader(reading, self._observe)
        event.listen(
            self._writer.sync_engine, "before_cursor_execute", lambda *call: self._observe(call[2])
        )

    def _observe(self, sql: str) -> None:
        for observer in self.observers:
            observer(sql)

    def fetch(
        self, statement: Select[Any], parameters: Mapping[str, Any]
    ) -> Coroutine[Any, Any, Sequence[Any]]:
        """Run one read on a connection of its own. Rows are sequences, without names."""
        return self._reader.fetch(statement, parameters)

    async def batches(
        self, statement: Select[Any], parameters: Mapping[str, Any]
    ) -> AsyncIterator[Sequence[Any]]:
        """Read page by page. The parameter `after` is the first column of the last row so far."""
        after = ""
        while rows := await self.fetch(statement, {**parameters, "after": after}):
            yield rows
            after = rows[-1][0]

    async def transact[T](self, work: Callable[[AsyncConnection, set[str]], Awaitable[T]]) -> T:
        """Run `work` in a transaction, and again if a concurrent one got in its way.

        A constraint fails only when a row came or went after `work` checked for it. The next
        attempt's check sees that row, and raises a `Refusal`.
        """
        attempt = 1
        while True:
            topics: set[str] = set()
            try:
                async with self._writer.begin() as connection:
                    result = await work(connection, topics)
                    if topics and self.dialect == "postgresql":
                        await connection.execute(notification(topics))
            except DBAPIError as error:
                deadlock = getattr(error.orig, "sqlstate", None) == _DEADLOCK
                if attempt == _ATTEMPTS or not (deadlock or isinstance(error, IntegrityError)):
                    raise
                await asyncio.sleep(random.uniform(0, 0.01 * attempt))
                attempt += 1
            else:
                self.signals.send(topics)
                return result

    async def close(self) -> None:
        await self._reader.close()
        await self._writer.dispose()
