"""A repository's remote."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from formats.content import Suite
from formats.errors import FormatError
from formats.interface.abilities import HasInstallerTrees, HasSignedIndex
from formats.openpgp.verifying import read_public_keys
from formats.registry import FORMATS
from models.content_filter import ContentFilter
from models.errors import invalid, quoted
from models.remote import DownloadPolicy, Remote, remotes
from models.repository import Repository
from services.choosing.filters import checked_filters
from services.fetching.source import CredentialChanges, changed_source
from services.inputs import UNSET, Unset, all_problems, chosen
from services.repositories.suite import checked_suite, suite_of
from services.site import Transaction
from services.threads import in_thread


@dataclass(frozen=True, kw_only=True, repr=False)
class RemoteChanges(CredentialChanges):
    url: str
    policy: DownloadPolicy
    include: Sequence[ContentFilter] | Unset | None = UNSET
    exclude: Sequence[ContentFilter] | Unset | None = UNSET
    suite: Suite | Unset | None = UNSET
    trusted_keys: Sequence[str] | Unset | None = UNSET
    installer_tree: bool | Unset | None = UNSET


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
    """Make the checks of `set_remote` without writing, for a repository that may not exist yet."""
    old = await current_remote(tx, repository_id)
    with all_problems() as check:
        with check:
            changed_source(tx, old, changes.url, changes, "remote.url", "remote")
        await _sync_options(format, old, changes)


async def set_remote(
    tx: Transaction, repository: Repository, changes: RemoteChanges | None
) -> None:
    """Set or clear the remote. A new URL gets a new row, so the old one's units stay fetchable."""
    old = await current_remote(tx, repository.id)
    if changes is not None:
        source = changed_source(tx, old, changes.url, changes, "remote.url", "remote")
        values = asdict(source) | await _sync_options(repository.format, old, changes)
        if old and old.url == source.url:
            await tx.update(remotes, old.id, **values)
            return
        await tx.insert(
            remotes, owner_id=repository.owner_id, repository_id=repository.id, **values
        )
    if old:
        await tx.update(remotes, old.id, replaced=True)


async def _sync_options(format: str, old: Remote | None, changes: RemoteChanges) -> dict[str, Any]:
    """Validate the options of what to sync, and return them as columns.

    Unset ones keep their value.
    """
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
        with check:
            had_tree = old is not None and old.installer_tree
            values["installer_tree"] = bool(chosen(changes.installer_tree, had_tree))
            if values["installer_tree"] and not isinstance(FORMATS[format], HasInstallerTrees):
                raise invalid("remote.installerTree", f"A {format} upstream has no installer tree.")
        if changes.trusted_keys is UNSET:
            values["trusted_keys"] = old and old.trusted_keys
        else:
            values["trusted_keys"] = await checked_keys(format, changes.trusted_keys or ())
    return values


async def checked_keys(format: str, texts: Sequence[str]) -> list[str] | None:
    if texts and not isinstance(FORMATS[format], HasSignedIndex):
        raise invalid("remote.trustedKeys", f"A {format} upstream has no signature to check.")
    keys: list[str] = []
    with all_problems() as check:
        for at, text in enumerate(texts):
            with check:
                try:
                    keys += await in_thread(read_public_keys, text)
                except FormatError as error:
                    message = f"This key cannot be trusted: {error}."
                    raise invalid(f"remote.trustedKeys.{at}", message) from None
    return list(dict.fromkeys(keys)) or None
