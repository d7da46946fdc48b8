"""Global ids, and the types that have one."""

import base64
import re
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from typing import Any

import strawberry

from loaders.batching.batches import Loaders
from loaders.reads import Lookup
from models.errors import invalid, quoted
from schema.fields import derived
from services.inputs import Check

Find = Callable[[Loaders, int], Awaitable[Any]]

_ID = re.compile(rb"([A-Za-z]+):([1-9][0-9]{0,17})")
_NAMES: dict[type, str] = {}
FINDERS: dict[str, Find] = {}
"""How to load each type of node, by the type's name."""

_NO_ROW = -1
_id_check: ContextVar[Check | None] = ContextVar("id_check", default=None)


def encode_id(type_name: str, row_id: int) -> str:
    return base64.urlsafe_b64encode(f"{type_name}:{row_id}".encode()).decode().rstrip("=")


def parse_id(global_id: str, field: str) -> tuple[str, int]:
    try:
        match = _ID.fullmatch(base64.urlsafe_b64decode(global_id + "=="))
    except ValueError:
        match = None
    type_name, row_id = (match[1].decode(), int(match[2])) if match else ("", 0)
    if type_name not in FINDERS or encode_id(type_name, row_id) != global_id:
        raise invalid(field, f"{quoted(global_id)} is not an id that this server gave out.")
    return type_name, row_id


def decode_id(expected: str, global_id: str, field: str) -> int:
    """The row id in a global id of the type `expected`. See also `noting_bad_ids`."""
    with _id_check.get() or nullcontext():
        type_name, row_id = parse_id(global_id, field)
        if type_name != expected:
            raise invalid(field, f"This id is of the type {type_name}, not {expected}.")
        return row_id
    return _NO_ROW


@contextmanager
def noting_bad_ids(check: Check) -> Iterator[None]:
    """In this block, `decode_id` adds a bad id to `check`, and returns an id that no row has."""
    token = _id_check.set(check)
    try:
        yield
    finally:
        _id_check.reset(token)


def describes[T: type](record: type, description: str) -> Callable[[T], T]:
    """Declare the GraphQL type of a record's class, so an interface or a union can resolve it."""

    def declare(cls: Any) -> Any:
        cls.is_type_of = staticmethod(lambda value, _: isinstance(value, record))
        return strawberry.type(cls, description=description)

    return declare


def node_type[T: type](
    record: type, find: Lookup[Any] | Find, description: str
) -> Callable[[T], T]:
    """Declare a type that `node` can fetch."""

    def declare(cls: T) -> T:
        _NAMES[record] = cls.__name__
        FINDERS[cls.__name__] = (
            (lambda load, row_id: load.one(find, row_id)) if isinstance(find, Lookup) else find
        )
        return describes(record, description)(cls)

    return declare


@strawberry.interface(description="An object that `node` can fetch by its id.")
class Node:
    id = derived(
        strawberry.ID,
        "Opaque, unique on this server, and never used again.",
        lambda record: encode_id(_NAMES[type(record)], record.id),
    )
