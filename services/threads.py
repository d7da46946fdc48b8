"""Blocking work, kept off the event loop."""

import asyncio
from collections.abc import AsyncIterator, Callable, Iterator
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")


async def in_thread(function: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
    """A thread cannot be cancelled. So wait for it, before the caller closes what it is using."""
    work = asyncio.ensure_future(asyncio.to_thread(function, *args, **kwargs))
    try:
        return await asyncio.shield(work)
    except asyncio.CancelledError:
        await asyncio.gather(work, return_exceptions=True)
        raise


async def each_in_thread(items: Iterator[T]) -> AsyncIterator[T]:
    """For an iterator that blocks, and never yields None."""
    while (item := await in_thread(lambda: next(items, None))) is not None:
        yield item
