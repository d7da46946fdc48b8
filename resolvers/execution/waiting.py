"""Waiting for the values of a column."""

import asyncio
from collections.abc import Sequence
from functools import cache
from types import CoroutineType
from typing import Any

from resolvers.execution.columns import Values


@cache
def is_pending_or_error(kind: type) -> bool:
    """Whether values of this type are awaitables or exceptions."""
    return hasattr(kind, "__await__") or issubclass(kind, Exception)


async def awaited(values: Values) -> list[Any]:
    """Await the values that are awaitable. One that fails is replaced by its exception."""
    # All must have started before the first is waited for, or each would be a batch of its own.
    started = [asyncio.create_task(one) if type(one) is CoroutineType else one for one in values]
    results = []
    for value in started:
        try:
            results.append(await value if hasattr(value, "__await__") else value)
        except Exception as error:
            results.append(error)
    return results


async def together(coroutines: list[Any]) -> Sequence[Any]:
    """Like `asyncio.gather`, but all coroutines end before the first failure is raised."""
    if len(coroutines) == 1:
        return [await coroutines[0]]
    results = await asyncio.gather(*coroutines, return_exceptions=True)
    for result in results:
        if isinstance(result, BaseException):
            raise result
    return results
