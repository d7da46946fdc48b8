"""Putting the demo's files into the store."""

from collections.abc import AsyncIterator, Mapping

from services.storage.store import FileStore, Spooled


async def store_files[K](store: FileStore, contents: Mapping[K, bytes]) -> dict[K, Spooled]:
    return {key: await _store(store, data) for key, data in contents.items()}


async def _store(store: FileStore, data: bytes) -> Spooled:
    async def chunks() -> AsyncIterator[bytes]:
        yield data

    async with store.spool(chunks()) as file:
        await store.put(file)
    return file
