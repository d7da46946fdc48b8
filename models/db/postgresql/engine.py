"""SQLAlchemy's engines for PostgreSQL, on asyncpg."""

from functools import partial
from typing import Any

from sqlalchemy import URL, Dialect, NullPool, event
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

from models.db.pooling import POOLED, READING
from models.db.postgresql.asyncpg_connection import WatchedConnection
from models.db.postgresql.endpoints import connect_to_first, keep_alive
from models.db.postgresql.libpq import Options
from models.db.postgresql.session import (
    Settings,
    connection_options,
    session_settings,
    setup_statement,
)
from models.db.postgresql.stalls import StallDetector

UNHURRIED = {
    "statement_timeout": "0",
    "lock_timeout": "0",
    "transaction_timeout": "0",
}
"""No time limits, as pg_dump has, for one-off work such as a migration."""

_PLANNING = {
    # Every statement here has an index. A plan made while a table was small, or before a bulk
    # insert was analysed, must not go on scanning it.
    "enable_seqscan": "off",
    "jit": "off",
}
_READ_ONLY = "25006"


def create_engines(url: URL, timeout_seconds: float) -> tuple[AsyncEngine, AsyncEngine]:
    """The engine for reads, and the one for transactions."""
    engine = partial(_create_engine, url, timeout_seconds, _PLANNING)
    writer = engine(pool_size=10, pool_pre_ping=True, **POOLED)
    event.listen(writer.sync_engine, "handle_error", _disconnect_if_read_only)
    return engine(**READING), writer


def create_unpooled_engine(url: URL, timeout_seconds: float, settings: Settings) -> AsyncEngine:
    return _create_engine(url, timeout_seconds, settings, poolclass=NullPool)


def _create_engine(
    url: URL, timeout_seconds: float, settings: Settings, **pool: Any
) -> AsyncEngine:
    options = connection_options(url, timeout_seconds)
    settings = {**session_settings(timeout_seconds), **settings}
    engine = create_async_engine("postgresql+asyncpg://", **pool)

    @event.listens_for(engine.sync_engine, "do_connect")
    def connect(dialect: Dialect, *_: object) -> Any:
        return dialect.connect(
            async_creator_fn=partial(_connect, options, timeout_seconds, settings),
            prepared_statement_cache_size=int(options.get("prepared_statement_cache_size", 100)),
        )

    return engine


async def _connect(options: Options, timeout_seconds: float, settings: Settings) -> Any:
    endpoint, connection = await connect_to_first(
        options, connection_class=WatchedConnection, command_timeout=options.get("command_timeout")
    )
    try:
        keep_alive(connection.descriptor, options)
        detector = StallDetector(
            endpoint, timeout_seconds, connection.descriptor, connection.terminate
        )
        connection.detector = detector
        await connection.execute(setup_statement(settings, detector))
    except BaseException:
        connection.terminate()
        raise
    return connection


def _disconnect_if_read_only(context: ExceptionContext) -> None:
    """Drop a connection that refuses writes, as after a fail-over. A new one may take them."""
    if getattr(context.original_exception, "sqlstate", None) == _READ_ONLY:
        context.is_disconnect = True
