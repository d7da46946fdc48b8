"""Engine set-up for each database."""

from pathlib import Path
from typing import Any

import orjson
from sqlalchemy import URL, Connection, Dialect, event, make_url
from sqlalchemy.exc import ArgumentError
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

from models.errors import invalid, quoted

READERS = 8
_JSON: dict[str, Any] = {
    "json_serializer": lambda value: orjson.dumps(value).decode(),
    "json_deserializer": orjson.loads,
}
_POSTGRESQL_SETTINGS = {
    "application_name": "chandlery",
    # An acknowledged write is durable, whatever the server's default.
    "synchronous_commit": "on",
    # Every statement here has an index. A plan made while a table was small, or before a bulk
    # insert was analysed, must not go on scanning it.
    "enable_seqscan": "off",
    "jit": "off",
}


def parse_url(address: str | Path) -> URL:
    """Take the addresses that people know from other tools, whichever driver they name."""
    if isinstance(address, Path):
        return URL.create("sqlite+aiosqlite", database=str(address))
    try:
        url = make_url(address)
    except (ArgumentError, ValueError):
        raise invalid(None, "The database address is not a URL.") from None
    backend = url.get_backend_name()
    if backend in ("postgres", "postgresql"):
        query = {("ssl" if name == "sslmode" else name): value for name, value in url.query.items()}
        return url.set(drivername="postgresql+asyncpg", query=query)
    if backend != "sqlite":
        raise invalid(None, f"The database must be sqlite or postgresql, not {quoted(backend)}.")
    if url.database in (None, "", ":memory:"):
        raise invalid(None, "A SQLite database needs a file: sqlite:////path/to/chandlery.db.")
    return url.set(drivername="sqlite+aiosqlite")


def create_engines(url: URL) -> tuple[AsyncEngine, AsyncEngine]:
    """The engine for reads, and the one for transactions."""
    options = {"max_overflow": 0, "pool_timeout": None, "hide_parameters": True, **_JSON}
    reading = {"isolation_level": "AUTOCOMMIT", "pool_size": READERS}
    if url.get_backend_name() == "postgresql":
        options["connect_args"] = {"server_settings": _POSTGRESQL_SETTINGS}
        reader = create_async_engine(url, **reading, **options)
        writer = create_async_engine(url, pool_size=10, pool_pre_ping=True, **options)
        for engine in (reader, writer):
            event.listen(engine.sync_engine, "do_connect", _connect_postgresql)
        return reader, writer
    # Another process, such as the command line, may hold the write lock for a whole import.
    options["connect_args"] = {"timeout": 600}
    reader = create_async_engine(url, **reading, **options)
    writer = create_async_engine(url, pool_size=1, **options)
    event.listen(writer.sync_engine, "connect", _prepare_sqlite_writer)
    event.listen(writer.sync_engine, "begin", _begin_sqlite_write)
    return reader, writer


def _connect_postgresql(dialect: Dialect, _: object, arguments: Any, options: Any) -> Any:
    try:
        return dialect.connect(*arguments, **options)
    except OSError as error:
        # A server that is down may show as a missing socket, an unknown name or a timeout.
        cause = error.strerror or str(error) or "No answer in time"
        raise ConnectionError(error.errno, cause) from error


def _prepare_sqlite_writer(connection: Any, _: object) -> None:
    connection.isolation_level = None
    cursor = connection.cursor()
    for pragma in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON", "cache_size=-32768"):
        cursor.execute(f"PRAGMA {pragma}")
    cursor.close()


def _begin_sqlite_write(connection: Connection) -> None:
    # Taking the write lock at once does for SQLite what row locks do for PostgreSQL.
    connection.exec_driver_sql("BEGIN IMMEDIATE")
