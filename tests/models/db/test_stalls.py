"""A connection that stalls without closing is given up, and one that only takes long is not."""

import asyncio

import pytest
from psycopg import OperationalError
from psycopg_pool import AsyncConnectionPool
from sqlalchemy import func, literal, select

from models.db.database import Database
from models.db.engines import parse_url
from models.db.faults import is_outage
from models.db.postgresql.psycopg_pool import pool_options
from tests.support.relay import Relay
from tests.support.server import running_server
from tests.support.waiting import until

SECONDS = 0.3
ONE = select(literal(1))
LOCK = select(func.pg_advisory_xact_lock(7))


@pytest.fixture
def relay(postgresql):
    with postgresql.new() as url, Relay(url) as relay:
        yield relay


def on_database(relay, work):
    async def run():
        database = Database(relay.url, SECONDS)
        try:
            async with asyncio.timeout(60):
                await work(database)
        finally:
            await database.close()

    asyncio.run(run())


def write(database, statement):
    return database.transact(lambda connection, _: connection.scalar(statement))


async def ends_in_outage(work):
    with pytest.raises(Exception, match=r"closed|No answer") as raised:
        await work
    return is_outage(raised.value)


def test_reads_and_writes_go_on_over_new_connections(relay):
    async def work(database):
        await asyncio.gather(*(database.fetch(ONE, {}) for _ in range(8)), write(database, ONE))
        relay.stall()
        assert await asyncio.gather(database.fetch(ONE, {}), write(database, ONE)) == [[(1,)], 1]

    on_database(relay, work)


@pytest.mark.parametrize("fault", [Relay.stall, Relay.silence])
def test_a_stalled_transaction_fails_and_its_locks_are_freed(relay, fault, monkeypatch):
    # The server's own time-out must not be what frees them.
    monkeypatch.setattr("models.db.postgresql.session.PATIENCE", 1000)

    async def work(database):
        async def lock_and_stall(connection, _):
            await connection.execute(LOCK)
            fault(relay)
            await connection.execute(ONE)

        assert await ends_in_outage(database.transact(lock_and_stall))
        relay.stall()
        await write(database, LOCK)

    on_database(relay, work)


def test_a_long_statement_and_a_long_wait_for_a_lock_are_not_cut(relay):
    slow = select(literal(1)).select_from(func.pg_sleep(SECONDS * 4))

    async def work(database):
        async def hold(connection, _):
            await connection.execute(LOCK)
            waiter = asyncio.create_task(write(database, select(literal(1)).select_from(locked)))
            await connection.execute(slow)
            await asyncio.sleep(SECONDS * 3)
            return waiter

        locked = LOCK.subquery()
        waiter, rows = await asyncio.gather(database.transact(hold), database.fetch(slow, {}))
        assert (await waiter, rows) == (1, [(1,)])

    on_database(relay, work)


def test_procrastinates_connections_are_watched_too(relay):
    async def run():
        options = pool_options(parse_url(relay.url), SECONDS)
        async with (
            asyncio.timeout(60),
            AsyncConnectionPool(**options, min_size=1, open=False) as pool,
            pool.connection() as connection,
        ):
            await connection.execute(f"SELECT pg_sleep({SECONDS * 4})")
            relay.stall()
            with pytest.raises(OperationalError):
                await connection.execute("SELECT 1")

    asyncio.run(run())


def test_a_server_recovers_from_silence_by_itself(relay, tmp_path):
    settings = {"database_timeout_seconds": 1, "job_stall_seconds": 3}
    with running_server(database_url=relay.url, data_dir=tmp_path, **settings) as server:
        assert server.api.job("orphansDelete")["state"] == "SUCCEEDED"
        relay.silence()
        assert server.http.get("/readyz").status_code == 503
        relay.stall()
        until(lambda: server.http.get("/readyz").status_code == 200)
        assert server.api.job("orphansDelete")["state"] == "SUCCEEDED"
        until(lambda: server.site.database.signals.relayed)
