"""Reads, straight on the driver's connections.

A read is a constant statement, so SQLAlchemy only compiles it, once for the process. SQLAlchemy's
own execution would cost several times what the database takes to answer.
"""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from operator import is_not, itemgetter
from typing import Any
from weakref import WeakKeyDictionary

import asyncpg
from sqlalchemy import Dialect, Select
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine

from models.db.faults import is_timeout
from models.db.pooling import READERS
from models.db.sqlite.library import sqlite3
from models.db.sqlite.quick_reads import QuickReads

_MANY_ROWS = 5_000
_CONNECTION_LOST = (
    asyncpg.PostgresConnectionError,
    asyncpg.OperatorInterventionError,
    asyncpg.InterfaceError,
    asyncpg.InternalClientError,
    OSError,
)


class Compiled:
    """A statement's SQL, with the conversions of its parameters and of its result columns."""

    def __init__(self, statement: Select[Any], dialect: Dialect) -> None:
        compiled: Any = statement.compile(dialect=dialect)
        self.sql: str = compiled.string
        self._parameters = [
            (name, bind.value, bind.type.dialect_impl(dialect).bind_processor(dialect))
            for name in compiled.positiontup
            for bind in [compiled.binds[name]]
        ]
        self._required = {name for name in compiled.positiontup if compiled.binds[name].required}
        self._converters: list[tuple[int, Callable[[Any], Any]]] = [
            (index, convert)
            for index, column in enumerate(statement.selected_columns)
            if (convert := column.type.dialect_impl(dialect).result_processor(dialect, None))
        ]

    def arguments(self, given: Mapping[str, Any]) -> list[Any]:
        """The driver's positional arguments. A parameter that is meant to be NULL needs a None."""
        if not given.keys() >= self._required:
            missing = ", ".join(sorted(self._required - given.keys()))
            raise TypeError(f"No value was given for {missing} in: {self.sql}")
        return [
            convert(given.get(name, default)) if convert else given.get(name, default)
            for name, default, convert in self._parameters
        ]

    def converted(self, rows: Sequence[Any]) -> Sequence[Sequence[Any]]:
        lists = None
        for index, convert in self._converters:
            stored = list(map(itemgetter(index), rows))
            if stored.count(None) == len(stored):
                continue
            values = [None if value is None else convert(value) for value in stored]
            # Most columns come out as they went in, and then no row needs to be copied.
            if any(map(is_not, values, stored, strict=True)):
                lists = lists or list(map(list, rows))
                for row, value in zip(lists, values, strict=True):
                    row[index] = value
        return lists or rows


_compiled: dict[str, WeakKeyDictionary[Select[Any], Compiled]] = defaultdict(WeakKeyDictionary)
"""By the dialect's name. All readers of one dialect have the same options, so they can share."""


class Reader:
    """Runs reads on up to `READERS` connections, which stay checked out of the engine's pool."""

    def __init__(self, engine: AsyncEngine, observe: Callable[[str], None]) -> None:
        self._engine = engine
        self._observe = observe
        self._is_sqlite = engine.dialect.name == "sqlite"
        self._quick = QuickReads(str(engine.url.database)) if self._is_sqlite else None
        self._compiled = _compiled[engine.dialect.name]
        self._idle: list[tuple[AsyncConnection, Any]] = []
        self._slots = asyncio.Semaphore(READERS)

    async def fetch(self, statement: Select[Any], parameters: Mapping[str, Any]) -> Sequence[Any]:
        compiled = self._compiled.get(statement)
        if compiled is None:
            compiled = self._compiled[statement] = Compiled(statement, self._engine.dialect)
        self._observe(compiled.sql)
        arguments = compiled.arguments(parameters)
        rows = None
        if self._quick:
            # A caller that reads in a loop must not keep the event loop to itself.
            await asyncio.sleep(0)
            rows = self._quick.attempt(compiled.sql, arguments)
        if rows is None:
            rows = await self._on_pooled_connection(compiled.sql, arguments)
        if len(rows) > _MANY_ROWS:
            return await asyncio.to_thread(compiled.converted, rows)
        return compiled.converted(rows)

    async def close(self) -> None:
        if self._quick:
            self._quick.close()
        while self._idle:
            await _discard(self._idle.pop()[0])
        await self._engine.dispose()

    async def _on_pooled_connection(self, sql: str, arguments: list[Any]) -> Any:
        async with self._slots:
            while True:
                was_idle = bool(self._idle)
                try:
                    return await self._run(sql, arguments)
                except (*_CONNECTION_LOST, asyncpg.PostgresError, sqlite3.Error) as error:
                    # The database may have restarted since this connection was last used.
                    if is_timeout(error) or not (was_idle and isinstance(error, _CONNECTION_LOST)):
                        raise DBAPIError(sql, None, error) from error

    async def _run(self, sql: str, arguments: list[Any]) -> Any:
        connection, driver = self._idle.pop() if self._idle else await self._connect()
        try:
            if self._is_sqlite:
                rows = await driver.execute_fetchall(sql, arguments)
            else:
                rows = await driver.fetch(sql, *arguments)
        except BaseException:
            await _discard(connection)
            if not self._is_sqlite and driver.detector.stalled:
                await self._abandon_idle()
            raise
        self._idle.append((connection, driver))
        return rows

    async def _abandon_idle(self) -> None:
        """When one connection has stalled, the others likely have, and each would time out."""
        idle, self._idle = self._idle, []
        for _, driver in idle:
            driver.detector.abandon()
        await asyncio.gather(*(_discard(connection) for connection, _ in idle))

    async def _connect(self) -> tuple[AsyncConnection, Any]:
        connection = await self._engine.connect()
        return connection, (await connection.get_raw_connection()).driver_connection


async def _discard(connection: AsyncConnection) -> None:
    with suppress(Exception):
        await connection.invalidate()
        await connection.close()
