"""A database server may close its connections at any time."""

import asyncio

import pytest
from sqlalchemy import literal, select

from models.db.database import Database

pytestmark = pytest.mark.quick


def test_reads_and_writes_go_on_after_postgresql_drops_the_connections(postgresql):
    one = select(literal(1))

    async def run(url):
        database = Database(url)
        ours = f"pg_stat_activity WHERE datname = '{database.url.database}' AND usename IS NOT NULL"
        drop = f"SELECT count(pg_terminate_backend(pid, 5000)) FROM {ours}"
        try:
            for _ in range(2):
                assert await database.fetch(one, {}) == [(1,)]
                assert await database.transact(lambda connection, _: connection.scalar(one)) == 1
                assert await asyncio.to_thread(postgresql.execute, drop) == [2]
        finally:
            await database.close()

    with postgresql.new() as url:
        asyncio.run(run(url))
