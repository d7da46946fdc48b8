"""A process's cache of shared instances.

An instance never changes and its id is never used again, so nothing here can go stale. Whether an
owner has an instance is read from its mapping each time.
"""

import asyncio
from collections import OrderedDict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple
from weakref import WeakKeyDictionary

import orjson

from formats.subscriptions.catalogue import ContentSetData, ProductData
from loaders.reads import BY_NUMBER, RowsChanged
from models.db.database import Database
from models.product import CONTENT_SETS, PRODUCTS, CatalogueKind
from models.sql import rows_for_each

Data = ProductData | ContentSetData

MOST_BYTES = 32 * 2**20
"""The size of each kind's cache, counted as JSON. In memory it takes about five times as much."""
_JSON_OVERHEAD_BYTES = 300

_PARSERS: dict[CatalogueKind, Callable[[str], Data]] = {
    PRODUCTS: ProductData.from_json,
    CONTENT_SETS: ContentSetData.from_json,
}


class CachedJson(NamedTuple):
    """A serialised part of a response that depends only on one instance."""

    json: orjson.Fragment
    size: int
    objects: int
    """How many objects it counts for in a response's budget."""


@dataclass(slots=True)
class _Entry:
    data: Data
    size: int
    json: dict[bytes, CachedJson] = field(default_factory=dict)
    """By the digest of the selection."""


class InstanceCache:
    """The instances of one kind, by id. The least recently used are evicted first."""

    def __init__(self, kind: CatalogueKind, dialect: str, most_bytes: int = MOST_BYTES) -> None:
        table = kind.instances
        self._statement = rows_for_each(
            dialect,
            BY_NUMBER,
            table=table,
            source=table,
            columns=[table.c.id, table.c.data],
            where=table.c.id == BY_NUMBER.c.id,
        )
        self._parse = _PARSERS[kind]
        self._room = most_bytes
        self._entries: OrderedDict[int, _Entry] = OrderedDict()
        self._filling = asyncio.Lock()

    async def get(self, database: Database, instance_ids: Iterable[int]) -> dict[int, Data]:
        found: dict[int, Data] = {}
        if missing := self._take(set(instance_ids), found):
            # While this task waits for the lock, another may read the same instances.
            async with self._filling:
                if missing := self._take(missing, found):
                    await self._read(database, missing, found)
        return found

    def find_json(self, instance_ids: Iterable[int], selection: bytes) -> list[CachedJson | None]:
        entries = map(self._entries.get, instance_ids)
        return [entry.json.get(selection) if entry else None for entry in entries]

    def store_json(self, instance_id: int, selection: bytes, cached: CachedJson) -> None:
        """The JSON counts towards its instance's size, and is evicted with the instance."""
        entry = self._entries.get(instance_id)
        if entry and selection not in entry.json:
            entry.json[selection] = cached
            size = cached.size + _JSON_OVERHEAD_BYTES
            entry.size += size
            self._room -= size
            self._evict()

    def _take(self, wanted: set[int], found: dict[int, Data]) -> set[int]:
        """Put the cached instances into `found`, and return the ids of the others."""
        for instance_id in wanted:
            if entry := self._entries.get(instance_id):
                self._entries.move_to_end(instance_id)
                found[instance_id] = entry.data
        return wanted - found.keys()

    async def _read(self, database: Database, missing: set[int], found: dict[int, Data]) -> None:
        rows = await database.fetch(self._statement, {"rows": [[one] for one in missing]})
        if len(rows) < len(missing):
            raise RowsChanged
        for _, instance_id, json in rows:
            found[instance_id] = data = self._parse(json)
            self._entries[instance_id] = _Entry(data, len(json))
            self._room -= len(json)
        self._evict()

    def _evict(self) -> None:
        while self._room < 0:
            self._room += self._entries.popitem(last=False)[1].size


_caches: WeakKeyDictionary[Database, dict[CatalogueKind, InstanceCache]] = WeakKeyDictionary()


def cache_of(database: Database, kind: CatalogueKind) -> InstanceCache:
    if database not in _caches:
        _caches[database] = {one: InstanceCache(one, database.dialect) for one in _PARSERS}
    return _caches[database][kind]
