"""The optional abilities of a repository format.

A format inherits from each ability that it has, and callers ask for one with `isinstance`.
"""

from abc import abstractmethod
from collections.abc import Awaitable, Callable, Sequence
from datetime import datetime

from formats.content import Description, Entry, Suite
from formats.interface.core import ContentFormat
from formats.interface.publishing import ClientSettings, IndexFile, Signer
from formats.interface.syncing import Chunks, MirrorList

ReadRange = Callable[[int, int], Awaitable[bytes]]
"""Reads a file from one offset up to another. It gives fewer bytes at the file's end."""


class HasPackages(ContentFormat):
    """Its files are packages, with metadata that is stored for each owner."""

    @abstractmethod
    async def describe_upload(self, read: ReadRange, digest: str, size: int) -> Description:
        """Read the metadata from an uploaded package."""


class ChoosesPackagePaths(HasPackages):
    """A package's path follows from its metadata."""

    @abstractmethod
    def place_package(self, requested_path: str, document: bytes) -> Entry:
        """The entry, at its proper path, for a package that a user adds."""


class HasAdvisories(HasPackages):
    """Its repositories hold advisories, which list the packages that fix a problem."""

    @abstractmethod
    def merge_advisories(self, documents: Sequence[bytes]) -> Entry:
        """Make one advisory of several that have the same id."""


class HasSuites(ContentFormat):
    """One address serves several suites, and a repository holds one of them."""

    @abstractmethod
    def require_suite(self, suite: Suite | None, *, of_remote: bool) -> None:
        """Validate the suite of a remote, or the one that a repository is published as."""

    @abstractmethod
    def suite_records(self, suite: Suite) -> Sequence[Entry]:
        """The records that a repository's own suite adds to its versions."""


class HasMirrorLists(ContentFormat):
    """A remote's address may lead to a list of mirrors."""

    @abstractmethod
    def read_mirrors(self, file: bytes) -> MirrorList | None:
        """Parse a list of mirrors. Return None if the file is something else."""

    @abstractmethod
    def require_index(self, chunks: Chunks) -> None:
        """Validate the file that a mirror serves as its index."""


class HasInstallerTrees(ContentFormat):
    """An upstream may have the images from which a host is installed."""

    tree_paths: tuple[str, ...]
    """The paths at which a sync looks for the file that describes the tree, in order."""

    @abstractmethod
    def read_tree(self, path: str, chunks: Chunks, warn: Callable[[str], None]) -> Sequence[Entry]:
        """The entries for the file at one of `tree_paths`, and for the images that it lists."""


class HasOwnFiles(ContentFormat):
    """A distribution serves files of its own beside its publication's, or in their place."""

    @abstractmethod
    def own_files(
        self, index: IndexFile, date: datetime, signer: Signer | None
    ) -> dict[str, bytes]:
        """Build a distribution's own files, by path. Signing blocks, so call this in a thread."""

    @abstractmethod
    def is_own_file(self, path: str) -> bool:
        """Whether `own_files` can return this path."""


class HasSignedIndex(HasOwnFiles):
    """A distribution with a key signs the index, and a remote may have keys to verify it with."""

    @abstractmethod
    def signature_path(self, index_path: str) -> str | None:
        """Where upstream has an index's signature, or None if such an index is never signed.

        It is `index_path` itself if the signature is inside the index.
        """


class HasDatedIndex(HasOwnFiles):
    """Clients compare an index with their last one, so every distribution dates its own copy."""

    @abstractmethod
    def release_changes(self, before: IndexFile, after: IndexFile) -> list[str]:
        """The differences between two indexes that make clients stop updating."""


class HasClientConfig(ContentFormat):
    """A distribution serves files that set a client up to use it."""

    config_names: tuple[str, ...]

    @abstractmethod
    def client_config(self, name: str, client: ClientSettings) -> str:
        """The text of the file `name`, which is one of `config_names`."""
