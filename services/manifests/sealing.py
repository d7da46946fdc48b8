"""Uploaded manifests hold private keys, so an import leaves only an encrypted copy.

To seal an upload is to replace it with that copy. The copy is a stored file like any other, which
its owner has under the digest `sealed:SHA256`.
Backups, checks and cleanups therefore need no rule of their own for it.
"""

from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from functools import partial

from sqlalchemy import exists, select

from models.base import now
from models.errors import ErrorCode, Refusal
from models.file import CLEAR_DIGEST, SEALED, files, owner_files
from models.job import JobKind, jobs
from models.job_arguments import ManifestImportArguments
from models.owner import Owner
from models.repository import FILE_OF_UNIT
from models.sql import Condition, among
from models.token import OPERATOR
from services.file import (
    hold_off_cleanup,
    lock_for_cleanup,
    record_file,
    require_upload,
    sweep_files,
    unsealed,
)
from services.inputs import checked_sha256
from services.site import Site, Transaction
from services.storage.store import SpooledFile

_IS_CONTENT = exists().where(FILE_OF_UNIT)


async def require_manifest_upload(tx: Transaction, owner: Owner, upload: str) -> str:
    """Like `require_upload`, but an upload that has been sealed is not decrypted again."""
    sha256 = checked_sha256("upload", upload)
    await hold_off_cleanup(tx, owner.id)
    if await tx.execute(
        owner_files.update().where(_copies(owner.id, sha256)).values(touched_at=now())
    ):
        return sha256
    return await require_upload(tx, owner, upload, "upload")


@asynccontextmanager
async def opened_and_sealed(site: Site, owner_id: int, sha256: str) -> AsyncIterator[SpooledFile]:
    """Yield a temporary, unencrypted copy of an upload, and seal the one in the store."""
    async with AsyncExitStack() as stack:
        try:
            file = await stack.enter_async_context(_opened(site, owner_id, sha256))
        except FileNotFoundError:
            # A cleanup has sealed the upload meanwhile, so this finds the encrypted copy.
            file = await stack.enter_async_context(_opened(site, owner_id, sha256))
        await _seal(site, owner_id, file)
        yield file


async def seal_leftovers(site: Site, owner_id: int) -> None:
    """Seal the owner's manifests that are still unencrypted in the store.

    An older release or a canceled job may have left one. So may a repository that had the file as
    content, since such a file is not sealed.
    """
    for sha256 in await site.transact(OPERATOR, partial(_leftovers, owner_id)):
        # A file that is missing is for `chandlery check` to report.
        with suppress(FileNotFoundError):
            async with site.store.spool(site.store.read(sha256)) as file:
                await _seal(site, owner_id, file)


async def _leftovers(owner_id: int, tx: Transaction) -> list[str]:
    imports = (jobs.c.owner_id == owner_id, jobs.c.kind == JobKind.MANIFEST_IMPORT)
    asked = await tx.scalars(select(jobs.c.arguments).where(*imports))
    mine = owner_files.c.owner_id == owner_id
    sealed = select(CLEAR_DIGEST).where(mine, owner_files.c.digest.startswith(SEALED))
    uploads = (ManifestImportArguments(**arguments).upload for arguments in asked)
    digests = {*(f"sha256:{upload}" for upload in uploads), *await tx.scalars(sealed)}
    clear = select(owner_files.c.sha256).where(mine, among(owner_files.c.digest, digests))
    return await tx.scalars(clear.where(~_IS_CONTENT))


def _copies(owner_id: int, sha256: str) -> Condition:
    """A condition for the owner's unencrypted and sealed copies of an upload."""
    digests = (f"sha256:{sha256}", SEALED + sha256)
    return (owner_files.c.owner_id == owner_id) & owner_files.c.digest.in_(digests)


@asynccontextmanager
async def _opened(site: Site, owner_id: int, sha256: str) -> AsyncIterator[SpooledFile]:
    copies = select(owner_files.c.sha256).where(_copies(owner_id, sha256))
    stored = await site.transact(OPERATOR, lambda tx: tx.scalars(copies))
    if not stored:
        raise Refusal(ErrorCode.NOT_FOUND, "upload", f"The upload {sha256} has been deleted.")
    # An unencrypted copy is preferred, so that uploading again helps if the secret key is lost.
    async with (
        site.store.spool(site.store.read(sha256))
        if sha256 in stored
        else unsealed(site, stored[0], sha256)
    ) as file:
        yield file


async def _seal(site: Site, owner_id: int, file: SpooledFile) -> None:
    mine = owner_files.c.owner_id == owner_id
    to_seal = (mine, owner_files.c.digest == f"sha256:{file.sha256}", ~_IS_CONTENT)

    async def replace(sealed: SpooledFile, tx: Transaction) -> list[str]:
        """Swap the owner's file for the sealed one, and return the files that may be unused."""
        await lock_for_cleanup(tx, owner_id)
        await record_file(tx, sealed)
        removal = owner_files.delete().where(*to_seal).returning(owner_files.c.touched_at)
        if (touched_at := await tx.scalar(removal)) is None:
            return [sealed.sha256]
        earlier = owner_files.delete().where(mine, owner_files.c.digest == SEALED + file.sha256)
        replaced = await tx.scalars(earlier.returning(owner_files.c.sha256))
        await tx.insert_many(
            owner_files,
            ("owner_id", "digest", "sha256", "size", "touched_at"),
            [(owner_id, SEALED + file.sha256, sealed.sha256, sealed.size, touched_at)],
        )
        return replaced

    unused = [file.sha256]
    if await site.transact(OPERATOR, lambda tx: tx.count(owner_files, *to_seal)):
        async with site.store.spool(site.vault.seal_stream(file.chunks())) as sealed:
            await site.store.put(sealed)
            unused += await site.transact(OPERATOR, partial(replace, sealed))
    # Sweep even if the upload was sealed already, as that attempt may have been killed right here.
    await sweep_files(site, among(files.c.sha256, unused))
