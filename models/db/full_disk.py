"""Telling a database that has no room from one that has failed."""

from collections.abc import Iterator
from contextlib import contextmanager

import structlog
from sqlalchemy.exc import DBAPIError

from models.db.sqlite.library import sqlite3
from models.errors import StorageFull

_POSTGRESQL_DISK_FULL = "53100"
_IOERR_WRITE, _IOERR_SHMSIZE = 778, 4874
# SQLite reports a quota, a limit on file size and a broken disk alike. pysqlite3 has no names
# for the extended codes, and gives only the plain one.
_SQLITE_CANNOT_WRITE = (sqlite3.SQLITE_IOERR, _IOERR_WRITE, _IOERR_SHMSIZE)

log = structlog.get_logger()


def full_disk_cause(error: BaseException | None) -> str | None:
    """The cause in words, if a driver's error says that a write found no room."""
    code = getattr(error, "sqlite_errorcode", None)
    if code == sqlite3.SQLITE_FULL or getattr(error, "sqlstate", None) == _POSTGRESQL_DISK_FULL:
        return "the disk is full"
    if code in _SQLITE_CANNOT_WRITE:
        return "the disk is full, over its quota or failing"
    return None


@contextmanager
def refusing_when_full() -> Iterator[None]:
    """Raise `StorageFull` if the disk is full. Wrap a whole transaction, so it is rolled back."""
    try:
        yield
    except DBAPIError as error:
        if cause := full_disk_cause(error.orig):
            log.error("the database has no room", cause=str(error.orig))
            raise StorageFull(cause, "the change in its database") from error
        raise
