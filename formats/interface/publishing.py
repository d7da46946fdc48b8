"""What a format is given to write a publication, and the files that a distribution adds to it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from formats.content import Suite
from formats.interface.job import JobContext
from formats.kinds import UnitKind


class UnitToPublish(NamedTuple):
    path: str
    digest: str
    size: int | None
    facts: str | None = None
    """The `facts` of its `Description`, as JSON."""
    documents: tuple[bytes | None, ...] = ()


class VersionReader(JobContext, Protocol):
    """Reads the version that is being published."""

    suite: Suite | None
    """The suite that is set on the repository itself, and not its remote's."""

    @property
    def content_count(self) -> int: ...

    async def read(
        self, kind: UnitKind, consume: Callable[[Sequence[UnitToPublish]], None]
    ) -> None:
        """Pass the units to `consume`, in a thread, in batches ordered by path."""


class IndexFile(NamedTuple):
    """The file of a publication that leads to all its other metadata."""

    path: str
    text: bytes


class Signer(Protocol):
    @property
    def public_key(self) -> str: ...

    def signed(self, text: bytes) -> bytes:
        """The text with a cleartext signature around it."""

    def signature(self, text: bytes) -> bytes:
        """A detached signature of the text."""


@dataclass(frozen=True, slots=True)
class ClientSettings:
    """What a client must know to use a distribution."""

    name: str
    url: str
    gpg_url: str | None = None
    login: tuple[str, str] | None = None
    grace_seconds: int | None = None
    """How long replaced files stay available. Clients must not cache metadata for longer."""
    metadata_paths: Sequence[str] = ()
    signing_key: str | None = None
    """The public key that verifies the metadata, in ASCII armor."""
    signing_key_url: str | None = None
