"""Making aiosqlite and SQLAlchemy use the copy of SQLite that `library` has chosen.

Neither offers a way to choose one, so this module borrows SQLAlchemy's `_init_dbapi_attributes`,
and the constructor and the `_thread` of aiosqlite's `Connection`.
"""

from typing import Any

import aiosqlite
from sqlalchemy.dialects.sqlite.aiosqlite import AsyncAdapt_aiosqlite_dbapi

from models.db.sqlite.library import sqlite3


class Driver(AsyncAdapt_aiosqlite_dbapi):
    """SQLAlchemy's driver, with the exception classes and the version of the chosen SQLite."""

    def __init__(self) -> None:
        super().__init__(aiosqlite, sqlite3)

    def _init_dbapi_attributes(self) -> None:
        super()._init_dbapi_attributes()
        for name in vars(self).keys() & vars(sqlite3).keys():
            setattr(self, name, getattr(sqlite3, name))


def connect(path: str, **options: Any) -> aiosqlite.Connection:
    """Stands in for `aiosqlite.connect`, which always takes the system's SQLite."""
    connection = aiosqlite.Connection(lambda: sqlite3.connect(path, **options), iter_chunk_size=64)
    # A connection that is left open must not keep the process from ending. Connections are closed
    # in the usual course, so Chandlery still works if aiosqlite keeps its thread elsewhere.
    if thread := getattr(connection, "_thread", None):
        thread.daemon = True
    return connection
