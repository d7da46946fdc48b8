"""A dataloader for many keys at a time: a future for each key would cost more than its row."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from functools import cached_property
from itertools import chain, filterfalse

from loaders.batching.shared_loader import SharedLoader


class ColumnLoader[K, V]:
    """Loads lists of keys. Lists that are asked for together share a read; no key is read twice."""

    def __init__(self, read: Callable[[list[K]], Awaitable[Sequence[V]]]) -> None:
        self._read = read
        self.known: dict[K, V] = {}

    def prime(self, key: K, value: V) -> None:
        self.known[key] = value

    def load(self, keys: Sequence[K]) -> Awaitable[list[V]]:
        return self._loader.load(keys)

    def get(self, keys: Sequence[K]) -> Awaitable[list[V]] | list[V]:
        """Like `load`, but gives the list itself if all the keys are cached."""
        try:
            return list(map(self.known.__getitem__, keys))
        except KeyError:
            return self.load(keys)

    @cached_property
    def _loader(self) -> SharedLoader[Sequence[K], list[V]]:
        # The closure avoids `self`: a reference cycle would keep the rows until a collection.
        read, known, reading = self._read, self.known, asyncio.Lock()

        async def read_columns(columns: list[Sequence[K]]) -> list[list[V]]:
            # Wait for an earlier read, which may be loading the same keys.
            async with reading:
                if missing := list(filterfalse(known.__contains__, dict.fromkeys(chain(*columns)))):
                    known.update(zip(missing, await read(missing), strict=True))
            return [list(map(known.__getitem__, keys)) for keys in columns]

        return SharedLoader(read_columns, cache=False)
