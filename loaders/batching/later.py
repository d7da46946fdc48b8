"""Values that may still have to be loaded."""

from collections.abc import Awaitable, Callable, Generator, Sequence
from typing import Any


class Later[R]:
    """An awaitable that applies a function to the result of a load that has started.

    A coroutine could do the same, but would need a task for each value.
    """

    __slots__ = ("_function", "_load")

    def __init__[T](self, load: Awaitable[T], function: Callable[[T], R]) -> None:
        self._load = load
        self._function = function

    def __await__(self) -> Generator[Any, None, R]:
        return self._function((yield from self._load.__await__()))


def then[T, R](value: Awaitable[T] | T, function: Callable[[T], R]) -> Awaitable[R] | R:
    """Apply a function to a value now, or when it has been loaded."""
    return Later(value, function) if hasattr(value, "__await__") else function(value)


def only[T](column: Sequence[T]) -> T:
    """The single value of a column. If that value is an exception, it is raised."""
    [value] = column
    if isinstance(value, Exception):
        raise value
    return value
