"""Owners and repositories that a command creates, and deletes again unless it succeeds."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine
from contextlib import AbstractAsyncContextManager, asynccontextmanager, suppress
from typing import Any

from chandlery.cli.client.documents import Layout, Mutation, Read, deletion
from chandlery.cli.client.finding import OWNER_BY_KEY
from chandlery.cli.client.session import Session
from models.errors import ErrorCode, Refusal, quoted

_ID = Layout({"id": "id"})
_CREATE_OWNER = Mutation("ownerCreate", "owner", _ID)
_CREATE_REPOSITORY = Mutation("repositoryCreate", "repository", _ID)
_LATEST_NUMBER = Read("Repository.latestVersion", Layout({"version": "number"}))
DELETE_OWNER = deletion("ownerDelete", "OwnerDeleteInput")
DELETE_REPOSITORY = deletion("repositoryDelete")


@asynccontextmanager
async def ensuring_owner(
    session: Session, key: str, *, may_create: bool, dry_run: bool = False
) -> AsyncIterator[None]:
    """Create the owner if it is missing. A new owner is kept only if a real run succeeds."""

    async def delete(_: object) -> None:
        await session.mutate(DELETE_OWNER, key=key, cascade=False)

    if await session.read(OWNER_BY_KEY, key=key):
        yield
    elif may_create:
        async with _provisional(session.mutate(_CREATE_OWNER, key=key), delete, dry_run):
            yield
    else:
        message = f"There is no owner {quoted(key)}. Add --create-owner to create it."
        raise Refusal(ErrorCode.NOT_FOUND, None, message)


def provisional_repository(
    session: Session, *, dry_run: bool = False, **input: object
) -> AbstractAsyncContextManager[str]:
    """Create a repository, and yield its id. It is kept only if a real run succeeds."""

    async def create() -> str:
        return str((await session.mutate(_CREATE_REPOSITORY, **input))["repository"]["id"])

    async def delete_if_empty(id: str) -> None:
        if await session.read(_LATEST_NUMBER, id=id) == {"number": 0}:
            await session.mutate(DELETE_REPOSITORY, id=id)

    return _provisional(create(), delete_if_empty, dry_run)


@asynccontextmanager
async def _provisional[T](
    creation: Coroutine[Any, Any, T], delete: Callable[[T], Awaitable[None]], dry_run: bool
) -> AsyncIterator[T]:
    # Shielded, so that an object that is created just as Ctrl-C arrives is deleted too.
    created = asyncio.create_task(creation)
    keep = False
    try:
        yield await asyncio.shield(created)
        keep = not dry_run
    finally:
        if not keep:
            # The deletion is refused if somebody else has started to use the object.
            with suppress(Refusal):
                await delete(await created)
