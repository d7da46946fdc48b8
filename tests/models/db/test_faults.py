"""Telling a database that is away from a fault of ours."""

import asyncio

import pytest
from sqlalchemy import literal, select
from sqlalchemy.exc import DBAPIError

from models.db.database import Database
from models.db.faults import is_outage


def test_a_missing_socket_is_an_outage_and_a_missing_file_is_not(tmp_path_factory):
    one = select(literal(1))

    async def run():
        database = Database(f"postgresql://nobody@/none?host={tmp_path_factory.mktemp('s')}")
        for work in (
            database.fetch(one, {}),
            database.transact(lambda connection, _: connection.scalar(one)),
        ):
            with pytest.raises((DBAPIError, OSError)) as raised:
                await work
            assert is_outage(raised.value)
        await database.close()

    asyncio.run(run())
    assert not is_outage(FileNotFoundError())
