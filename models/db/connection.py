"""What a service can do inside a transaction."""

from collections.abc import AsyncIterator, Callable, Mapping, Sequence
from contextlib import asynccontextmanager
from typing import Any

from sqlalchemy import Executable, Select, Table, func, select
from sqlalchemy.ext.asyncio import AsyncConnection

from models.base import columns_of
from models.db.bulk_insert import insert_new_rows, upsert
from models.sql import Condition

_TURNS = 1
"""The first key of the advisory locks that `take_turn` takes."""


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
        """The matching rows as records. They are read, and locked, in primary key order."""
        statement = select(*columns_of(record, table)).where(*where).order_by(*table.primary_key)
        return [record(*row) for row in await self.all(locking(statement) if lock else statement)]

    async def record[T](
        self, record: Callable[..., T], table: Table, *where: Condition, lock: bool = False
    ) -> T | None:
        return next(iter(await self.records(record, table, *where, lock=lock)), None)

    async def insert(self, table: Table, /, **values: Any) -> int:
        """Add one row, and return its id."""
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

        Where a stored row has the same `unique` columns, only its `overwrite` columns are set.
        """
        if not rows:
            return 0
        statement, parameters = upsert(self.dialect, table, names, rows, unique, overwrite)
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
        """Add the rows that are not there yet, and return the `returning` columns of those.

        This is the fast insert for thousands of rows, as SQLAlchemy converts none of their values.
        So the rows may hold only integers, text and bytes. `same` has further columns, of any
        type, whose values are the same in every row.
        """
        if not rows:
            return ()
        return await insert_new_rows(self._connection, table, same, names, rows, returning)

    @asynccontextmanager
    async def rehearsal(self, undo: bool) -> AsyncIterator[None]:
        """With `undo`, roll back what the block wrote. This is how a dry run is made."""
        if not undo:
            yield
            return
        savepoint = await self._connection.begin_nested()
        yield
        await savepoint.rollback()

    async def take_turn(self, number: int) -> None:
        """Lock `number` until the transaction ends. SQLite has one writer, and needs no lock."""
        if self.dialect == "postgresql":
            await self.all(select(func.pg_advisory_xact_lock(_TURNS, number % 2**31)))

    def announce(self, topic: str) -> None:
        """Wake the tasks that wait on `topic`, once this transaction has committed."""
        self._topics.add(topic)


def locking(statement: Select[Any]) -> Select[Any]:
    """Lock rows in order to update them. New rows may still refer to them meanwhile."""
    return statement.with_for_update(key_share=True)


def keeping(statement: Select[Any]) -> Select[Any]:
    """Lock rows against deletion only."""
    return statement.with_for_update(read=True, key_share=True)


def excluding(statement: Select[Any]) -> Select[Any]:
    """Lock rows in order to delete them. This conflicts with every other lock, `keeping` too."""
    return statement.with_for_update()
