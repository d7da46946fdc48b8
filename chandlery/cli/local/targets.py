"""The owners, repositories and versions that a command's arguments name."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from urllib.parse import quote

from loaders import owner, publication, repository
from loaders.batching.batches import Loaders
from models.errors import ErrorCode, Refusal, quoted
from models.owner import Owner
from models.repository import Repository, Version
from models.token import OPERATOR
from services.owners.owner import create_owner, delete_owner
from services.site import Site
from services.writes import write


async def named_owner(load: Loaders, key: str) -> Owner:
    if found := await load.one(owner.BY_KEY, key):
        return found
    raise Refusal(ErrorCode.NOT_FOUND, None, f"There is no owner {quoted(key)}.")


async def named_repository(load: Loaders, owner_key: str, name: str) -> Repository:
    holder = await named_owner(load, owner_key)
    if found := await load.one(repository.BY_NAME, holder.id, name):
        return found
    message = f"{quoted(owner_key)} has no repository {quoted(name)}."
    raise Refusal(ErrorCode.NOT_FOUND, None, message)


async def numbered_version(load: Loaders, holder: Repository, number: int) -> Version:
    if found := await load.one(repository.VERSION_BY_NUMBER, holder.id, number):
        return found
    raise Refusal(ErrorCode.NOT_FOUND, None, f"{quoted(holder.name)} has no version {number}.")


async def served_paths(load: Loaders, owner_key: str, version_id: int) -> list[str]:
    """Where on the server a version can be downloaded."""
    serving = await load.everything(publication.DISTRIBUTIONS_OF_VERSION, (version_id,))
    return [quote(f"/content/{owner_key}/{one.base_path}/") for one in serving]


@asynccontextmanager
async def ensuring_owner(
    site: Site, key: str, may_create: bool, dry_run: bool
) -> AsyncIterator[None]:
    """See that the owner exists. One that is made here is kept only if a real run succeeds."""
    missing = await Loaders(site.database, OPERATOR).one(owner.BY_KEY, key) is None
    if missing and not may_create:
        message = f"There is no owner {quoted(key)}. Add --create-owner to create it."
        raise Refusal(ErrorCode.NOT_FOUND, None, message)
    if missing:
        await write(site, OPERATOR, lambda tx: create_owner(tx, key), {"key": key})
    keep = False
    try:
        yield
        keep = not dry_run
    finally:
        if missing and not keep:
            # It stays if somebody has put it to use meanwhile.
            with suppress(Refusal):
                await write(site, OPERATOR, lambda tx: delete_owner(tx, key, cascade=False))
