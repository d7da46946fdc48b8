"""A repository's remote, and the addresses of what it lists."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

import httpx2

from formats import pulp_manifest
from formats.rpm import repomd
from models.errors import invalid, quoted
from models.remote import Remote, remotes
from models.repository import Repository
from services.address import origin_of
from services.site import Transaction
from services.source import changed_source
from services.upstream import join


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


async def set_remote(
    tx: Transaction, owner_id: int, repository_id: int, changes: Mapping[str, Any] | None
) -> None:
    """A new address is a new row: units that the old one listed can still be fetched there."""
    old = await current_remote(tx, repository_id)
    if changes is not None:
        source = changed_source(tx, old, changes, "remote.url", "remote")
        values = asdict(source) | {"policy": changes["policy"]}
        if old and old.url == source.url:
            await tx.update(remotes, old.id, **values)
            return
        await tx.insert(remotes, owner_id=owner_id, repository_id=repository_id, **values)
    if old:
        await tx.update(remotes, old.id, replaced=True)


def names_index(url: httpx2.URL) -> bool:
    """An address may name a repository's index file, or its folder."""
    return url.path.endswith(f"/{repomd.PATH}") or pulp_manifest.NAME in url.path.rpartition("/")[2]


def address_in(remote_url: httpx2.URL, reference: str) -> httpx2.URL:
    """The URL of something that a remote lists."""
    path = remote_url.raw_path.partition(b"?")[0]
    if names_index(remote_url):
        path = path.removesuffix(b"/repomd.xml").rpartition(b"/")[0]
    url = join(remote_url.copy_with(raw_path=path.removesuffix(b"/") + b"/"), reference)
    # Some vendors grant access by a token in the query.
    if remote_url.query and not url.query and origin_of(url) == origin_of(remote_url):
        return url.copy_with(query=remote_url.query)
    return url
