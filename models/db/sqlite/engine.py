"""SQLite's set-up."""

from typing import Any

import aiosqlite
from sqlalchemy import URL, Connection, event
from sqlalchemy.dialects.sqlite.aiosqlite import AsyncAdapt_aiosqlite_dbapi
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

from models.db.pooling import POOLED, READING
from models.db.sqlite.library import require_usable_sqlite, sqlite3

__all__ = ["create_engine", "create_engines", "sqlite3"]

_WAIT_SECONDS = 600
"""Another process, such as the command line, may hold the write lock for a whole import."""


class _Driver(AsyncAdapt_aiosqlite_dbapi):
    """SQLAlchemy's driver, with the errors and the version of the chosen SQLite."""

    def _init_dbapi_attributes(self) -> None:
        super()._init_dbapi_attributes()
        for name in vars(self).keys() & vars(sqlite3).keys():
            setattr(self, name, getattr(sqlite3, name))


def _connect(path: str, **options: Any) -> aiosqlite.Connection:
    """`aiosqlite.connect` would always take the system's SQLite."""
    connection = aiosqlite.Connection(lambda: sqlite3.connect(path, **options), iter_chunk_size=64)
    # As SQLAlchemy does, so that a connection left open cannot keep the process from ending.
    connection._thread.daemon = True
    return connection


def create_engine(url: URL, wait_seconds: float = _WAIT_SECONDS, **options: Any) -> AsyncEngine:
    require_usable_sqlite()
    return create_async_engine(
        url,
        module=_Driver(aiosqlite, sqlite3),
        connect_args={"timeout": wait_seconds, "async_creator_fn": _connect},
        **options,
    )


def create_engines(url: URL) -> tuple[AsyncEngine, AsyncEngine]:
    """The engine for reads, and the one for transactions."""
    writer = create_engine(url, pool_size=1, **POOLED)
    event.listen(writer.sync_engine, "connect", _prepare_writer)
    event.listen(writer.sync_engine, "begin", _begin_write)
    return create_engine(url, **READING), writer


def _prepare_writer(connection: Any, _: object) -> None:
    connection.isolation_level = None
    cursor = connection.cursor()
    for pragma in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON", "cache_size=-32768"):
        cursor.execute(f"PRAGMA {pragma}")
    cursor.close()


def _begin_write(connection: Connection) -> None:
    # Taking the write lock at once does for SQLite what row locks do for PostgreSQL.
    connection.exec_driver_sql("BEGIN IMMEDIATE")
