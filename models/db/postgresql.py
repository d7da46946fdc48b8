"""PostgreSQL's set-up."""

from typing import Any

from sqlalchemy import URL, Dialect, event
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

from models.db.pooling import POOLED, READING

_SETTINGS = {
    "application_name": "chandlery",
    # An acknowledged write is durable, whatever the server's default.
    "synchronous_commit": "on",
    # Every statement here has an index. A plan made while a table was small, or before a bulk
    # insert was analysed, must not go on scanning it.
    "enable_seqscan": "off",
    "jit": "off",
}


def create_engines(url: URL) -> tuple[AsyncEngine, AsyncEngine]:
    """The engine for reads, and the one for transactions."""
    options = {"connect_args": {"server_settings": _SETTINGS}}
    reader = create_async_engine(url, **READING, **options)
    writer = create_async_engine(url, pool_size=10, pool_pre_ping=True, **POOLED, **options)
    for engine in (reader, writer):
        event.listen(engine.sync_engine, "do_connect", _connect)
    return reader, writer


def psycopg_pool_options(url: URL, timeout_seconds: float) -> dict[str, Any]:
    """Procrastinate connects through a pool of psycopg's."""
    query = {("sslmode" if name == "ssl" else name): value for name, value in url.query.items()}
    parts = url.translate_connect_args(username="user", database="dbname")
    patience = {"connect_timeout": round(timeout_seconds)}
    return {"kwargs": {"application_name": "chandlery", **patience, **parts, **query}}


def _connect(dialect: Dialect, _: object, arguments: Any, options: Any) -> Any:
    try:
        return dialect.connect(*arguments, **options)
    except OSError as error:
        # A server that is down may show as a missing socket, an unknown name or a timeout.
        cause = error.strerror or str(error) or "No answer in time"
        raise ConnectionError(error.errno, cause) from error
