"""Creating, changing and deleting repositories."""

from collections.abc import Collection
from dataclasses import dataclass

from sqlalchemy import select

from formats.content import Suite
from formats.interface.abilities import HasPackages
from formats.registry import FORMATS
from models.base import now, searchable
from models.errors import ErrorCode, Refusal, invalid, listed, quoted
from models.publication import distributions, publications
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
from services.access import find, find_owner, lock_owner, lock_owner_of, lock_repository
from services.audit import audited, concerns
from services.inputs import UNSET, Unset, all_problems, checked_minimum, chosen, require_free_name
from services.repositories.remote import (
    RemoteChanges,
    current_remote,
    require_usable_remote,
    set_remote,
)
from services.repositories.suite import checked_suite
from services.repositories.version import apply_retention
from services.repositories.view_definition import (
    ViewDefinition,
    checked_sources,
    force_full_refresh,
    require_no_source,
    set_view,
    view_of,
)
from services.site import Transaction


@dataclass(frozen=True, slots=True, kw_only=True)
class RepositoryChanges:
    name: str | Unset | None = UNSET
    description: str | Unset | None = UNSET
    remote: RemoteChanges | Unset | None = UNSET
    retain_versions: int | Unset | None = UNSET
    keep_newest: int | Unset | None = UNSET
    view: ViewDefinition | Unset | None = UNSET
    suite: Suite | Unset | None = UNSET


_NO_CHANGES = RepositoryChanges()


@audited("repositoryCreate", "Repository")
async def create_repository(
    tx: Transaction,
    owner_key: str,
    name: str,
    changes: RepositoryChanges = _NO_CHANGES,
    format: RepositoryFormat = RepositoryFormat.FILE,
) -> int:
    owner = await (lock_owner if chosen(changes.view, None) else find_owner)(tx, owner_key)
    with all_problems() as check:
        with check:
            await require_free_name(tx, repositories, owner.id, name, "a repository")
        await _require_usable(tx, owner.id, None, format, changes)
    texts = _text_columns(name, chosen(changes.description, None))
    repository_id = await tx.insert(repositories, owner_id=owner.id, format=format, **texts)
    await tx.insert(
        versions, repository_id=repository_id, number=0, previous_number=NOTHING, created_at=now()
    )
    await _configure(tx, await lock_repository(tx, repository_id, "id"), changes)
    concerns(tx, repository_id, name=name, owner_id=owner.id)
    return repository_id


@audited("repositoryUpdate", "Repository")
async def update_repository(tx: Transaction, id: int, changes: RepositoryChanges) -> int:
    if chosen(changes.view, None):
        await lock_owner_of(tx, (await find(tx, Repository, repositories, id, "id")).owner_id)
    repository = await lock_repository(tx, id, "id")
    name = chosen(changes.name, repository.name)
    with all_problems() as check:
        with check:
            if name != repository.name:
                await require_free_name(tx, repositories, repository.owner_id, name, "a repository")
        await _require_usable(tx, repository.owner_id, repository.id, repository.format, changes)
    description = chosen(changes.description, repository.description)
    await tx.update(repositories, repository.id, **_text_columns(name, description))
    await _configure(tx, repository, changes)
    concerns(tx, repository.id, name=name, owner_id=repository.owner_id)
    return repository.id


@audited("repositoryDelete", "Repository")
async def delete_repository(tx: Transaction, repository_id: int) -> None:
    repository = await lock_repository(tx, repository_id, "id")
    concerns(tx, repository.id, name=repository.name, owner_id=repository.owner_id)
    published = select(publications.c.id).where(publications.c.repository_id == repository_id)
    serving = select(distributions.c.base_path).where(
        distributions.c.publication_id.in_(published)
        | (distributions.c.repository_id == repository_id)
    )
    if base_paths := sorted(await tx.scalars(serving)):
        message = f"{quoted(repository.name)} is served at {listed(base_paths)}."
        raise Refusal(ErrorCode.IN_USE, "id", message)
    await require_no_source(tx, repository)
    await _drop(tx, [repository_id])


async def drop_repositories_of(tx: Transaction, owner_ids: Collection[int]) -> None:
    await tx.delete(distributions, among(distributions.c.owner_id, owner_ids))
    held = select(repositories.c.id).where(among(repositories.c.owner_id, owner_ids))
    await _drop(tx, await tx.scalars(held.order_by(repositories.c.id).with_for_update()))
    await tx.delete(units, among(units.c.owner_id, owner_ids))


async def _require_usable(
    tx: Transaction,
    owner_id: int,
    repository_id: int | None,
    format: str,
    changes: RepositoryChanges,
) -> None:
    with all_problems() as check:
        with check:
            if remote := chosen(changes.remote, None):
                await require_usable_remote(tx, repository_id, format, remote)
        with check:
            if view := chosen(changes.view, None):
                await checked_sources(tx, owner_id, repository_id, format, view)
        with check:
            if (newest := chosen(changes.keep_newest, None)) is not None:
                checked_minimum("keepNewest", newest, 1)
                if not isinstance(FORMATS[format], HasPackages):
                    raise invalid("keepNewest", "Plain files have no versions to compare.")
        with check:
            checked_suite(format, chosen(changes.suite, None), of_remote=False)
        if (kept := chosen(changes.retain_versions, None)) is not None:
            checked_minimum("retainVersions", kept, 1)


async def _configure(tx: Transaction, repository: Repository, changes: RepositoryChanges) -> None:
    if changes.remote is not UNSET:
        await set_remote(tx, repository, changes.remote)
    if changes.suite is not UNSET:
        suite = checked_suite(repository.format, changes.suite, of_remote=False)
        await tx.update(repositories, repository.id, suite=suite)
    if changes.view is not UNSET:
        await set_view(tx, repository, changes.view)
    if chosen(changes.view, None) or chosen(changes.remote, None):
        await _require_one_origin(
            tx, repository, "view" if chosen(changes.view, None) else "remote"
        )
    if (newest := chosen(changes.keep_newest, repository.keep_newest)) != repository.keep_newest:
        await tx.update(repositories, repository.id, keep_newest=newest)
        await force_full_refresh(tx, repository.id)
    if changes.retain_versions is not UNSET:
        repository.retain_versions = kept = changes.retain_versions
        await tx.update(repositories, repository.id, retain_versions=kept)
        await apply_retention(tx, repository)


async def _require_one_origin(tx: Transaction, repository: Repository, field: str) -> None:
    if await view_of(tx, repository.id) and await current_remote(tx, repository.id):
        raise invalid(
            field, "A repository has a view or a remote, not both. Set the other to null."
        )


async def _drop(tx: Transaction, repository_ids: Collection[int]) -> None:
    await tx.delete(memberships, among(memberships.c.repository_id, repository_ids))
    await tx.delete(repositories, among(repositories.c.id, repository_ids))


def _text_columns(name: str | None, description: str | None) -> dict[str, str | None]:
    search_text = searchable(name, description)
    return {"name": name, "description": description or None, "search_text": search_text}
