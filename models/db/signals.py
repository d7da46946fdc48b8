"""Waking the tasks that wait for a change in the database."""

import asyncio
from collections import defaultdict
from collections.abc import AsyncGenerator, Iterable
from contextlib import suppress

_POLL_SECONDS = 0.5
_RELAYED_POLL_SECONDS = 5


class Signals:
    """A signal carries no data and may be spurious: whoever wakes reads the database again."""

    def __init__(self) -> None:
        self._waiting: dict[str, set[asyncio.Event]] = defaultdict(set)
        self.relayed = False
        """Whether other processes' signals arrive here too, so that polling is only a fallback."""

    def send(self, topics: Iterable[str]) -> None:
        for topic in topics:
            for event in self._waiting.get(topic, ()):
                event.set()

    async def watch(self, topic: str, poll_seconds: float | None = None) -> AsyncGenerator[None]:
        """Yield at once, at each signal, and at intervals to catch other processes' changes."""
        event = asyncio.Event()
        self._waiting[topic].add(event)
        try:
            while True:
                event.clear()
                yield
                usual = _RELAYED_POLL_SECONDS if self.relayed else _POLL_SECONDS
                with suppress(TimeoutError):
                    async with asyncio.timeout(poll_seconds or usual):
                        await event.wait()
        finally:
            self._waiting[topic].discard(event)
            if not self._waiting[topic]:
                del self._waiting[topic]
