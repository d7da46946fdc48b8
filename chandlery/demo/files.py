"""Putting the demo's files into the store."""

from collections.abc import AsyncIterator, Mapping

from services.storage.store import FileStore, SpooledFile


async def store_files[K](store: FileStore, contents: Mapping[K, bytes]) -> dict[K, SpooledFile]:
    return {key: await _store(store, data) for key, data in contents.items()}


async def _store(store: FileStore, data: bytes) -> SpooledFile:
    async def chunks() -> AsyncIterator[bytes]:
        yield data

    async with store.spool(chunks()) as file:
        await store.put(file)
    return file
