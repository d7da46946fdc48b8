"""Repositories."""

from collections.abc import Collection
from typing import Any

from sqlalchemy import select

from models.base import now, searchable
from models.errors import ErrorCode, Refusal, listed, quoted
from models.publication import distributions, publications
from models.repository import (
    NOTHING,
    RepositoryFormat,
    memberships,
    repositories,
    units,
    versions,
)
from models.sql import among
from services.access import find_owner, lock_repository
from services.audit import audited
from services.inputs import checked_minimum, require_free_name
from services.repositories.remote import set_remote
from services.repositories.version import apply_retention
from services.site import Transaction


@audited("repositoryCreate", "Repository")
async def create_repository(
    tx: Transaction,
    owner_key: str,
    name: str,
    description: str | None = None,
    format: RepositoryFormat = RepositoryFormat.FILE,
    **settings: Any,
) -> int:
    """`settings` are `remote` and `retain_versions`."""
    owner = await find_owner(tx, owner_key)
    await require_free_name(tx, repositories, owner.id, name, "a repository")
    repository_id = await tx.insert(
        repositories, owner_id=owner.id, format=format, **_described(name, description)
    )
    await tx.insert(
        versions, repository_id=repository_id, number=0, previous_number=NOTHING, created_at=now()
    )
    return await update_repository(tx, repository_id, **settings) if settings else repository_id


@audited("repositoryUpdate", "Repository")
async def update_repository(tx: Transaction, id: int, **changes: Any) -> int:
    repository = await lock_repository(tx, id, "id")
    name = changes.get("name", repository.name)
    if name != repository.name:
        await require_free_name(tx, repositories, repository.owner_id, name, "a repository")
    description = changes.get("description", repository.description)
    await tx.update(repositories, repository.id, **_described(name, description))
    if "remote" in changes:
        await set_remote(tx, repository.owner_id, repository.id, changes["remote"])
    if "retain_versions" in changes:
        repository.retain_versions = kept = changes["retain_versions"]
        checked_minimum("retainVersions", 1 if kept is None else kept, 1)
        await tx.update(repositories, repository.id, retain_versions=kept)
        await apply_retention(tx, repository)
    return repository.id


@audited("repositoryDelete", "Repository")
async def delete_repository(tx: Transaction, repository_id: int) -> None:
    repository = await lock_repository(tx, repository_id, "id")
    published = select(publications.c.id).where(publications.c.repository_id == repository_id)
    serving = select(distributions.c.base_path).where(
        distributions.c.publication_id.in_(published)
        | (distributions.c.repository_id == repository_id)
    )
    if base_paths := sorted(await tx.scalars(serving)):
        message = f"{quoted(repository.name)} is served at {listed(base_paths)}."
        raise Refusal(ErrorCode.IN_USE, "id", message)
    await _drop(tx, [repository_id])


async def drop_repositories_of(tx: Transaction, owner_ids: Collection[int]) -> None:
    await tx.delete(distributions, among(distributions.c.owner_id, owner_ids))
    held = select(repositories.c.id).where(among(repositories.c.owner_id, owner_ids))
    await _drop(tx, await tx.scalars(held.order_by(repositories.c.id).with_for_update()))
    await tx.delete(units, among(units.c.owner_id, owner_ids))


async def _drop(tx: Transaction, repository_ids: Collection[int]) -> None:
    await tx.delete(memberships, among(memberships.c.repository_id, repository_ids))
    await tx.delete(repositories, among(repositories.c.id, repository_ids))


def _described(name: str, description: str | None) -> dict[str, str | None]:
    search_text = searchable(name, description)
    return {"name": name, "description": description or None, "search_text": search_text}
