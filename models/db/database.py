"""Reads, and transactions that are tried again when they lose a race."""

import asyncio
import random
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine, Mapping, Sequence
from contextlib import asynccontextmanager
from functools import cache
from pathlib import Path
from typing import Any

from sqlalchemy import (
    ARRAY,
    Executable,
    Integer,
    Select,
    Table,
    bindparam,
    event,
    func,
    select,
    true,
)
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import DBAPIError, IntegrityError
from sqlalchemy.ext.asyncio import AsyncConnection

from models.base import columns_of
from models.db.engines import create_engines, parse_url
from models.db.pooling import TIMEOUT_SECONDS
from models.db.postgresql.binary_insert import binary_inserts
from models.db.postgresql.listener import notification
from models.db.reader import Reader
from models.db.signals import Signals
from models.sql import Condition, given_rows

Names = tuple[str, ...]

_ATTEMPTS = 8
_TURNS = 1
_DEADLOCK = "40P01"


class Connection:
    """One open transaction. Whoever opened it commits it; services never do."""

    def __init__(self, connection: AsyncConnection, topics: set[str]) -> None:
        self._connection = connection
        self._topics = topics
        self.dialect = connection.dialect.name

    async def all(self, statement: Executable) -> Sequence[Any]:
        return (await self._connection.execute(statement)).all()

    async def first(self, statement: Executable) -> Any:
        return (await self._connection.execute(statement)).first()

    async def scalar(self, statement: Executable) -> Any:
        return await self._connection.scalar(statement)

    async def scalars(self, statement: Executable) -> list[Any]:
        return list(await self._connection.scalars(statement))

    async def pairs(self, statement: Executable) -> dict[Any, Any]:
        return {row[0]: row[1] for row in await self.all(statement)}

    async def execute(self, statement: Executable) -> int:
        """Run a write, and count the rows that it changed."""
        return (await self._connection.execute(statement)).rowcount

    async def count(self, table: Table, *where: Condition) -> int:
        return int(await self.scalar(select(func.count()).select_from(table).where(*where)))

    async def records[T](
        self, record: Callable[..., T], table: Table, *where: Condition, lock: bool = False
    ) -> list[T]:
        """The matching rows as records, in key order, which is also the order of their locks."""
        statement = select(*columns_of(record, table)).where(*where).order_by(*table.primary_key)
        return [record(*row) for row in await self.all(locking(statement) if lock else statement)]

    async def record[T](
        self, record: Callable[..., T], table: Table, *where: Condition, lock: bool = False
    ) -> T | None:
        return next(iter(await self.records(record, table, *where, lock=lock)), None)

    async def insert(self, table: Table, /, **values: Any) -> int:
        """Add one row, and answer with its id."""
        return int(await self.scalar(table.insert().values(values).returning(table.c.id)))

    async def update(self, table: Table, row_id: int, /, **values: Any) -> None:
        if values:
            await self.execute(table.update().where(table.c.id == row_id).values(values))

    async def delete(self, table: Table, *where: Condition) -> int:
        return await self.execute(table.delete().where(*where))

    async def insert_many(
        self,
        table: Table,
        names: Sequence[str],
        rows: Sequence[Sequence[Any]],
        *,
        unique: Sequence[str] = (),
        overwrite: Sequence[str] = (),
    ) -> int:
        """Add rows in one statement, and count those written.

        A row that repeats another's `unique` columns only sets its `overwrite` columns.
        """
        if not rows:
            return 0
        statement: postgresql.Insert | sqlite.Insert
        parameters = None
        if self.dialect == "postgresql":
            arrays = [
                func.unnest(bindparam(None, values, ARRAY(table.c[name].type, dimensions=1)))
                for name, values in zip(names, zip(*rows, strict=True), strict=True)
            ]
            statement = postgresql.insert(table).from_select(names, select(*arrays))
        else:
            statement = sqlite.insert(table)
            parameters = [dict(zip(names, row, strict=True)) for row in rows]
        if overwrite:
            changes = {name: statement.excluded[name] for name in overwrite}
            statement = statement.on_conflict_do_update(index_elements=unique, set_=changes)
        elif unique:
            statement = statement.on_conflict_do_nothing(index_elements=unique)
        counted = statement.execution_options(preserve_rowcount=True)
        return (await self._connection.execute(counted, parameters)).rowcount

    async def insert_new(
        self,
        table: Table,
        same: Mapping[str, Any],
        names: Sequence[str],
        rows: Sequence[Sequence[Any]],
        *,
        returning: Sequence[str] = (),
    ) -> Sequence[Any]:
        """Add those of the rows that are not there yet, all with the values in `same`.

        For bulk: the rows hold only numbers and text, and go to the database as one JSON value.
        """
        if not rows:
            return ()
        statement = _insert_new(self.dialect, table, tuple(same), tuple(names), tuple(returning))
        values = {f"same_{name}": value for name, value in same.items()}
        result = await self._connection.execute(statement, {"rows": rows, **values})
        return result.all() if returning else ()

    async def insert_new_binary(
        self,
        table: Table,
        same: Mapping[str, Any],
        names: Sequence[str],
        rows: Sequence[Sequence[Any]],
        *,
        returning: Sequence[str],
    ) -> Sequence[Any]:
        """The same for rows that also hold bytes, which JSON cannot."""
        added: list[Any] = []
        ending = f" ON CONFLICT DO NOTHING RETURNING {', '.join(returning)}"
        for sql, values in binary_inserts(self._connection.dialect, table, same, names, rows):
            added += (await self._connection.exec_driver_sql(sql + ending, values)).all()
        return added

    @asynccontextmanager
    async def rehearsal(self, undo: bool) -> AsyncIterator[None]:
        """With `undo`, take back what the block wrote: a dry run is the real run, not kept."""
        if not undo:
            yield
            return
        savepoint = await self._connection.begin_nested()
        yield
        await savepoint.rollback()

    async def take_turn(self, number: int) -> None:
        """Wait until no other transaction has taken this number. SQLite has only one at a time."""
        if self.dialect == "postgresql":
            await self.all(select(func.pg_advisory_xact_lock(_TURNS, number % 2**31)))

    def announce(self, topic: str) -> None:
        """Wake those who wait on `topic`, once this transaction has committed."""
        self._topics.add(topic)


