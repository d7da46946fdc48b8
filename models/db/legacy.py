"""A Candlepin database, opened so that it cannot be written."""

import re
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from sqlalchemy import URL, NullPool, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection, create_async_engine

from models.db.engines import parse_url
from models.db.postgresql import engine as postgresql
from models.db.postgresql.libpq import with_hosts_as_option
from models.db.sqlite import engine as sqlite
from models.errors import invalid, quoted

_CONNECT_SECONDS = 20
_AT_IN_PASSWORD = re.compile(r"://[^:/]*:[^@]*(@.*@|[?&]password=[^@]*@)", re.DOTALL)
_UNKNOWN_OPTION = re.compile(r"unexpected keyword argument ('\w+')")
_BEGIN_SNAPSHOT = {
    "postgresql": "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY",
    "mysql": "START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY",
    "sqlite": "BEGIN",
}


@asynccontextmanager
async def open_legacy(address: str) -> AsyncIterator[AsyncConnection]:
    """Open a read-only transaction, in which all reads see one snapshot."""
    url = _parse(address)
    backend = url.get_backend_name()
    shown = url.set(drivername=backend, query={}).render_as_string()
    if backend == "sqlite":
        path = Path(str(url.database)).absolute()
        if not path.is_file():
            raise invalid(None, f"Cannot read the source {shown}: there is no such file.")
        url = url.set(database=path.as_uri(), query={"mode": "ro", "uri": "true"})
        engine = sqlite.create_engine(url, _CONNECT_SECONDS, poolclass=NullPool)
    elif backend == "postgresql":
        settings = postgresql.UNHURRIED | {"idle_in_transaction_session_timeout": "0"}
        engine = postgresql.create_unpooled_engine(url, _CONNECT_SECONDS, settings)
    else:
        timeout = {"connect_timeout": _CONNECT_SECONDS}
        engine = create_async_engine(url, poolclass=NullPool, connect_args=timeout)
    try:
        try:
            connection = await engine.connect()
        except (DBAPIError, OSError, OverflowError, TypeError, ValueError) as error:
            raise invalid(None, f"Cannot reach the source {shown}: {_cause(error)}.") from None
        try:
            await connection.exec_driver_sql(_BEGIN_SNAPSHOT[backend])
            yield connection
        finally:
            await connection.close()
    except DBAPIError as error:
        raise invalid(None, f"Cannot read the source {shown}: {_cause(error)}.") from None
    finally:
        await engine.dispose()


def _cause(error: Exception) -> str:
    if isinstance(error, DBAPIError) and error.orig and error.orig.args:
        # MySQL's errors are a number and a text.
        return str(error.orig.args[-1]).rstrip(".")
    if isinstance(error, TypeError) and (option := _UNKNOWN_OPTION.search(str(error))):
        return f"leave out the option {option[1]}, which the driver does not take"
    return str(error).rstrip(".") or f"no answer in {_CONNECT_SECONDS} seconds"


def _parse(address: str) -> URL:
    # Candlepin's own configuration has JDBC addresses.
    address = address.strip().removeprefix("jdbc:")
    if _AT_IN_PASSWORD.search(address):
        # The rest of the password would be taken for the host, and shown in messages.
        raise invalid(None, "Write an @ in the source's password as %40.")
    try:
        url = make_url(with_hosts_as_option(address))
    except ArgumentError, ValueError:
        raise invalid(
            None, "The source is not a URL such as postgresql://user@host/name."
        ) from None
    backend = url.get_backend_name()
    if backend in ("mysql", "mariadb"):
        if not url.database:
            raise invalid(None, "The source names no database, as in mysql://user@host/name.")
        return url.set(drivername="mysql+aiomysql").update_query_dict({"charset": "utf8mb4"})
    if backend not in ("postgres", "postgresql", "sqlite"):
        kinds = "postgresql, mysql, mariadb or sqlite"
        raise invalid(None, f"The source must be {kinds}, not {quoted(backend)}.")
    return parse_url(address)
