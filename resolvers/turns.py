"""How many mutations one tenant may have under way."""

import asyncio
from contextlib import AbstractAsyncContextManager, nullcontext
from weakref import WeakValueDictionary

from schema.context import Context
from services.site import Site

MUTATIONS_AT_ONCE = 4
"""One that waits for a lock holds a connection meanwhile, and the other tenants need some too."""

_turns: WeakValueDictionary[tuple[Site, int], asyncio.Semaphore] = WeakValueDictionary()


def turn_to_write(context: Context) -> AbstractAsyncContextManager[None]:
    """A tenant is a whole tree of owners. Superadmins do not queue."""
    if (owner := context.viewer.owner) is None:
        return nullcontext()
    return _turns.setdefault((context.site, owner.line[0]), asyncio.Semaphore(MUTATIONS_AT_ONCE))
