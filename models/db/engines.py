"""Engine set-up for each database."""

from pathlib import Path

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError
from sqlalchemy.ext.asyncio import AsyncEngine

from models.db.postgresql import engine as postgresql
from models.db.postgresql.libpq import with_hosts_as_option
from models.db.sqlite import engine as sqlite
from models.errors import invalid, quoted


def parse_url(address: str | Path) -> URL:
    """Parse a database URL or a file's path. Any driver that the URL names is replaced by ours."""
    if isinstance(address, Path):
        return URL.create("sqlite+aiosqlite", database=str(address))
    try:
        url = make_url(with_hosts_as_option(address))
    except ArgumentError, ValueError:
        raise invalid(None, "The database address is not a URL.") from None
    backend = url.get_backend_name()
    if backend in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+asyncpg")
    if backend != "sqlite":
        raise invalid(None, f"The database must be sqlite or postgresql, not {quoted(backend)}.")
    if url.database in (None, "", ":memory:"):
        raise invalid(None, "A SQLite database needs a file: sqlite:////path/to/chandlery.db.")
    return url.set(drivername="sqlite+aiosqlite")


def create_engines(url: URL, timeout_seconds: float) -> tuple[AsyncEngine, AsyncEngine]:
    """The engine for reads, and the one for transactions."""
    if url.get_backend_name() == "postgresql":
        return postgresql.create_engines(url, timeout_seconds)
    return sqlite.create_engines(url)
