"""Labelling, pinning and deleting versions."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from sqlalchemy import select

from models.base import now
from models.errors import ErrorCode, Refusal, listed, quoted
from models.job import CleanupReport
from models.promotion import kept_for_roll_back
from models.publication import distributions, publications, superseded
from models.repository import (
    NOTHING,
    OWNER_OF_VERSION,
    Repository,
    UnitKind,
    Version,
    added_after,
    lost,
    memberships,
    repositories,
    versions,
)
from models.sql import among
from services.access import find, lock_repository
from services.audit import audited, concerns
from services.file import lock_for_cleanup
from services.inputs import UNSET, Attribute, Unset, checked_attributes, checked_minimum
from services.repositories.orphans import candidates_in, delete_orphans_among
from services.repositories.view_definition import fixed_numbers, used_numbers
from services.site import Transaction

_MOST_NAMED = 10


@dataclass(frozen=True, slots=True, kw_only=True)
class VersionChanges:
    labels: Sequence[Attribute] | Unset | None = UNSET
    pinned: bool | Unset | None = UNSET


async def find_version(tx: Transaction, version_id: int, field: str) -> Version:
    return await find(tx, Version, versions, version_id, field, owner_id=OWNER_OF_VERSION)


async def latest_version(tx: Transaction, repository: Repository) -> Version:
    return await numbered_version(tx, repository, None, None)


async def numbered_version(
    tx: Transaction, repository: Repository, number: int | None, field: str | None
) -> Version:
    """Find a version by its number, or the latest if the number is None."""
    number = repository.latest_number if number is None else number
    this = (versions.c.repository_id == repository.id, versions.c.number == number)
    if version := await tx.record(Version, versions, *this):
        return version
    raise Refusal(ErrorCode.NOT_FOUND, field, f"{quoted(repository.name)} has no version {number}.")


@audited("repositoryVersionUpdate", "RepositoryVersion")
async def update_version(tx: Transaction, id: int, changes: VersionChanges) -> int:
    repository, _ = await _lock(tx, id)
    concerns(tx, id, name=repository.name, owner_id=repository.owner_id)
    if changes.labels is not UNSET:
        await tx.update(versions, id, labels=checked_attributes("labels", changes.labels) or None)
    if changes.pinned is not UNSET:
        await tx.update(versions, id, pinned=bool(changes.pinned))
    return id


@audited("repositoryVersionDelete", "RepositoryVersion")
async def delete_version(tx: Transaction, version_id: int) -> None:
    repository, version = await _lock(tx, version_id)
    concerns(tx, version_id, name=repository.name, owner_id=repository.owner_id)
    await _delete(tx, repository, await _all_versions(tx, repository), {version.number}, "id")


@audited("repositoryTrim", "Repository")
async def trim_repository(
    tx: Transaction, repository_id: int, before: int, delete_orphans: bool = False
) -> CleanupReport | None:
    """With `delete_orphans`, also delete the units and files that only the trimmed versions had."""
    repository = await find(tx, Repository, repositories, repository_id, "repositoryId")
    if delete_orphans:
        await lock_for_cleanup(tx, repository.owner_id)
    repository = await lock_repository(tx, repository_id, "repositoryId")
    concerns(tx, repository.id, name=repository.name, owner_id=repository.owner_id)
    checked_minimum("before", before, 0)
    history = await _all_versions(tx, repository)
    to_delete = {version.number for version in history if version.number < before}
    if not delete_orphans:
        await _delete(tx, repository, history, to_delete, "before")
        return None
    candidates = await candidates_in(tx, repository.id)
    await _delete(tx, repository, history, to_delete, "before")
    return await delete_orphans_among(tx, repository.owner_id, candidates)


async def apply_retention(tx: Transaction, repository: Repository) -> None:
    """Keep the newest versions, and those that are in use. The caller holds the lock."""
    if repository.retain_versions is None:
        return
    history = await _all_versions(tx, repository)
    in_grace_period = (
        select(publications.c.number)
        .join(superseded)
        .where(publications.c.repository_id == repository.id, superseded.c.served_until > now())
    )
    served = {*await _served(tx, repository), *await tx.scalars(in_grace_period)}
    viewed = {*await fixed_numbers(tx, repository.id), *await used_numbers(tx, repository.id)}
    served.update(await tx.scalars(kept_for_roll_back(repository.id)))
    older = history[: -repository.retain_versions]
    if to_delete := {version.number for version in older if not version.pinned} - served - viewed:
        await _drop(tx, repository, history, to_delete)


async def _served(tx: Transaction, repository: Repository) -> dict[int, list[str]]:
    """The base paths at which each version is served, by its number."""
    serving = select(publications.c.number, distributions.c.base_path).join(distributions)
    base_paths = defaultdict(list)
    for number, base_path in await tx.all(
        serving.where(publications.c.repository_id == repository.id)
    ):
        base_paths[number].append(base_path)
    return base_paths


async def _lock(tx: Transaction, version_id: int) -> tuple[Repository, Version]:
    version = await find_version(tx, version_id, "id")
    repository = await lock_repository(tx, version.repository_id, "id")
    return repository, await find_version(tx, version_id, "id")


async def _all_versions(tx: Transaction, repository: Repository) -> list[Version]:
    """A repository's versions, oldest first."""
    return await tx.records(Version, versions, versions.c.repository_id == repository.id)


