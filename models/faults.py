"""Failures of the disk or the database, in words for whoever runs the program."""

from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy.exc import DBAPIError

from models.errors import ErrorCode, Refusal


@contextmanager
def explaining_faults() -> Iterator[None]:
    """Not for requests: the causes name files and tables, which are no client's business."""
    try:
        yield
    except DBAPIError as error:
        raise Refusal(ErrorCode.INTERNAL, None, f"The database failed: {error.orig}") from error
    except OSError as error:
        where = f": {error.filename}" if error.filename else ""
        raise Refusal(ErrorCode.INTERNAL, None, f"{error.strerror or error}{where}.") from error
