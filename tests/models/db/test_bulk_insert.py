"""`insert_new` does the same whether or not its rows hold bytes."""

import asyncio

import pytest
from sqlalchemy import BigInteger, Column, LargeBinary, MetaData, Table, Text, select

from models.db.connection import Connection
from models.db.database import Database

pytestmark = pytest.mark.quick


@pytest.mark.parametrize(("type_", "value"), [(Text, 'é "'), (LargeBinary, b"\0\xff")])
def test_only_new_rows_are_added_and_returned(databases, type_, value):
    number = Column("number", BigInteger, unique=True)
    table = Table("sample", MetaData(), number, Column("value", type_), Column("batch", Text))
    rows = [(2**40 + one, value) for one in range(300)]

    async def work(connection, topics):
        await connection.run_sync(table.create)
        tx, names = Connection(connection, topics), ("number", "value")
        assert not await tx.insert_new(table, {"batch": "a"}, names, rows[:1])
        added = await tx.insert_new(table, {"batch": "b"}, names, rows, returning=names)
        assert sorted(map(tuple, added)) == rows[1:]
        stored = await tx.scalars(select(table.c.batch).order_by(number))
        assert stored == ["a", *"b" * 299]

    async def run(database):
        try:
            await database.transact(work)
        finally:
            await database.close()

    with databases.new() as url:
        asyncio.run(run(Database(url)))