@cache
def _insert_new(
    dialect: str, table: Table, same: Names, names: Names, returning: Names
) -> Executable:
    kinds = {name: int if isinstance(table.c[name].type, Integer) else str for name in names}
    given = given_rows(None, **kinds)
    constants = (bindparam(f"same_{name}", type_=table.c[name].type) for name in same)
    # Without a WHERE, SQLite would take the ON CONFLICT for part of a join.
    source = select(*constants, *(given.c[name] for name in names)).where(true())
    insert = postgresql.insert(table) if dialect == "postgresql" else sqlite.insert(table)
    statement = insert.from_select([*same, *names], source).on_conflict_do_nothing()
    return statement.returning(*(table.c[name] for name in returning)) if returning else statement


def locking(statement: Select[Any]) -> Select[Any]:
    """Lock rows against other lockers, but let new rows refer to them meanwhile."""
    return statement.with_for_update(key_share=True)


def keeping(statement: Select[Any]) -> Select[Any]:
    """Lock rows against deletion only."""
    return statement.with_for_update(read=True, key_share=True)


def excluding(statement: Select[Any]) -> Select[Any]:
    """Lock rows in order to delete them: wait for those who keep them, and let no more in."""
    return statement.with_for_update()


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
        """Run a read again and again, `after` the text in the first column of its last row."""
        after = ""
        while rows := await self.fetch(statement, {**parameters, "after": after}):
            yield rows
            after = rows[-1][0]

    async def transact[T](self, work: Callable[[AsyncConnection, set[str]], Awaitable[T]]) -> T:
        """Run `work` in a transaction, and again if a concurrent one got in its way.

        A constraint fails only when a row came or went after `work` checked for it. The next
        attempt's check sees that row, and refuses in words.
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
