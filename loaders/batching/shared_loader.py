"""A dataloader whose results survive the cancellation of one of the tasks that wait for them.

aiodataloader has no way to choose the class of its futures, and `asyncio.shield` would add a second
future to every load. So this borrows `DataLoader.do_resolve_reject`, which is not documented, to
queue a future of our own.
"""

import asyncio
from collections.abc import Callable, Coroutine
from typing import Any

from aiodataloader import DataLoader


class _SharedFuture[V](asyncio.Future[V]):
    def cancel(self, msg: Any = None) -> bool:
        # The waiting task is still cancelled, at the moment that this future wakes it.
        return False

    def set_exception(self, exception: type | BaseException, /) -> None:
        if isinstance(exception, StopIteration):
            # A future refuses StopIteration, and `await` would take a subclass for the result.
            cause, exception = exception, RuntimeError("The read raised StopIteration.")
            exception.__cause__ = cause
        super().set_exception(exception)


class SharedLoader[K, V](DataLoader[K, V]):
    """All callers that load one key share a future, which cannot be cancelled.

    A field that fails cancels its sibling fields, and other fields may wait for the same keys.
    """

    def __init__(
        self,
        batch_load_fn: Callable[[list[K]], Coroutine[Any, Any, list[V]]] | None = None,
        *,
        cache: bool | None = None,
        max_batch_size: int | None = None,
    ) -> None:
        self._futures: dict[Any, asyncio.Future[V]] = {}
        super().__init__(
            batch_load_fn, cache=cache, max_batch_size=max_batch_size, cache_map=self._futures
        )

    def load(self, key: K) -> asyncio.Future[V]:
        future = self._futures.get(key) if self.cache else None
        if future is None:
            future = _SharedFuture(loop=self.loop)
            if self.cache:
                self._futures[key] = future
            self.do_resolve_reject(key, future)
        return future
