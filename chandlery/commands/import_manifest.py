"""`chandlery import-manifest`."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from chandlery.commands.jobs import run_with_progress
from chandlery.commands.running import site_command
from chandlery.commands.terminal import say
from loaders import owner, pool, product
from loaders.batches import Loaders
from models.errors import ErrorCode, Refusal, invalid, quoted
from models.job import Job
from models.token import OPERATOR
from services.file import upload
from services.manifest import request_import
from services.owner import create_owner, delete_owner
from services.site import Site

_CHUNK_BYTES = 2**20


@site_command
async def import_manifest(site: Site, owner_key: str, path: Path, may_create: bool) -> None:
    with _open(path) as file:
        async with _owner(site, owner_key, may_create):
            sha256, _ = await upload(site, OPERATOR, owner_key, _chunks(file), path.stat().st_size)
            job = await run_with_progress(site, lambda tx: request_import(tx, owner_key, sha256))
    say(f"Imported {path.name} into {quoted(owner_key)}.")
    await _summarise(Loaders(site.database, OPERATOR), job)


def _open(path: Path) -> BinaryIO:
    try:
        return path.open("rb")
    except OSError as error:
        raise invalid(None, f"Cannot read {path}: {error.strerror}.") from None


async def _chunks(file: BinaryIO) -> AsyncIterator[bytes]:
    while chunk := await asyncio.to_thread(file.read, _CHUNK_BYTES):
        yield chunk


@asynccontextmanager
async def _owner(site: Site, key: str, may_create: bool) -> AsyncIterator[None]:
    """See that the owner exists. One that is made here is kept only if the block succeeds."""
    missing = await Loaders(site.database, OPERATOR).one(owner.BY_KEY, key) is None
    if missing and not may_create:
        message = f"There is no owner {quoted(key)}. Add --create-owner to create it."
        raise Refusal(ErrorCode.NOT_FOUND, None, message)
    if missing:
        await site.transact(OPERATOR, lambda tx: create_owner(tx, key))
    try:
        yield
    except BaseException:
        if missing:
            # It stays if somebody has put it to use meanwhile.
            with suppress(Refusal):
                await site.transact(OPERATOR, lambda tx: delete_owner(tx, key, cascade=False))
        raise


async def _summarise(load: Loaders, job: Job) -> None:
    report, parent = job.report, (job.owner_id,)
    for label, count, note in (
        ("Pools", await load.count(pool.OF_OWNER, parent), f"{report.pools_created:,} new"),
        (
            "Products",
            await load.count(product.OF_OWNER, parent),
            f"{report.products_changed:,} new or changed",
        ),
        ("Content sets", await load.count(product.CONTENT_SETS_OF_OWNER, parent), ""),
        ("Warnings", len(job.warnings or ()), ""),
    ):
        say(f"  {label:<12} {count:>7,}  {note}".rstrip())
