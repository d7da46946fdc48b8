"""The repository of `chandlery sync`: finding it, creating it and setting its remote."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, replace

import httpx2

from chandlery.cli.kit.ending import advising
from chandlery.cli.local.targets import named_owner
from formats.content import Suite
from loaders.batching.batches import Loaders
from loaders.repository import BY_NAME
from models.errors import ErrorCode, Problem, Refusal, invalid, quoted
from models.remote import DownloadPolicy
from models.repository import Repository, RepositoryFormat
from models.token import OPERATOR
from services.access import lock_repository
from services.address import shown
from services.inputs import UNSET
from services.repositories.remote import RemoteChanges, checked_keys, current_remote, require_remote
from services.repositories.repository import (
    RepositoryChanges,
    create_repository,
    delete_repository,
    update_repository,
)
from services.repositories.suite import suite_of
from services.site import Site, Transaction
from services.writes import write


@dataclass(frozen=True, slots=True)
class Target:
    """What is None stays as it is, or takes its default in a new repository."""

    owner_key: str
    name: str
    url: str | None
    format: str | None
    policy: str | None
    suite: str | None = None
    trusted_keys: Sequence[str] | None = None
    installer_tree: bool | None = None

    def remote(self, url: str, policy: DownloadPolicy, suite: Suite | None) -> RemoteChanges:
        return RemoteChanges(
            url=url,
            policy=policy,
            suite=suite,
            trusted_keys=self.trusted_keys or UNSET,
            installer_tree=UNSET if self.installer_tree is None else self.installer_tree,
        )


@asynccontextmanager
async def ensuring_repository(site: Site, target: Target, dry_run: bool) -> AsyncIterator[int]:
    """Give the repository's id. One that is made here is kept only if a real run succeeds."""
    load = Loaders(site.database, OPERATOR)
    holder = await named_owner(load, target.owner_key)
    if found := await load.one(BY_NAME, holder.id, target.name):
        old_url = await write(
            site, OPERATOR, lambda tx: _adjust(tx, found, target, dry_run), target
        )
        with advising(lambda problem: problem.message + _change_of_address(found, old_url)):
            yield found.id
        return

    def naming_format(problem: Problem) -> str:
        if target.format or problem.code != ErrorCode.UPSTREAM_FAILED:
            return problem.message
        return f"{problem.message} If it is an RPM repository, add --format RPM."

    repository_id = await write(site, OPERATOR, lambda tx: _create(tx, target), target)
    async with on_trial(site, repository_id, keep=not dry_run):
        with advising(naming_format):
            yield repository_id


@asynccontextmanager
async def on_trial(site: Site, repository_id: int, *, keep: bool = True) -> AsyncIterator[None]:
    """A new repository is kept only if the block succeeds."""
    succeeded = False
    try:
        yield
        succeeded = True
    finally:
        if not (succeeded and keep):
            # It stays if somebody has put it to use meanwhile.
            with suppress(Refusal):
                await write(site, OPERATOR, lambda tx: _delete_if_empty(tx, repository_id))


async def _create(tx: Transaction, target: Target) -> int:
    if target.url is None:
        lack = f"{quoted(target.owner_key)} has no repository {quoted(target.name)}."
        raise Refusal(ErrorCode.NOT_FOUND, None, f"{lack} Add --url to create it.")
    policy = DownloadPolicy(target.policy or DownloadPolicy.IMMEDIATE)
    if target.format == RepositoryFormat.DEB and not target.suite:
        raise invalid(None, "Add --suite, such as `bookworm`, or `./` for a flat repository.")
    suite = Suite(target.suite) if target.suite else None
    return await create_repository(
        tx,
        target.owner_key,
        target.name,
        RepositoryChanges(remote=target.remote(target.url, policy, suite)),
        RepositoryFormat(target.format or RepositoryFormat.FILE),
    )


async def _adjust(
    tx: Transaction, repository: Repository, target: Target, dry_run: bool
) -> str | None:
    """Answer with the remote's earlier address, if that has changed."""
    name = quoted(repository.name)
    if target.format not in (None, repository.format):
        raise invalid(None, f"{name} has the format {repository.format}, which never changes.")
    old = await current_remote(tx, repository.id)
    url = target.url or (old.url if old else None)
    if url is None:
        raise invalid(None, f"{name} has no remote. Add --url to set one.")
    policy = DownloadPolicy(target.policy or (old.policy if old else DownloadPolicy.IMMEDIATE))
    suite = old_suite = suite_of(old.suite) if old else None
    if target.suite:
        suite = replace(old_suite, name=target.suite) if old_suite else Suite(target.suite)
    keys = await checked_keys(repository.format, target.trusted_keys or ())
    if (
        old
        and (url.strip(), policy, suite) == (old.url, old.policy, old_suite)
        and keys in (None, old.trusted_keys)
        and target.installer_tree in (None, old.installer_tree)
    ):
        return None
    if dry_run:
        raise invalid(None, f"A dry run cannot change the remote of {name}.")
    remote = target.remote(url, policy, suite)
    await update_repository(tx, repository.id, RepositoryChanges(remote=remote))
    new = await require_remote(tx, repository)
    # No option could put them back, so a slip in the address must not cost them.
    if old and old.sealed_credentials and not new.sealed_credentials:
        loss = f"The credentials of {name} would not follow it to another host."
        raise invalid(None, f"{loss} Change its remote with repositoryUpdate.")
    return old.url if old and old.url != new.url else None


def _change_of_address(repository: Repository, old_url: str | None) -> str:
    if old_url is None:
        return ""
    url = httpx2.URL(old_url)
    hidden = " (its query is not shown)" if url.query else ""
    return (
        f" --url has changed the address of {quoted(repository.name)}, "
        f"which was {shown(url)}{hidden}. Give that as --url to change it back."
    )


async def _delete_if_empty(tx: Transaction, repository_id: int) -> None:
    if (await lock_repository(tx, repository_id, "id")).latest_number == 0:
        await delete_repository(tx, repository_id)
