"""Blocking work, kept off the event loop."""

import asyncio
from collections.abc import AsyncIterator, Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager
from contextvars import copy_context
from weakref import WeakKeyDictionary

_MOST_THREADS = 128
"""Enough for several in each running job. A thread is started only when all others are busy."""

# Not the loop's default pool: that has 6 threads on 2 cores, and requests and DNS need them.
_pools: WeakKeyDictionary[asyncio.AbstractEventLoop, ThreadPoolExecutor] = WeakKeyDictionary()


async def in_thread[**P, T](function: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
    """Call a function in a thread. If cancelled, still wait for it: it may use open files."""
    loop = asyncio.get_running_loop()
    if loop not in _pools:
        _pools[loop] = ThreadPoolExecutor(_MOST_THREADS, "work")

    def call() -> T:
        try:
            return function(*args, **kwargs)
        except StopIteration as stop:
            # A future cannot hold this one, and would never end.
            raise RuntimeError("A function in a thread raised StopIteration.") from stop

    work = loop.run_in_executor(_pools[loop], copy_context().run, call)
    try:
        return await asyncio.shield(work)
    except asyncio.CancelledError:
        await asyncio.gather(work, return_exceptions=True)
        raise


async def each_in_thread[T](items: Iterator[T]) -> AsyncIterator[T]:
    """Advance a blocking iterator in threads. It must never yield None."""
    while (item := await in_thread(lambda: next(items, None))) is not None:
        yield item


@asynccontextmanager
async def one_ahead[T](items: AsyncIterator[T]) -> AsyncIterator[AsyncIterator[T]]:
    """Prefetch each item while the caller works on the one before. No item may be None."""

    async def following() -> T | None:
        return await anext(items, None)

    coming = asyncio.create_task(following())

    async def each() -> AsyncIterator[T]:
        nonlocal coming
        while (item := await coming) is not None:
            coming = asyncio.create_task(following())
            yield item

    try:
        yield each()
    finally:
        coming.cancel()
        await asyncio.gather(coming, return_exceptions=True)
