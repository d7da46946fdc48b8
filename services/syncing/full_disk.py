"""Naming the file at which a sync filled the disk."""

from collections.abc import Iterator
from contextlib import contextmanager

from models.errors import ErrorCode, Refusal, StorageFull


@contextmanager
def storing(name: str) -> Iterator[None]:
    """If the disk fills up inside the block, name this file in the error."""
    try:
        yield
    except StorageFull as full:
        message = f"The sync stopped at {name}. {full.problems[0].message}"
        raise Refusal(ErrorCode.INTERNAL, None, message) from full
