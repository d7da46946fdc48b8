"""What every repository format must implement. `abilities.py` has the optional parts."""

from abc import abstractmethod
from collections.abc import Sequence
from pathlib import Path

from formats.changes import Change
from formats.content import Entry, Suite, Term
from formats.interface.publishing import VersionReader
from formats.interface.syncing import StagingArea, UpstreamReader
from formats.kinds import UnitKind


# Neither an ABC nor a Protocol, as those slow down `isinstance`, which every download calls.
# mypy still refuses a format that lacks an abstract method.
class ContentFormat:
    name: str
    """The format's value in `RepositoryFormat`."""
    kinds: tuple[UnitKind, ...]
    """The kinds of unit that its repositories can hold."""
    needs_grace_period: bool
    """Whether a replaced publication is still served for a while.

    That is for clients such as dnf, which read the metadata first and the files later.
    """

    @abstractmethod
    def upstream_indexes(self, suite: Suite | None) -> Sequence[str]:
        """The paths at which a sync looks for the index, in order.

        The index is the one file that changes whenever anything in the repository does.
        """

    @abstractmethod
    def is_published_index(self, path: str) -> bool:
        """Whether a publication has its index at this path."""

    def folder_of_index(self, url_path: str) -> str | None:
        """The repository's folder, if a remote's URL names the index file itself."""
        return None

    @abstractmethod
    async def read_upstream(self, upstream: UpstreamReader, staging: StagingArea) -> None:
        """Read upstream's metadata, and add each unit that it lists to the staging area."""

    @abstractmethod
    def read_change(self, change: Change, digest: str) -> Entry:
        """Validate a unit from another server, which is trusted no more than an upstream."""

    @abstractmethod
    async def write_metadata(self, version: VersionReader, folder: Path) -> dict[str, Path]:
        """Write a publication's metadata into `folder`. Return the files by their served paths."""

    @abstractmethod
    def sort_key(self, version: str) -> bytes:
        """Bytes that sort as the format's versions do. They are stored, so they must not change."""

    def terms_of(self, kind: UnitKind, document: bytes) -> list[Term]:
        """The terms by which a record is looked up. Its document is known to be valid."""
        return []
