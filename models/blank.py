"""Telling a database that was never used from one that holds a site."""

from pathlib import Path

from sqlalchemy import Connection, inspect
from sqlalchemy.exc import DBAPIError

from models.db.database import Database
from models.owner import owners


async def is_blank(address: str | Path) -> bool:
    """Whether the database has no tables yet.

    This is False if the database cannot be reached. Opening it then fails too, and explains why.
    """

    def lacks_tables(connection: Connection) -> bool:
        return not inspect(connection).has_table(owners.name)

    database = Database(address)
    try:
        return await database.transact(lambda connection, _: connection.run_sync(lacks_tables))
    except DBAPIError, OSError, TypeError, ValueError:
        return False
    finally:
        await database.close()
