"""A dataloader for many keys at a time: a future for each key would cost more than its row."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from itertools import chain, filterfalse
from typing import Generic, TypeVar

from loaders.shared_loader import SharedLoader

K = TypeVar("K")
V = TypeVar("V")


class ColumnLoader(Generic[K, V]):
    """The columns of one level go out as one read, and no key is read twice."""

    def __init__(self, read: Callable[[list[K]], Awaitable[Sequence[V]]]) -> None:
        self._read = read
        self._known: dict[K, V] = {}
        self._loader: SharedLoader[Sequence[K], list[V]] | None = None
        self._reading = asyncio.Lock()

    def prime(self, key: K, value: V) -> None:
        self._known[key] = value

    def load(self, keys: Sequence[K]) -> Awaitable[list[V]]:
        if self._loader is None:
            self._loader = SharedLoader(self._read_columns, cache=False)
        return self._loader.load(keys)

    def get(self, keys: Sequence[K]) -> Awaitable[list[V]] | list[V]:
        """Like `load`, but at once if all are known."""
        try:
            return list(map(self._known.__getitem__, keys))
        except KeyError:
            return self.load(keys)

    async def _read_columns(self, columns: list[Sequence[K]]) -> list[list[V]]:
        known = self._known
        # The read before this one may be bringing the same keys.
        async with self._reading:
            if missing := list(filterfalse(known.__contains__, dict.fromkeys(chain(*columns)))):
                known.update(zip(missing, await self._read(missing), strict=True))
        return [list(map(known.__getitem__, keys)) for keys in columns]
