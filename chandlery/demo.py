"""The example data of `serve --demo`. GraphiQL's example tabs rely on its keys and numbers."""

from collections.abc import AsyncIterator, Mapping

from loaders.batches import Loaders
from loaders.owner import BY_KEY
from models.token import OPERATOR
from services.content_set import create_content_set
from services.file import grant_file
from services.modify import modify_repository
from services.owner import create_owner
from services.pool import create_pool, split_pool
from services.product import create_product
from services.repository import create_repository
from services.site import Site, Transaction
from services.store import FileStore, Spooled
from services.version import update_version

_CONTENT_SETS = {
    "os-base": "Server OS (base)",
    "os-updates": "Server OS (updates)",
    "db-server": "Database Server",
}

_VERSIONS: list[dict[str, str | None]] = [
    {
        "README.txt": "Tools for Acme's servers.\n",
        "bin/backup.sh": '#!/bin/sh\ntar -cf backup.tar "$@"\n',
        "bin/old-report.sh": "#!/bin/sh\nuptime\n",
    },
    {
        "bin/backup.sh": '#!/bin/sh\ntar -czf backup.tar.gz "$@"\n',
        "bin/restore.sh": "#!/bin/sh\ntar -xzf backup.tar.gz\n",
    },
    {
        "bin/old-report.sh": None,
        "etc/tools.conf": "keep_backups = 7\n",
    },
]
"""What each version of `tools` changes: a path's new text, or None to remove it."""

_STABLE_VERSION = 2


async def add_demo(site: Site) -> None:
    """Add all of it or none of it, unless there is an owner `acme`."""
    if await Loaders(site.database, OPERATOR).one(BY_KEY, "acme"):
        return
    texts = [text for changes in _VERSIONS for text in changes.values() if text]
    files = {text: await _store(site.store, text) for text in texts}

    async def fill(tx: Transaction) -> None:
        acme_id = await _add_owners(tx)
        await _add_catalogues(tx)
        await _add_pools(tx)
        for file in files.values():
            await grant_file(tx, acme_id, file)
        await _add_repository(tx, files)

    await site.transact(OPERATOR, fill)


async def _store(store: FileStore, text: str) -> Spooled:
    async def chunks() -> AsyncIterator[bytes]:
        yield text.encode()

    async with store.spool(chunks()) as file:
        await store.put(file)
    return file


async def _add_owners(tx: Transaction) -> int:
    """Answer with the id of `acme`."""
    acme_id = await create_owner(tx, "acme", "Acme")
    await create_owner(tx, "acme-eu", "Acme Europe", "acme")
    await create_owner(tx, "acme-eu-berlin", "Acme Berlin", "acme-eu")
    await create_owner(tx, "acme-us", "Acme United States", "acme")
    await create_owner(tx, "globex", "Globex")
    return acme_id


async def _add_catalogues(tx: Transaction) -> None:
    # The two owners say the same, so they share the instances.
    for owner_key in ("acme", "globex"):
        for key, name in _CONTENT_SETS.items():
            await create_content_set(
                tx,
                owner_key,
                key,
                type="yum",
                label=f"{key}-rpms",
                name=name,
                vendor="Example Software",
                content_url=f"/content/{key}/$basearch",
                arches=["aarch64", "x86_64"],
            )
        await create_product(
            tx,
            owner_key,
            "server-os",
            "Server OS",
            attributes=[("arch", "aarch64,x86_64"), ("version", "9")],
            contents=[("os-base", True), ("os-updates", True)],
        )
    await create_product(tx, "acme", "database", "Database", contents=[("db-server", True)])
    await create_product(tx, "acme", "support", "Support")


async def _add_pools(tx: Transaction) -> None:
    servers = await create_pool(tx, "acme", "server-os", 1000, provided_product_ids=["database"])
    europe = await split_pool(tx, servers, "acme-eu", 300)
    await split_pool(tx, europe, "acme-eu-berlin", 100)
    await split_pool(tx, servers, "acme-us", 200)
    await create_pool(tx, "acme", "support", unlimited=True)
    await create_pool(tx, "globex", "server-os", 25)


async def _add_repository(tx: Transaction, files: Mapping[str, Spooled]) -> None:
    tools = await create_repository(tx, "acme", "tools", "Scripts for Acme's servers")
    for number, changes in enumerate(_VERSIONS, 1):
        added = {path: files[text] for path, text in changes.items() if text}
        version_id, _ = await modify_repository(
            tx,
            tools,
            add=[(path, file.sha256, file.size) for path, file in added.items()],
            remove_paths=changes.keys() - added.keys(),
        )
        if number == _STABLE_VERSION:
            await update_version(tx, version_id, labels=[("stage", "stable")], pinned=True)
