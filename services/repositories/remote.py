"""A repository's remote."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from formats.content import Suite
from formats.registry import FORMATS
from models.content_filter import ContentFilter
from models.errors import invalid, quoted
from models.remote import DownloadPolicy, Remote, remotes
from models.repository import Repository
from services.fetching.source import CredentialChanges, changed_source
from services.inputs import UNSET, Unset, all_problems, chosen
from services.repositories.filters import checked_filters
from services.repositories.suite import checked_suite, suite_of
from services.site import Transaction


@dataclass(frozen=True, kw_only=True, repr=False)
class RemoteChanges(CredentialChanges):
    url: str
    policy: DownloadPolicy
    include: Sequence[ContentFilter] | Unset | None = UNSET
    exclude: Sequence[ContentFilter] | Unset | None = UNSET
    suite: Suite | Unset | None = UNSET


async def current_remote(tx: Transaction, repository_id: int | None) -> Remote | None:
    if repository_id is None:
        return None
    return await tx.record(
        Remote, remotes, remotes.c.repository_id == repository_id, ~remotes.c.replaced
    )


async def require_remote(tx: Transaction, repository: Repository) -> Remote:
    if remote := await current_remote(tx, repository.id):
        return remote
    message = f"{quoted(repository.name)} has no remote. Set one with repositoryUpdate."
    raise invalid("repositoryId", message)


async def require_usable_remote(
    tx: Transaction, repository_id: int | None, format: str, changes: RemoteChanges
) -> None:
    """The checks of `set_remote` alone, for a repository that need not exist yet."""
    old = await current_remote(tx, repository_id)
    with all_problems() as check:
        with check:
            changed_source(tx, old, changes.url, changes, "remote.url", "remote")
        _choices(format, old, changes)


async def set_remote(
    tx: Transaction, repository: Repository, changes: RemoteChanges | None
) -> None:
    """A new address is a new row: units that the old one listed can still be fetched there."""
    old = await current_remote(tx, repository.id)
    if changes is not None:
        source = changed_source(tx, old, changes.url, changes, "remote.url", "remote")
        values = asdict(source) | _choices(repository.format, old, changes)
        if old and old.url == source.url:
            await tx.update(remotes, old.id, **values)
            return
        await tx.insert(
            remotes, owner_id=repository.owner_id, repository_id=repository.id, **values
        )
    if old:
        await tx.update(remotes, old.id, replaced=True)


def _choices(format: str, old: Remote | None, changes: RemoteChanges) -> dict[str, Any]:
    """What to take from upstream, as it is stored. What is left out stays."""
    values: dict[str, Any] = {"policy": changes.policy}
    suite = chosen(changes.suite, suite_of(old.suite if old else None))
    values["suite"] = checked_suite(format, suite, of_remote=True)
    with all_problems() as check:
        for name, filters in (("include", changes.include), ("exclude", changes.exclude)):
            with check:
                if filters is UNSET:
                    values[name] = old and getattr(old, name)
                else:
                    values[name] = checked_filters(FORMATS[format], f"remote.{name}", filters)
    return values
