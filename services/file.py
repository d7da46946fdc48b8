"""Uploads, and an owner's right to use a stored file."""

from collections.abc import AsyncIterable, AsyncIterator, Collection, Mapping
from contextlib import asynccontextmanager

from sqlalchemy import select

from models.base import now
from models.db.connection import excluding, keeping
from models.errors import ErrorCode, Refusal
from models.file import SEALED, StoredFile, files, owner_files
from models.owner import Owner, owners
from models.publication import USES_OF_FILE
from models.sql import Condition, among
from models.token import OPERATOR, Viewer
from services.access import find_owner
from services.inputs import checked_sha256
from services.site import Site, Transaction
from services.storage.store import SpooledFile
from services.writes import write

_FILES_AT_ONCE = 500


async def upload(
    site: Site,
    actor: Viewer,
    owner_key: str,
    chunks: AsyncIterable[bytes],
    declared_size: int | None = None,
) -> StoredFile:
    """Store a stream for an owner. The tenant's turn is not held while the bytes arrive."""

    def require_room(size: int) -> None:
        if size > site.limits.max_upload_bytes:
            raise site.limits.exceeded("max_upload_bytes", None, "The upload is too large")

    async def bounded() -> AsyncIterator[bytes]:
        size = 0
        async for chunk in chunks:
            require_room(size := size + len(chunk))
            yield chunk

    # Refuse before the bytes arrive, where that is possible.
    owner = await write(site, actor, lambda tx: find_owner(tx, owner_key), {"owner_key": owner_key})
    require_room(declared_size or 0)
    async with site.store.spool(bounded()) as file:
        return await keep_file(site, owner.id, file, actor=actor)


async def keep_file(
    site: Site,
    owner_id: int,
    file: SpooledFile,
    digest: str | None = None,
    *,
    actor: Viewer = OPERATOR,
) -> StoredFile:
    """Store a file whose bytes an owner has shown, under the digest that it was checked against."""
    await site.store.put(file)
    await write(site, actor, lambda tx: grant_file(tx, owner_id, file, digest))
    return StoredFile(file.sha256, file.size)


async def grant_file(
    tx: Transaction, owner_id: int, file: SpooledFile, digest: str | None = None
) -> None:
    await grant_files(tx, owner_id, {digest or f"sha256:{file.sha256}": file})


async def grant_files(tx: Transaction, owner_id: int, by_digest: Mapping[str, SpooledFile]) -> None:
    await hold_off_cleanup(tx, owner_id)
    await record_file(tx, *by_digest.values())
    moment = now()
    await tx.insert_many(
        owner_files,
        ("owner_id", "digest", "sha256", "size", "touched_at"),
        sorted((owner_id, key, one.sha256, one.size, moment) for key, one in by_digest.items()),
        unique=("owner_id", "digest"),
        overwrite=["touched_at"],
    )


async def record_file(tx: Transaction, *spooled: SpooledFile) -> None:
    """Give the files their rows. Put large ones into the store first, outside the transaction."""
    # Sorted as a cleanup locks them, so that the two cannot deadlock.
    distinct = dict(sorted({file.sha256: file for file in spooled}.items()))
    names, moment = ("sha256", "size", "touched_at"), now()
    rows = [(file.sha256, file.size, moment) for file in distinct.values()]
    await tx.insert_many(files, names, rows, unique=["sha256"], overwrite=names[1:])
    # A cleanup may have just deleted the same bytes. Now that the rows are ours, none can.
    sizes = zip(distinct.values(), await tx.site.store.sizes_of(distinct), strict=True)
    if lost := [file for file, size in sizes if size != file.size]:
        await tx.site.store.put(*lost)


async def files_of(
    tx: Transaction, owner_id: int, digests: Collection[str]
) -> dict[str, StoredFile]:
    """The owner's files among these digests. One that is sealed gets a decrypted copy."""
    await hold_off_cleanup(tx, owner_id)
    mine = select(*owner_files.c["digest", "sha256", "size"]).where(
        owner_files.c.owner_id == owner_id
    )
    rows = await tx.all(mine.where(among(owner_files.c.digest, digests)))
    found = {digest: StoredFile(sha256, size) for digest, sha256, size in rows}
    missing = (one for one in digests if one.startswith("sha256:") and one not in found)
    if wanted := [one.replace("sha256:", SEALED) for one in missing]:
        for digest, stored_as, _ in await tx.all(mine.where(among(owner_files.c.digest, wanted))):
            async with unsealed(tx.site, stored_as, digest.removeprefix(SEALED)) as file:
                await grant_file(tx, owner_id, file)
            found[f"sha256:{file.sha256}"] = StoredFile(file.sha256, file.size)
    return found


@asynccontextmanager
async def unsealed(site: Site, stored_as: str, sha256: str) -> AsyncIterator[SpooledFile]:
    """The upload `sha256`, from the encrypted copy that the store has as `stored_as`."""
    async with site.store.spool(site.vault.unseal_stream(site.store.read(stored_as))) as file:
        if file.sha256 != sha256:
            message = f"The sealed copy of the upload {sha256} is damaged. Upload the file again."
            raise Refusal(ErrorCode.INTERNAL, None, message)
        yield file


async def hold_off_cleanup(tx: Transaction, owner_id: int) -> None:
    """Wait for a cleanup of the owner's orphans to end, and keep the next from starting."""
    if not await tx.scalar(keeping(select(owners.c.id).where(owners.c.id == owner_id))):
        raise Refusal(ErrorCode.NOT_FOUND, "ownerKey", "The owner has been deleted.")


async def lock_for_cleanup(tx: Transaction, owner_id: int) -> None:
    await tx.all(excluding(select(owners.c.id).where(owners.c.id == owner_id)))


async def sweep_files(site: Site, chosen: Condition) -> tuple[int, int]:
    """Delete the chosen files that no owner and no publication has. Return count and bytes."""
    unused = [~use for use in USES_OF_FILE]

    async def sweep_some(tx: Transaction) -> dict[str, int]:
        some = select(files.c.sha256).where(chosen, *unused).order_by(files.c.sha256)
        locked = await tx.scalars(excluding(some.limit(_FILES_AT_ONCE)))
        # Checked again under the locks, which make anyone wait who stores the same file.
        deleted = files.delete().where(among(files.c.sha256, locked), *unused)
        sizes = await tx.pairs(deleted.returning(files.c.sha256, files.c.size))
        await site.store.delete(sizes)
        return sizes

    count = size = 0
    while sizes := await site.transact(OPERATOR, sweep_some):
        count, size = count + len(sizes), size + sum(sizes.values())
    return count, size


async def require_upload(tx: Transaction, owner: Owner, upload: str, field: str) -> str:
    sha256 = checked_sha256(field, upload)
    await files_of(tx, owner.id, [f"sha256:{sha256}"])
    mine = (owner_files.c.owner_id == owner.id, owner_files.c.digest == f"sha256:{sha256}")
    if not await tx.execute(owner_files.update().where(*mine).values(touched_at=now())):
        message = f"There is no upload {sha256}. Send the file to /uploads/{owner.key} first."
        raise Refusal(ErrorCode.NOT_FOUND, field, message)
    return sha256
