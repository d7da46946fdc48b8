"""A repository's remote."""

from dataclasses import asdict, dataclass

from models.errors import invalid, quoted
from models.remote import DownloadPolicy, Remote, remotes
from models.repository import Repository
from services.fetching.source import CredentialChanges, changed_source
from services.site import Transaction


@dataclass(frozen=True, kw_only=True, repr=False)
class RemoteChanges(CredentialChanges):
    url: str
    policy: DownloadPolicy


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
    tx: Transaction, repository_id: int | None, changes: RemoteChanges
) -> None:
    """The checks of `set_remote` alone, for a repository that need not exist yet."""
    old = await current_remote(tx, repository_id)
    changed_source(tx, old, changes.url, changes, "remote.url", "remote")


async def set_remote(
    tx: Transaction, owner_id: int, repository_id: int, changes: RemoteChanges | None
) -> None:
    """A new address is a new row: units that the old one listed can still be fetched there."""
    old = await current_remote(tx, repository_id)
    if changes is not None:
        source = changed_source(tx, old, changes.url, changes, "remote.url", "remote")
        values = asdict(source) | {"policy": changes.policy}
        if old and old.url == source.url:
            await tx.update(remotes, old.id, **values)
            return
        await tx.insert(remotes, owner_id=owner_id, repository_id=repository_id, **values)
    if old:
        await tx.update(remotes, old.id, replaced=True)
