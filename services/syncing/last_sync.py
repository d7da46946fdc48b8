"""What a repository's last sync saw and did, so that the next one can skip work.

It is stored as one flat JSON object. Earlier releases wrote fewer members, and a missing one is
read as null.
"""

from dataclasses import asdict, dataclass, fields
from typing import Any, Self

from sqlalchemy import select

from models.remote import Remote
from models.repository import Repository, repositories
from services.repositories.details import hash_of
from services.site import Transaction


@dataclass(frozen=True, slots=True, kw_only=True)
class SyncSettings:
    """All that decides what a sync takes from upstream. The fields have their stored names."""

    keys: str | None
    """A hash of the remote's trusted keys."""
    installer_tree: bool | None
    """True or None, so that it matches a sync that was stored without this member."""
    remote: int
    policy: str
    include: list[Any] | None
    exclude: list[Any] | None
    suite: dict[str, Any] | None
    keep_newest: int | None

    @classmethod
    def of(cls, repository: Repository, remote: Remote) -> Self:
        keys = remote.trusted_keys
        return cls(
            keys=hash_of("".join(keys).encode()) if keys else None,
            installer_tree=remote.installer_tree or None,
            remote=remote.id,
            policy=remote.policy,
            include=remote.include,
            exclude=remote.exclude,
            suite=remote.suite,
            keep_newest=repository.keep_newest,
        )


@dataclass(frozen=True, slots=True, kw_only=True)
class UpstreamState:
    """What upstream served. While this stays the same, its content has not changed."""

    index: str | None = None
    """The SHA-256 of the index. None if the sync read only a list of changes."""
    version: str | None
    """The mark of the version, if upstream is another Chandlery."""
    tree: str | None = None
    """The SHA-256 of the file that describes the installer tree, if the sync fetched one."""


@dataclass(frozen=True, slots=True, kw_only=True)
class LastSync:
    upstream: UpstreamState
    settings: SyncSettings
    number: int
    """The repository's latest version after the sync."""
    is_verbatim: bool
    """Whether the sync left out and moved nothing, so that upstream's changes will apply here."""
    is_exact: bool
    """Whether the repository held nothing that upstream lacked."""

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        def members(record: type[Any]) -> dict[str, Any]:
            return {field.name: stored.get(field.name) for field in fields(record)}

        return cls(
            upstream=UpstreamState(**members(UpstreamState)),
            settings=SyncSettings(**members(SyncSettings)),
            number=stored["number"],
            is_verbatim=bool(stored.get("verbatim")),
            is_exact=stored["exact"],
        )

    def as_json(self) -> dict[str, Any]:
        upstream = asdict(self.upstream)
        if self.upstream.index is None:
            del upstream["index"], upstream["tree"]
        elif not self.settings.installer_tree:
            del upstream["tree"]
        return {
            **upstream,
            "verbatim": self.is_verbatim,
            **asdict(self.settings),
            "number": self.number,
            "exact": self.is_exact,
        }


async def load_last_sync(tx: Transaction, repository_id: int) -> LastSync | None:
    this = repositories.c.id == repository_id
    stored = await tx.scalar(select(repositories.c.last_sync).where(this))
    return LastSync.from_json(stored) if stored else None


async def save_last_sync(tx: Transaction, repository_id: int, last: LastSync | None) -> None:
    await tx.update(repositories, repository_id, last_sync=last.as_json() if last else None)
