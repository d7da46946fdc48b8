"""SQLite's reads start on the event loop, and the long ones end in a thread."""

import asyncio
from contextlib import closing

import pytest
from sqlalchemy import bindparam, func, literal, select, text
from sqlalchemy.exc import DBAPIError

import models.db.sqlite.quick_reads
from models.db.database import Database
from models.db.sqlite.library import sqlite3
from models.db.sqlite.quick_reads import QuickReads

_FIRST = select(literal(1).label("number")).cte(recursive=True)
_NUMBERS = _FIRST.union_all(select(_FIRST.c.number + 1).where(_FIRST.c.number < bindparam("last")))
SUM = select(func.sum(_NUMBERS.c.number))


@pytest.fixture
def attempts(monkeypatch):
    """Whether each read was quick. No time is allowed, so it is those of few steps."""
    outcomes, attempt = [], QuickReads.attempt

    def noted(*arguments):
        outcomes.append((rows := attempt(*arguments)) is not None)
        return rows

    monkeypatch.setattr(models.db.sqlite.quick_reads, "MOST_SECONDS", -1)
    monkeypatch.setattr(QuickReads, "attempt", noted)
    return outcomes


def with_database(path, work):
    async def run():
        database = Database(path)
        try:
            return await work(database)
        finally:
            await database.close()

    return asyncio.run(run())


def test_a_long_read_gives_its_whole_answer_from_a_thread(tmp_path, attempts):
    async def sums(database):
        return [(await database.fetch(SUM, {"last": last}))[0][0] for last in (3, 10_000, 4)]

    assert with_database(tmp_path / "db", sums) == [6, 50_005_000, 10]
    assert attempts == [True, False, True]


def test_reads_that_come_together_share_their_time(tmp_path, attempts, monkeypatch):
    monkeypatch.setattr(models.db.sqlite.quick_reads, "MOST_SECONDS_OF_A_TURN", 0)

    async def sums(database):
        together = await asyncio.gather(*(database.fetch(SUM, {"last": n}) for n in (1, 2, 3)))
        return [*together, await database.fetch(SUM, {"last": 4})]

    assert with_database(tmp_path / "db", sums) == [[(1,)], [(3,)], [(6,)], [(10,)]]
    assert attempts == [True, False, False, True]


def test_a_read_that_must_wait_for_a_lock_leaves_the_event_loop_free(tmp_path, attempts):
    async def read_under_lock(database):
        with closing(sqlite3.connect(tmp_path / "db", isolation_level=None)) as other:
            other.executescript("BEGIN EXCLUSIVE; CREATE TABLE t AS SELECT 7 AS n")
            reading = asyncio.create_task(database.fetch(select(text("n FROM t")), {}))
            while not attempts:
                await asyncio.sleep(0)
            other.execute("COMMIT")
            return await reading

    assert with_database(tmp_path / "db", read_under_lock) == [(7,)]
    assert attempts == [False]


def test_a_failure_is_reported(tmp_path):
    with pytest.raises(DBAPIError, match="no such table"):
        with_database(tmp_path / "db", lambda one: one.fetch(select(text("n FROM absent")), {}))
