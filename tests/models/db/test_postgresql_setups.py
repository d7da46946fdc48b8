"""PostgreSQL with the defaults, encodings and poolers that its operators choose."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import func, make_url, select, text
from sqlalchemy.exc import DBAPIError

from models.db.database import Database
from models.db.engines import parse_url
from models.db.faults import explanation, is_outage
from models.errors import Refusal
from models.job import JobKind
from models.migrate import migrate
from models.token import OPERATOR
from services.operations.job_runner import HANDLERS
from tests.support.installed import pgbouncer
from tests.support.relay import Relay
from tests.support.server import running_server

SLEEP = select(func.pg_sleep(30))


def set_defaults(postgresql, url, *settings):
    postgresql.execute(*(f"ALTER DATABASE {make_url(url).database} SET {one}" for one in settings))


def recode(postgresql, url, encoding):
    [version] = postgresql.execute("SHOW server_version_num")
    without_icu = ", datlocprovider = 'c', datcollversion = NULL" * (int(version) >= 150000)
    postgresql.execute(
        f"UPDATE pg_database SET encoding = pg_char_to_encoding('{encoding}'), datcollate = 'C',"
        f" datctype = 'C'{without_icu} WHERE datname = '{make_url(url).database}'"
    )


def split_and_run_a_job(api):
    api.add_owners("acme", "acme/eu")
    api.add_product("acme", "os", name="Système")
    pool = api.add_pool("acme", "os", 100)
    with ThreadPoolExecutor(10) as threads:
        splits = set(threads.map(lambda _: api.split(pool, "eu", 1), range(20)))
    assert len(splits) == 20
    assert api.job("orphansDelete")["state"] == "SUCCEEDED"


@pytest.mark.parametrize("isolation", ["repeatable read", "serializable"])
def test_the_servers_defaults_change_nothing(postgresql, tmp_path, isolation):
    with postgresql.new(migrated=False) as url:
        set_defaults(
            postgresql,
            url,
            f"default_transaction_isolation = '{isolation}'",
            "DateStyle = 'SQL, DMY'",
            "IntervalStyle = sql_standard",
            "TimeZone = 'Asia/Kathmandu'",
            "client_encoding = LATIN1",
            "idle_in_transaction_session_timeout = 100",
            "search_path = own",
        )
        with pytest.raises(Refusal, match="no schema has been selected"):
            asyncio.run(migrate(parse_url(url)))

        async def create_schema_slowly():
            async def work(connection, _):
                await connection.execute(text("CREATE SCHEMA own"))
                await asyncio.sleep(0.3)

            database = Database(url)
            await database.transact(work)
            await database.close()

        asyncio.run(create_schema_slowly())
        with running_server(database_url=url, data_dir=tmp_path) as server:
            split_and_run_a_job(server.api)


@pytest.mark.parametrize("encoding", ["SQL_ASCII", "LATIN1"])
def test_a_new_database_in_another_encoding_is_refused(postgresql, encoding):
    with postgresql.new(migrated=False) as url:
        recode(postgresql, url, encoding)
        with pytest.raises(Refusal, match=f"{encoding}.*UTF8"):
            asyncio.run(migrate(parse_url(url)))


def test_a_database_that_is_in_use_in_sql_ascii_runs_jobs(postgresql, tmp_path):
    with postgresql.new() as url:
        recode(postgresql, url, "SQL_ASCII")
        with running_server(database_url=url, data_dir=tmp_path) as server:
            split_and_run_a_job(server.api)


def test_a_database_that_is_in_use_in_latin1_opens_and_names_what_it_lacks(postgresql, tmp_path):
    with postgresql.new() as url:
        recode(postgresql, url, "LATIN1")
        with running_server(database_url=url, data_dir=tmp_path) as server:
            answer = server.api.execute(
                'mutation { ownerCreate(input: {key: "k", displayName: "船"}) { owner { key } } }'
            )
            assert "should be UTF8" in answer["errors"][0]["message"]


def test_a_timeout_is_named_and_nothing_is_run_again(postgresql, tmp_path, monkeypatch):
    attempts = []

    async def slow(run):
        attempts.append(run.job.attempt)
        await run.site.transact(OPERATOR, lambda tx: tx.all(SLEEP))

    monkeypatch.setitem(HANDLERS, JobKind.ORPHANS_DELETE, slow)
    with postgresql.new() as url:
        set_defaults(postgresql, url, "statement_timeout = 1000", "lock_timeout = 100")
        with running_server(database_url=url, data_dir=tmp_path) as server:
            job = server.api.job("orphansDelete")
            assert (job["state"], attempts) == ("FAILED", [1])
            assert "statement timed out" in job["errors"][0]["message"]

            with pytest.raises(DBAPIError) as raised:
                server.run(server.site.database.fetch(SLEEP, {}))
            assert "statement_timeout" in explanation(raised.value)
            assert not is_outage(raised.value)

            async def ask_while_locked(tx):
                await tx.execute(text("LOCK TABLE owners"))
                return await asyncio.to_thread(server.api.execute, '{ owner(key: "a") { key } }')

            assert "lock_timeout" in server.transact(ask_while_locked)["errors"][0]["message"]


def test_a_read_only_database_says_so_until_it_takes_writes_again(postgresql):
    async def run(url):
        database = Database(url)

        def write():
            return database.transact(lambda one, _: one.execute(text("DELETE FROM owners")))

        with pytest.raises(DBAPIError) as raised:
            await write()
        assert "read-only" in explanation(raised.value)
        await asyncio.to_thread(set_defaults, postgresql, url, "default_transaction_read_only = 0")
        await write()
        await database.close()

    with postgresql.new() as url:
        set_defaults(postgresql, url, "default_transaction_read_only = on")
        asyncio.run(run(url))


def test_pgbouncer_works_in_session_mode(postgresql, tmp_path):
    with (
        postgresql.new(migrated=False) as url,
        Relay(url) as relay,
        pgbouncer(relay.url, "session") as pooled,
        running_server(database_url=pooled, data_dir=tmp_path) as server,
    ):
        split_and_run_a_job(server.api)
        assert server.rows(select(func.current_setting("enable_seqscan"))) == [("off",)]
