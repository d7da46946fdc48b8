"""An optional shortcut for repeated syncs: not parsing the packages that are held already."""

from abc import abstractmethod
from collections.abc import Iterable
from typing import NamedTuple, Protocol

from formats.interface.abilities import HasPackages
from formats.interface.syncing import StagingArea, UpstreamReader


class RelistedPackage(NamedTuple):
    """A known package that upstream lists again, with the same first document."""

    number: int
    """What `KnownPackages.recognise` returned for it."""
    path: str
    size: int | None
    rank: int


class KnownPackages(Protocol):
    """The packages that the repository held when the sync began. The methods block."""

    checksums: set[str]
    """Their checksums, in hex. Their documents are only hashed, so those need no validation."""

    def recognise(self, document: bytes) -> int | None:
        """The number of the known package that has this as its first document, if one does."""

    def add_relisted(self, packages: Iterable[RelistedPackage]) -> None:
        """Add known packages to the staging area."""


class SkipsKnownPackages(HasPackages):
    @abstractmethod
    async def read_upstream_again(
        self, upstream: UpstreamReader, staging: StagingArea, known: KnownPackages
    ) -> None:
        """Do what `read_upstream` does, without parsing the packages that `known` recognises."""
