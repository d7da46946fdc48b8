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
    # What asyncpg raises when the server's last words arrive between two statements.
    asyncpg.InternalClientError,
)


@contextmanager
def explaining_faults() -> Iterator[None]:
    """Not for requests: the causes name files and tables, which are no client's business."""
    try:
        yield
    except DBAPIError as error:
        raise Refusal(ErrorCode.INTERNAL, None, f"The database failed: {error.orig}") from error
    except BaseError as error:
        # Its further lines repeat the first as a Rust value.
        cause = str(error).partition("\n")[0]
        raise Refusal(ErrorCode.INTERNAL, None, f"The file storage failed: {cause}") from error
    except OSError as error:
        where = f": {error.filename}" if error.filename else ""
        raise Refusal(ErrorCode.INTERNAL, None, f"{error.strerror or error}{where}.") from error


def is_outage(error: BaseException) -> bool:
    """Whether the database was away, as in a restart, so that the same work can succeed later."""
    cause: BaseException | None = error
    while cause:
        if isinstance(cause, _OUTAGES) or getattr(cause, "connection_invalidated", False):
            return True
        cause = cause.__cause__
    return False
