"""A dataloader whose results survive the cancellation of one of those who wait."""

import asyncio
from typing import Any

from aiodataloader import DataLoader


class _SharedFuture[V](asyncio.Future[V]):
    def cancel(self, msg: Any = None) -> bool:
        # The waiting task is cancelled all the same, when this wakes it.
        return False

    def set_exception(self, exception: type | BaseException, /) -> None:
        if isinstance(exception, StopIteration):
            # A future refuses it, and `await` would take a subclass of it for the result.
            cause, exception = exception, RuntimeError("The read raised StopIteration.")
            exception.__cause__ = cause
        super().set_exception(exception)


class SharedLoader[K, V](DataLoader[K, V]):
    """All who ask for a key share one future, and a failing field cancels its siblings' waits."""

    def load(self, key: K) -> asyncio.Future[V]:
        future = self._cache.get(key) if self.cache else None
        if future is None:
            future = _SharedFuture(loop=self.loop)
            if self.cache:
                self._cache[key] = future
            self.do_resolve_reject(key, future)
        return future
