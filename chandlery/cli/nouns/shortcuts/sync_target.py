"""The repository of `chandlery sync`: finding it, creating it and setting its remote.

The rules that this shares with the server are imported where they are needed, because their
modules would slow `--help` down.
"""

from collections.abc import AsyncIterator, Sequence
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass

from chandlery.cli.client.documents import Layout, Read
from chandlery.cli.client.finding import OF_OWNER
from chandlery.cli.client.provisional import provisional_repository
from chandlery.cli.client.session import Session
from chandlery.cli.client.transport import Json
from chandlery.cli.kit.exits import rewording_errors
from chandlery.cli.nouns.repository import UPDATE
from models.errors import ErrorCode, Problem, Refusal, invalid, quoted

_EXISTING = Read(
    f"{OF_OWNER}.repository(name: String!)",
    Layout(
        {
            "id": "id",
            "format": "format",
            "remote": "remote.url policy trustedKeys installerTree",
            "suite": "remote.suite.name components architectures",
        }
    ),
)


@dataclass(frozen=True, slots=True)
class Target:
    """A field that is None or empty stays as it is, or takes its default in a new repository."""

    owner_key: str
    name: str
    url: str | None
    format: str | None
    policy: str | None
    suite: str | None
    trusted_keys: Sequence[str]
    installer_tree: bool | None

    def remote_input(self, present: Json) -> Json:
        """The API takes the address, the policy and a suite whole, so `present` fills the gaps."""
        return {
            "url": self.url or present["url"],
            "policy": self.policy or present.get("policy"),
            "suite": self.suite and (present.get("suite") or {}) | {"name": self.suite},
            "trusted_keys": self.trusted_keys or None,
            "installer_tree": self.installer_tree,
        }


@asynccontextmanager
async def ensuring_repository(
    session: Session, target: Target, dry_run: bool
) -> AsyncIterator[str]:
    """Yield the repository's id. A new repository is kept only if a real run succeeds."""

    def suggest_format(problem: Problem) -> str:
        if target.format or problem.code != ErrorCode.UPSTREAM_FAILED:
            return problem.message
        return f"{problem.message} If it is an RPM repository, add --format RPM."

    if found := await session.read(_EXISTING, key=target.owner_key, name=target.name):
        old_url = await _update_remote(session, found, target, dry_run)
        with rewording_errors(lambda problem: problem.message + _how_to_undo(target, old_url)):
            yield found["id"]
    else:
        async with _new_repository(session, target, dry_run) as repository_id:
            with rewording_errors(suggest_format):
                yield repository_id


@asynccontextmanager
async def _new_repository(session: Session, target: Target, dry_run: bool) -> AsyncIterator[str]:
    if target.url is None:
        missing = f"{quoted(target.owner_key)} has no repository {quoted(target.name)}."
        raise Refusal(ErrorCode.NOT_FOUND, None, f"{missing} Add --url to create it.")
    repository = provisional_repository(
        session,
        dry_run=dry_run,
        owner_key=target.owner_key,
        name=target.name,
        format=target.format,
        remote=target.remote_input({}),
    )
    async with AsyncExitStack() as stack:
        try:
            repository_id = await stack.enter_async_context(repository)
        except Refusal as refusal:
            if target.suite or all(one.field != "remote.suite" for one in refusal.problems):
                raise
            advice = "Add --suite, such as `bookworm`, or `./` for a flat repository."
            raise invalid(None, advice) from None
        yield repository_id


async def _update_remote(
    session: Session, repository: Json, target: Target, dry_run: bool
) -> str | None:
    """Return the remote's earlier address, if that has changed."""
    name, old = quoted(target.name), repository["remote"]
    if target.format not in (None, repository["format"]):
        raise invalid(None, f"{name} has the format {repository['format']}, which never changes.")
    if not (old or target.url):
        raise invalid(None, f"{name} has no remote. Add --url to set one.")
    keys = await _keys_as_stored(repository["format"], target.trusted_keys)
    url = (target.url or old["url"]).strip()
    if (
        old
        and url == old["url"]
        and target.policy in (None, old["policy"])
        and target.suite in (None, old["suite"] and old["suite"]["name"])
        and keys in (None, old["trustedKeys"])
        and target.installer_tree in (None, old["installerTree"])
    ):
        return None
    if dry_run:
        raise invalid(None, f"A dry run cannot change the remote of {name}.")
    old_url: str | None = old["url"] if old and old["url"] != url else None
    if old_url and _is_another_host(old_url, url):
        await _require_no_credentials(session, repository["id"], name)
    await session.mutate(UPDATE, id=repository["id"], remote=target.remote_input(old or {}))
    return old_url


async def _keys_as_stored(format: str, texts: Sequence[str]) -> list[str] | None:
    if not texts:
        return None
    from services.repositories.remote import checked_keys

    return await checked_keys(format, texts)


def _is_another_host(old_url: str, new_url: str) -> bool:
    """False for an invalid address, so that the server refuses it and says why."""
    import httpx2

    from services.address import origin_of, url_fault

    try:
        new = httpx2.URL(new_url)
    except httpx2.InvalidURL, UnicodeError:
        return False
    is_valid = url_fault(new, trusted=True, blocked=()) is None
    return is_valid and origin_of(new) != origin_of(httpx2.URL(old_url))


async def _require_no_credentials(session: Session, repository_id: str, name: str) -> None:
    """A move to another host drops the credentials, and no option of `sync` can restore them."""
    has_credentials = await session.client.has_credentials(repository_id)
    if has_credentials is not False:
        which = "The" if has_credentials else "Any"
        loss = f"{which} credentials of {name} would not follow it to another host."
        raise invalid(None, f"{loss} Change its remote with repositoryUpdate.")


def _how_to_undo(target: Target, old_url: str | None) -> str:
    """What to add to the error of a sync that has changed the remote's address."""
    if old_url is None:
        return ""
    import httpx2

    from services.address import shown

    url = httpx2.URL(old_url)
    hidden = " (its query is not shown)" if url.query else ""
    return (
        f" --url has changed the address of {quoted(target.name)}, "
        f"which was {shown(url)}{hidden}. Give that as --url to change it back."
    )
