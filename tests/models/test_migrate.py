"""Bringing a database to this release's format."""

import asyncio
import warnings
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import Column, NullPool, inspect
from sqlalchemy.ext.asyncio import create_async_engine
from sqlalchemy.schema import CreateIndex

from models.db.engines import parse_url
from models.db.sqlite import engine as sqlite
from models.errors import Refusal
from models.migrate import migrate
from models.tables import metadata

pytestmark = pytest.mark.quick

ON_EXPRESSIONS = {
    index.name: index
    for table in metadata.tables.values()
    for index in table.indexes
    if not all(isinstance(part, Column) for part in index.expressions)
}
"""Alembic cannot compare these, and drops them when it rewrites a table of SQLite."""


def on(url, work):
    async def run():
        create = sqlite.create_engine if url.startswith("sqlite") else create_async_engine
        async with create(parse_url(url), poolclass=NullPool).begin() as connection:
            return await connection.run_sync(work)

    return asyncio.run(run())


def execute(url, *statements):
    on(url, lambda connection: [connection.exec_driver_sql(one) for one in statements])


def is_ours(name, kind, _parents):
    """On PostgreSQL, Procrastinate's own SQL makes its tables."""
    return not (kind == "table" and name.startswith("procrastinate_"))


def differences(connection):
    options = {"compare_server_default": True, "include_name": is_ours}
    options["include_object"] = lambda _, name, *__: name not in ON_EXPRESSIONS
    context = MigrationContext.configure(connection, opts=options)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*expression-based index")
        return compare_metadata(context, metadata) + missing_indexes(connection)


def missing_indexes(connection):
    if connection.dialect.name != "sqlite":
        stored = connection.exec_driver_sql("SELECT indexname FROM pg_indexes").scalars().all()
        return [name for name in ON_EXPRESSIONS if name not in stored]
    stored = connection.exec_driver_sql("SELECT sql FROM sqlite_master").scalars().all()
    wanted = (str(CreateIndex(index).compile(connection)) for index in ON_EXPRESSIONS.values())
    return [sql for sql in wanted if sql not in stored]


def refusal_of(url):
    with pytest.raises(Refusal) as raised:
        asyncio.run(migrate(parse_url(url)))
    return str(raised.value)


def test_a_migrated_database_equals_the_tables_and_stays_so(databases):
    with databases.new() as url:
        asyncio.run(migrate(parse_url(url)))
        assert on(url, differences) == []


def test_servers_that_start_together_all_find_the_database_migrated(databases):
    together = Barrier(4)

    def start(url):
        together.wait()
        asyncio.run(migrate(parse_url(url)))

    with databases.new(migrated=False) as url, ThreadPoolExecutor(4) as threads:
        list(threads.map(start, [url] * 4))
        assert on(url, differences) == []


def test_a_newer_format_is_refused_untouched(databases):
    with databases.new(migrated=False) as url:
        execute(
            url,
            "CREATE TABLE alembic_version (version_num text)",
            "INSERT INTO alembic_version VALUES ('9999')",
        )
        assert "format '9999' of a newer release" in refusal_of(url)
        assert on(url, lambda one: inspect(one).get_table_names()) == ["alembic_version"]


def test_a_migration_that_fails_leaves_nothing_behind(databases):
    with databases.new(migrated=False) as url:
        execute(url, "CREATE TABLE versions (of_another_program text)")
        assert "already exists" in refusal_of(url)
        assert on(url, lambda one: inspect(one).get_table_names()) == ["versions"]


def test_a_database_that_cannot_be_opened_is_refused_with_the_cause(postgresql, tmp_path):
    notes = tmp_path / "notes.db"
    notes.write_text("These are not tables.\n" * 50)
    with_password = parse_url(postgresql.url("absent")).set(password="hush")
    for url, cause in [
        (notes, "not a database"),
        (tmp_path / "absent" / "chandlery.db", "unable to open"),
        (with_password.render_as_string(hide_password=False), '"absent" does not exist'),
        (postgresql.url("postgres") + "&colour=blue", "colour"),
        (postgresql.url("postgres") + "&sslmode=perhaps", "sslmode"),
    ]:
        message = refusal_of(url)
        assert cause in message and "hush" not in message, message
