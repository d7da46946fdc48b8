"""Repositories."""

from collections.abc import Collection
from typing import Any

from sqlalchemy import select

from models.base import now, searchable
from models.repository import (
    NOTHING,
    Repository,
    RepositoryFormat,
    memberships,
    repositories,
    units,
    versions,
)
from models.sql import among
from services.access import find, find_owner
from services.checks import require_free_name
from services.site import Transaction


async def lock_repository(tx: Transaction, repository_id: int, field: str | None) -> Repository:
    """Every change to a repository or its versions holds this lock."""
    return await find(tx, Repository, repositories, repository_id, field, lock=True)


async def create_repository(
    tx: Transaction,
    owner_key: str,
    name: str,
    description: str | None = None,
    format: RepositoryFormat = RepositoryFormat.FILE,
) -> int:
    owner = await find_owner(tx, owner_key)
    await require_free_name(tx, repositories, owner.id, name, "a repository")
    repository_id = await tx.insert(
        repositories, owner_id=owner.id, format=format, **_described(name, description)
    )
    await tx.insert(
        versions, repository_id=repository_id, number=0, previous_number=NOTHING, created_at=now()
    )
    return repository_id


async def update_repository(tx: Transaction, id: int, **changes: Any) -> int:
    repository = await lock_repository(tx, id, "id")
    name = changes.get("name", repository.name)
    if name != repository.name:
        await require_free_name(tx, repositories, repository.owner_id, name, "a repository")
    description = changes.get("description", repository.description)
    await tx.update(repositories, repository.id, **_described(name, description))
    return repository.id


async def delete_repository(tx: Transaction, repository_id: int) -> None:
    await lock_repository(tx, repository_id, "id")
    await _drop(tx, [repository_id])


async def drop_repositories_of(tx: Transaction, owner_ids: Collection[int]) -> None:
    held = select(repositories.c.id).where(among(repositories.c.owner_id, owner_ids))
    await _drop(tx, await tx.scalars(held.order_by(repositories.c.id).with_for_update()))
    await tx.delete(units, among(units.c.owner_id, owner_ids))


async def _drop(tx: Transaction, repository_ids: Collection[int]) -> None:
    await tx.delete(memberships, among(memberships.c.repository_id, repository_ids))
    await tx.delete(repositories, among(repositories.c.id, repository_ids))


def _described(name: str, description: str | None) -> dict[str, str | None]:
    search_text = searchable(name, description)
    return {"name": name, "description": description or None, "search_text": search_text}
