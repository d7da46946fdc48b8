"""Engine set-up for each database."""

from pathlib import Path

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError
from sqlalchemy.ext.asyncio import AsyncEngine

from models.db import postgresql, sqlite
from models.errors import invalid, quoted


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
    if url.get_backend_name() == "postgresql":
        return postgresql.create_engines(url)
    return sqlite.create_engines(url)
