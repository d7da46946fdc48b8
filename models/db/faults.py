"""Failures of the disk, the bucket or the database, in words for whoever runs the program."""

from collections.abc import Iterator
from contextlib import contextmanager

import asyncpg
from obstore.exceptions import BaseError
from sqlalchemy.exc import DBAPIError

from models.errors import ErrorCode, Refusal

_OUTAGES = (
    ConnectionError,
    asyncpg.PostgresConnectionError,
    asyncpg.OperatorInterventionError,
    # asyncpg raises this when the server's shutdown notice arrives between two statements.
    asyncpg.InternalClientError,
)
_TIMEOUTS = {
    "57014": "A statement timed out, by the database's statement_timeout, or was cancelled there.",
    "55P03": "A statement timed out while it waited for a lock, by the database's lock_timeout.",
    "25P04": "A transaction timed out, by the database's transaction_timeout.",
}
_POOLER = "The database lost track of a prepared statement. A pooler must be in session mode."
_EXPLANATIONS = _TIMEOUTS | {
    "25006": "The database is read-only. Nothing was changed.",
    "22P05": "The database's encoding lacks a character of this text. It should be UTF8.",
    "26000": _POOLER,
    "42P05": _POOLER,
}


@contextmanager
def explaining_faults() -> Iterator[None]:
    """Turn a failure into a `Refusal` for the operator.

    Do not use it for requests: the messages name files and tables, which clients must not see.
    """
    try:
        yield
    except DBAPIError as error:
        message = explanation(error) or f"The database failed: {error.orig}"
        raise Refusal(ErrorCode.INTERNAL, None, message) from error
    except BaseError as error:
        # The message's further lines only repeat the first, as a Rust value.
        cause = str(error).partition("\n")[0]
        raise Refusal(ErrorCode.INTERNAL, None, f"The file storage failed: {cause}") from error
    except OSError as error:
        where = f": {error.filename}" if error.filename else ""
        raise Refusal(ErrorCode.INTERNAL, None, f"{error.strerror or error}{where}.") from error


def is_outage(error: BaseException) -> bool:
    """Whether the database was away, as in a restart, so that the same work can succeed later."""
    return not is_timeout(error) and any(
        isinstance(cause, _OUTAGES) or getattr(cause, "connection_invalidated", False)
        for cause in _causes(error)
    )


def is_timeout(error: BaseException) -> bool:
    """Whether the database ended the work by a limit that its operator has set."""
    return _sqlstate(error) in _TIMEOUTS


def explanation(error: BaseException) -> str | None:
    """A message that is safe for any client, if the database's configuration caused the error."""
    return _EXPLANATIONS.get(_sqlstate(error))


def _sqlstate(error: BaseException) -> str:
    states = (getattr(cause, "sqlstate", None) for cause in _causes(error))
    return next(filter(None, states), "")


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__
