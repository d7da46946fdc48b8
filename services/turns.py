"""Limiting how much of a kind of work each tenant does at once."""

import asyncio
from weakref import WeakValueDictionary

from models.token import Viewer


class TenantTurns:
    """A semaphore for each tenant, which is a whole tree of owners."""

    def __init__(self, at_once: int) -> None:
        self._at_once = at_once
        # A tenant's semaphore is dropped when nobody holds it or waits for it.
        self._semaphores: WeakValueDictionary[int | None, asyncio.Semaphore] = WeakValueDictionary()

    def of(self, actor: Viewer) -> asyncio.Semaphore:
        """All superadmins count as one tenant."""
        tenant = actor.owner.lineage_ids[0] if actor.owner else None
        return self._semaphores.setdefault(tenant, asyncio.Semaphore(self._at_once))
