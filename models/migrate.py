"""Bring a database to this release's format."""

from pathlib import Path

import structlog
from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import URL, Connection, NullPool, func, select
from sqlalchemy.exc import DBAPIError, OperationalError

from models.db.pooling import TIMEOUT_SECONDS
from models.db.postgresql import engine as postgresql
from models.db.sqlite import engine as sqlite
from models.db.sqlite.library import sqlite3
from models.errors import invalid, quoted

_MIGRATION_LOCK = 0x43484E44

log = structlog.get_logger()


def alembic_config(connection: Connection | None = None) -> Config:
    config = Config(attributes={"connection": connection})
    folder = str(Path(__file__).with_name("migrations"))
    config.set_main_option("script_location", folder.replace("%", "%%"))
    return config


async def migrate(url: URL, timeout_seconds: float = TIMEOUT_SECONDS) -> None:
    is_sqlite = url.get_backend_name() == "sqlite"
    # An engine of its own: Alembic rewrites SQLite tables, which needs foreign keys off.
    if is_sqlite:
        engine = sqlite.create_engine(url, poolclass=NullPool)
    else:
        engine = postgresql.create_unpooled_engine(url, timeout_seconds, postgresql.UNHURRIED)
    try:
        if is_sqlite:
            # Where aiosqlite cannot open a file, its thread outlives the loop and prints a trace.
            sqlite3.connect(str(url.database)).close()
        async with engine.connect() as connection:
            await connection.run_sync(_upgrade)
            await connection.commit()
    # asyncpg answers a wrong option in the address with a ValueError.
    except (DBAPIError, sqlite3.Error, OSError, ValueError) as error:
        cause = error.orig if isinstance(error, DBAPIError) else error
        shown = url.set(drivername=url.get_backend_name(), query={}).render_as_string()
        raise invalid(None, f"Cannot open the database {shown}: {cause}") from error
    finally:
        await engine.dispose()


def _upgrade(connection: Connection) -> None:
    config = alembic_config(connection)
    scripts = ScriptDirectory.from_config(config)
    stored = MigrationContext.configure(connection).get_current_revision()
    if connection.dialect.name == "postgresql":
        _check_encoding(connection, is_new=stored is None)
    if stored == scripts.get_current_head():
        return
    if stored and stored not in {script.revision for script in scripts.walk_revisions()}:
        message = f"The database has the format {quoted(stored)} of a newer release of Chandlery."
        raise invalid(None, f"{message} Upgrade Chandlery to open it.")
    # Processes that start together take turns, and all but the first find nothing to do.
    if connection.dialect.name == "postgresql":
        connection.execute(select(func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
    else:
        _use_wal(connection)
        connection.exec_driver_sql("BEGIN IMMEDIATE")
    command.upgrade(config, "head")


def _check_encoding(connection: Connection, is_new: bool) -> None:
    encoding = connection.scalar(select(func.current_setting("server_encoding")))
    if encoding == "UTF8":
        return
    if is_new:
        message = f"The database has the encoding {encoding}."
        raise invalid(None, f"{message} Create it with ENCODING 'UTF8' TEMPLATE template0.")
    # A database that is in use already must still open, so this is only a warning.
    log.warning("the database should have the encoding UTF8", encoding=encoding)


def _use_wal(connection: Connection) -> None:
    try:
        connection.exec_driver_sql("PRAGMA journal_mode=WAL")
    except OperationalError:
        # If two processes switch at once, SQLite fails one without waiting. So wait, and retry.
        connection.exec_driver_sql("BEGIN IMMEDIATE")
        connection.exec_driver_sql("ROLLBACK")
        connection.exec_driver_sql("PRAGMA journal_mode=WAL")
