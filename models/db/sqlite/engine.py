"""SQLAlchemy's engines for SQLite."""

from typing import Any

from sqlalchemy import URL, Connection, event
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

from models.db.pooling import POOLED, READING
from models.db.sqlite.driver import Driver, connect
from models.db.sqlite.library import require_usable_sqlite

_WAIT_SECONDS = 600
"""Another process, such as the command line, may hold the write lock for a whole import."""


def create_engine(url: URL, wait_seconds: float = _WAIT_SECONDS, **options: Any) -> AsyncEngine:
    require_usable_sqlite()
    return create_async_engine(
        url,
        module=Driver(),
        connect_args={"timeout": wait_seconds, "async_creator_fn": connect},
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
