"""What the drivers do not promise, and Chandlery relies on. A failure means that one changed."""

import asyncio
import inspect
import threading

import asyncpg
import psycopg
import pytest
from psycopg_pool import AsyncConnectionPool
from sqlalchemy import literal, select

from models.db.database import Database
from models.db.engines import parse_url
from models.db.postgresql.psycopg_pool import pool_options
from models.db.postgresql.stalls import StallDetector
from models.db.sqlite import driver

pytestmark = pytest.mark.quick


def test_aiosqlite_runs_a_connection_in_a_daemon_thread(tmp_path):
    async def is_daemon():
        async with driver.connect(str(tmp_path / "db")) as connection:
            await connection.create_function("daemon", 0, lambda: threading.current_thread().daemon)
            return await connection.execute_fetchall("SELECT daemon()")

    assert asyncio.run(is_daemon()) == [(1,)]


def test_sqlalchemy_takes_the_errors_and_the_version_of_the_chosen_sqlite(monkeypatch):
    monkeypatch.setattr(driver.sqlite3, "IntegrityError", chosen := type("Chosen", (), {}))
    monkeypatch.setattr(driver.sqlite3, "sqlite_version_info", (9, 9, 9))

    made = driver.Driver()

    assert (made.IntegrityError, made.sqlite_version_info) == (chosen, (9, 9, 9))


def test_asyncpg_passes_a_connection_its_transport_second():
    assert list(inspect.signature(asyncpg.Connection).parameters)[:2] == ["protocol", "transport"]


def test_psycopg_waits_in_one_method_with_an_optional_timeout():
    assert inspect.signature(psycopg.AsyncConnection.wait).parameters["timeout"].default is None


@pytest.fixture
def watched(monkeypatch):
    """Gets an item for each exchange with the server that is watched for a stall."""
    answers, watch = [], StallDetector.watch
    monkeypatch.setattr(StallDetector, "watch", lambda *call: answers.append(1) or watch(*call))
    return answers


def test_postgresql_reads_and_writes_through_asyncpg_are_watched(postgresql, watched):
    one = select(literal(1))

    async def write(connection, _):
        await connection.scalar(one)
        watched.clear()
        # The statement is prepared and the transaction is open, so only the fetch is left.
        await connection.scalar(one)
        assert watched

    async def run(database):
        try:
            await database.fetch(one, {})
            watched.clear()
            await database.fetch(one, {})
            assert watched
            await database.transact(write)
        finally:
            await database.close()

    with postgresql.new() as url:
        asyncio.run(run(Database(url)))


def test_postgresql_statements_through_psycopg_are_watched_but_not_listening(postgresql, watched):
    async def run(options):
        async with (
            AsyncConnectionPool(**options, min_size=1, open=False) as pool,
            pool.connection() as connection,
        ):
            watched.clear()
            assert [one async for one in connection.notifies(timeout=0.01)] == []
            assert not watched
            await connection.execute("SELECT 1")
            assert watched

    with postgresql.new() as url:
        asyncio.run(run(pool_options(parse_url(url), 30)))
