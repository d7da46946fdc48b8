"""PostgreSQL's set-up."""

import math
from collections.abc import Mapping
from functools import partial
from typing import Any

from sqlalchemy import URL, Dialect, NullPool, event
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

from models.db.pooling import POOLED, READING
from models.db.postgresql.endpoints import connect_to_first, keep_alive
from models.db.postgresql.libpq import Options, libpq_options
from models.db.postgresql.stalls import PATIENCE, Watch
from models.db.postgresql.watched import WatchedConnection

Settings = Mapping[str, str]

UNHURRIED = {
    "statement_timeout": "0",
    "lock_timeout": "0",
    "transaction_timeout": "0",
}
"""For work that is done once and takes what it takes, as with pg_dump."""

_ASSUMED = {
    # An acknowledged write is durable.
    "synchronous_commit": "on",
    # Whoever has waited for a lock must see what its holder wrote.
    "default_transaction_isolation": "read committed",
    "DateStyle": "ISO, MDY",
    "IntervalStyle": "postgres",
    "TimeZone": "UTC",
    "array_nulls": "on",
    "standard_conforming_strings": "on",
}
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
    event.listen(writer.sync_engine, "handle_error", _leave_if_read_only)
    return engine(**READING), writer


def create_unpooled_engine(url: URL, timeout_seconds: float, settings: Settings) -> AsyncEngine:
    return _create_engine(url, timeout_seconds, settings, poolclass=NullPool)


def psycopg_pool_options(url: URL, timeout_seconds: float) -> dict[str, Any]:
    # Most commands have no use for psycopg, which is slow to import.
    from models.db.postgresql.psycopg_pool import pool_options

    return pool_options(url, timeout_seconds)


def connection_options(url: URL, timeout_seconds: float) -> Options:
    options = libpq_options(url)
    options.setdefault("application_name", options.get("fallback_application_name", "chandlery"))
    if int(options.get("connect_timeout", 0)) <= 0:
        options["connect_timeout"] = str(max(2, math.ceil(timeout_seconds)))
    return options


def session_settings(timeout_seconds: float) -> Settings:
    """What the code relies on, whatever the defaults of the server, the database or the role."""
    # The server's own way to free the locks of a process that is gone without a word.
    milliseconds = str(min(int(timeout_seconds * PATIENCE * 1000), 2**31 - 1))
    patience = ("idle_in_transaction_session_timeout", "tcp_user_timeout")
    return _ASSUMED | dict.fromkeys(patience, milliseconds)


def setting_up(settings: Settings, watch: Watch) -> str:
    """A statement, because poolers refuse settings at log-in. It skips those of later versions."""
    rows = ", ".join(f"('{name}', '{value}')" for name, value in settings.items())
    return f"""SELECT count(set_config(name, value, false)), {watch.marking}
        FROM (VALUES {rows}) AS wanted (name, value)
        WHERE current_setting(name, true) IS NOT NULL"""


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
        watch = Watch(endpoint, timeout_seconds, connection.descriptor, connection.terminate)
        connection.watch = watch
        await connection.execute(setting_up(settings, watch))
    except BaseException:
        connection.terminate()
        raise
    return connection


def _leave_if_read_only(context: ExceptionContext) -> None:
    """A new connection may find another host, or find that the database takes writes again."""
    if getattr(context.original_exception, "sqlstate", None) == _READ_ONLY:
        context.is_disconnect = True
