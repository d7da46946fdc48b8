"""Uploads, and an owner's right to use a stored file."""

from collections.abc import AsyncIterable, AsyncIterator, Mapping

from models.base import now
from models.errors import ErrorCode, Refusal
from models.file import files, owner_files
from models.owner import Owner
from models.token import Viewer
from services.access import find_owner
from services.checks import checked_sha256
from services.site import Site, Transaction


async def upload(
    site: Site,
    actor: Viewer,
    owner_key: str,
    chunks: AsyncIterable[bytes],
    declared_size: int | None = None,
) -> tuple[str, int]:
    """Store a stream for an owner, and answer with its SHA-256 and its size."""

    def require_room(size: int) -> None:
        if size > site.limits.max_upload_bytes:
            raise site.limits.exceeded("max_upload_bytes", None, "The upload is too large")

    async def bounded() -> AsyncIterator[bytes]:
        size = 0
        async for chunk in chunks:
            require_room(size := size + len(chunk))
            yield chunk

    async def record(tx: Transaction) -> None:
        await grant_files(tx, (await find_owner(tx, owner_key)).id, {file.sha256: file.size})

    # Refuse before the bytes arrive, where that is possible.
    await site.transact(actor, lambda tx: find_owner(tx, owner_key))
    require_room(declared_size or 0)
    async with site.store.spool(bounded()) as file:
        await site.store.put(file)
    await site.transact(actor, record)
    return file.sha256, file.size


async def grant_files(tx: Transaction, owner_id: int, sizes: Mapping[str, int]) -> None:
    """Record that an owner has shown the bytes of these stored files."""
    moment, digests = now(), sorted(sizes)
    await tx.insert_many(
        files,
        ("sha256", "size", "touched_at"),
        [(sha256, sizes[sha256], moment) for sha256 in digests],
        unique=["sha256"],
        overwrite=["touched_at"],
    )
    await tx.insert_many(
        owner_files,
        ("owner_id", "sha256", "touched_at"),
        [(owner_id, sha256, moment) for sha256 in digests],
        unique=("owner_id", "sha256"),
        overwrite=["touched_at"],
    )


async def require_upload(tx: Transaction, owner: Owner, upload: str, field: str) -> str:
    sha256 = checked_sha256(field, upload)
    mine = (owner_files.c.owner_id == owner.id, owner_files.c.sha256 == sha256)
    if not await tx.execute(owner_files.update().where(*mine).values(touched_at=now())):
        message = f"There is no upload {sha256}. Send the file to /uploads/{owner.key} first."
        raise Refusal(ErrorCode.NOT_FOUND, field, message)
    return sha256