async def _delete(
    tx: Transaction,
    repository: Repository,
    history: list[Version],
    to_delete: Collection[int],
    field: str,
) -> None:
    """Delete versions, or refuse if any of them is in use."""
    name = quoted(repository.name)
    if len(to_delete) == len(history):
        raise Refusal(ErrorCode.IN_USE, field, f"{name} must keep at least one version.")
    served, fixed = await _served(tx, repository), await fixed_numbers(tx, repository.id)
    kept = await tx.all(kept_for_roll_back(repository.id))
    blocks = []
    for version in (one for one in history if one.number in to_delete):
        reasons = ["pinned"] if version.pinned else []
        if version.number in served:
            reasons.append(f"served at {listed(sorted(served[version.number]))}")
        if version.number in fixed:
            reasons.append(f"a fixed source of the view {quoted(fixed[version.number])}")
        if stages := sorted(stage for number, stage in kept if number == version.number):
            reasons.append(f"kept for a roll-back of {listed(stages)}")
        if reasons:
            blocks.append(f"Version {version.number} of {name} is {' and '.join(reasons)}.")
    if blocks:
        more = [f"In all, {len(blocks):,} are in use."] if len(blocks) > _MOST_NAMED else []
        raise Refusal(ErrorCode.IN_USE, field, " ".join(blocks[:_MOST_NAMED] + more))
    await _drop(tx, repository, history, to_delete)


async def _drop(
    tx: Transaction, repository: Repository, history: list[Version], to_delete: Collection[int]
) -> None:
    """Delete versions, and the rows that only they held. The other versions' rows do not change."""
    await tx.delete(
        versions, versions.c.repository_id == repository.id, among(versions.c.number, to_delete)
    )
    previous = None
    for version in history:
        if version.number not in to_delete:
            if version.previous_number in to_delete:
                await _close_gap(tx, previous, version)
            previous = version
    if previous and previous.number != repository.latest_number:
        await _make_latest(tx, previous)


async def _close_gap(tx: Transaction, older: Version | None, newer: Version) -> None:
    """Delete the rows of the deleted versions between these two, and recount `newer`."""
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
    """Undo the rows of all later versions, which were deleted."""
    here = memberships.c.repository_id == version.repository_id
    await tx.delete(memberships, here, added_after(version.number))
    revived = memberships.update().where(here, memberships.c.removed > version.number)
    await tx.execute(revived.values(removed=None))
    await tx.update(repositories, version.repository_id, latest_number=version.number)
