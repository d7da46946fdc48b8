"""A dataloader for many keys at a time: a future for each key would cost more than its row."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from functools import cached_property
from itertools import chain, filterfalse

from loaders.batching.shared_loader import SharedLoader


class ColumnLoader[K, V]:
    """The columns of one level go out as one read, and no key is read twice."""

    def __init__(self, read: Callable[[list[K]], Awaitable[Sequence[V]]]) -> None:
        self._read = read
        self.known: dict[K, V] = {}

    def prime(self, key: K, value: V) -> None:
        self.known[key] = value

    def load(self, keys: Sequence[K]) -> Awaitable[list[V]]:
        return self._loader.load(keys)

    def get(self, keys: Sequence[K]) -> Awaitable[list[V]] | list[V]:
        """Like `load`, but at once if all are known."""
        try:
            return list(map(self.known.__getitem__, keys))
        except KeyError:
            return self.load(keys)

    @cached_property
    def _loader(self) -> SharedLoader[Sequence[K], list[V]]:
        # Without `self`: in a cycle, the rows would stay until the garbage collector came by.
        read, known, reading = self._read, self.known, asyncio.Lock()

        async def read_columns(columns: list[Sequence[K]]) -> list[list[V]]:
            # The read before this one may be bringing the same keys.
            async with reading:
                if missing := list(filterfalse(known.__contains__, dict.fromkeys(chain(*columns)))):
                    known.update(zip(missing, await read(missing), strict=True))
            return [list(map(known.__getitem__, keys)) for keys in columns]

        return SharedLoader(read_columns, cache=False)
