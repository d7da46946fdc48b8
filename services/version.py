"""Labelling, pinning and deleting versions."""

from collections.abc import Collection
from typing import Any

from sqlalchemy import select

from models.errors import ErrorCode, Refusal, quoted
from models.repository import (
    BY_ADDED,
    NOTHING,
    OWNER_OF_VERSION,
    Repository,
    UnitKind,
    Version,
    lost,
    memberships,
    repositories,
    versions,
)
from models.sql import among
from services.access import find
from services.checks import checked_attributes, checked_minimum
from services.repository import lock_repository
from services.site import Transaction


async def find_version(tx: Transaction, version_id: int, field: str) -> Version:
    return await find(tx, Version, versions, version_id, field, owner_id=OWNER_OF_VERSION)


async def version_id_of(tx: Transaction, repository_id: int, number: int) -> int:
    this = (versions.c.repository_id == repository_id, versions.c.number == number)
    return int(await tx.scalar(select(versions.c.id).where(*this)))


async def update_version(tx: Transaction, id: int, **changes: Any) -> int:
    await _lock(tx, id)
    if "labels" in changes:
        changes["labels"] = checked_attributes("labels", changes["labels"]) or None
    if "pinned" in changes:
        changes["pinned"] = bool(changes["pinned"])
    await tx.update(versions, id, **changes)
    return id


async def delete_version(tx: Transaction, version_id: int) -> None:
    repository, version = await _lock(tx, version_id)
    await _delete(tx, repository, await _history(tx, repository), {version.number}, "id")


async def trim_repository(tx: Transaction, repository_id: int, before: int) -> int:
    repository = await lock_repository(tx, repository_id, "repositoryId")
    checked_minimum("before", before, 0)
    history = await _history(tx, repository)
    doomed = {version.number for version in history if version.number < before}
    await _delete(tx, repository, history, doomed, "before")
    return repository.id


async def _lock(tx: Transaction, version_id: int) -> tuple[Repository, Version]:
    version = await find_version(tx, version_id, "id")
    repository = await lock_repository(tx, version.repository_id, "id")
    return repository, await find_version(tx, version_id, "id")


async def _history(tx: Transaction, repository: Repository) -> list[Version]:
    """Oldest first."""
    return await tx.records(Version, versions, versions.c.repository_id == repository.id)


async def _delete(
    tx: Transaction,
    repository: Repository,
    history: list[Version],
    doomed: Collection[int],
    field: str,
) -> None:
    name = quoted(repository.name)
    if len(doomed) == len(history):
        raise Refusal(ErrorCode.IN_USE, field, f"{name} must keep at least one version.")
    for version in history:
        if version.pinned and version.number in doomed:
            raise Refusal(ErrorCode.IN_USE, field, f"Version {version.number} of {name} is pinned.")
    await _drop(tx, repository, history, doomed)


async def _drop(
    tx: Transaction, repository: Repository, history: list[Version], doomed: Collection[int]
) -> None:
    """Delete versions, and the rows that only they held. The survivors' rows stay as they are."""
    await tx.delete(
        versions, versions.c.repository_id == repository.id, among(versions.c.number, doomed)
    )
    previous = None
    for version in history:
        if version.number not in doomed:
            if version.previous_number in doomed:
                await _close_gap(tx, previous, version)
            previous = version
    if previous and previous.number != repository.latest_number:
        await _make_latest(tx, previous)


async def _close_gap(tx: Transaction, older: Version | None, newer: Version) -> None:
    repository_id, start = newer.repository_id, older.number if older else NOTHING
    await tx.delete(
        memberships,
        memberships.c.repository_id == repository_id,
        memberships.c.added > start,
        memberships.c.removed > start,
        memberships.c.removed <= newer.number,
    )
    content = memberships.c.kind == UnitKind.CONTENT
    added, removed = newer.content_count, 0
    if older:
        removed = await tx.count(memberships, content, lost(repository_id, start, newer.number))
        added = newer.content_count - older.content_count + removed
    await tx.update(
        versions, newer.id, previous_number=start, added_count=added, removed_count=removed
    )


async def _make_latest(tx: Transaction, version: Version) -> None:
    here = memberships.c.repository_id == version.repository_id
    await tx.delete(memberships, here, BY_ADDED, memberships.c.added > version.number)
    revived = memberships.update().where(here, memberships.c.removed > version.number)
    await tx.execute(revived.values(removed=None))
    await tx.update(repositories, version.repository_id, latest_number=version.number)
