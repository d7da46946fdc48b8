"""The guard that every write passes, whichever route or command asks for it."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from contextlib import AbstractAsyncContextManager, nullcontext
from dataclasses import fields, is_dataclass
from typing import TypeVar
from weakref import WeakValueDictionary

from pydantic.alias_generators import to_camel

from models.errors import invalid
from models.sizes import require_within_limits
from models.token import Viewer
from services.site import Site, Transaction

T = TypeVar("T")

WRITES_AT_ONCE = 4
"""A write that waits for a lock holds a connection, and the other tenants need some too."""

_turns: WeakValueDictionary[tuple[Site, int], asyncio.Semaphore] = WeakValueDictionary()


async def write(
    site: Site, actor: Viewer, work: Callable[[Transaction], Awaitable[T]], given: object = None
) -> T:
    """Check the role and the caller's input in `given`, wait for the tenant's turn, and commit."""
    admit(actor, given)
    require_within_limits(site.limits, given)
    async with turn_to_write(site, actor):
        return await site.transact(actor, work)


def admit(actor: Viewer, given: object) -> None:
    """The checks of the role and for NULs alone, for a route that must make them before its own."""
    actor.require_writer()
    require_no_nul(given)


def turn_to_write(site: Site, actor: Viewer) -> AbstractAsyncContextManager[None]:
    """A tenant is a whole tree of owners. Superadmins do not queue."""
    if actor.owner is None:
        return nullcontext()
    return _turns.setdefault((site, actor.owner.line[0]), asyncio.Semaphore(WRITES_AT_ONCE))


def require_no_nul(value: object, path: str = "") -> None:
    """PostgreSQL cannot store a NUL, so no text with one goes further than this."""
    if isinstance(value, str):
        if "\0" in value:
            raise invalid(path, f"{path} holds a NUL character.")
    elif isinstance(value, list | tuple):
        for index, item in enumerate(value):
            require_no_nul(item, f"{path}.{index}")
    elif isinstance(value, Mapping):
        for name, item in value.items():
            require_no_nul(item, f"{path}.{to_camel(name)}".lstrip("."))
    elif is_dataclass(value):
        require_no_nul({one.name: getattr(value, one.name) for one in fields(value)}, path)
