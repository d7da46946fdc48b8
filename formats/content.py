"""What a format of repository must do, and what the services give it to do that with.

A format knows neither the database nor the network. Its methods raise `FormatError`.
"""

from collections.abc import Awaitable, Callable, Coroutine, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import IntEnum
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from formats.changes import Change
from formats.errors import FormatError
from formats.kinds import UnitKind

Chunks = Iterable[bytes]
Read = Callable[[int, int], Awaitable[bytes]]
"""A file's bytes from one offset up to another, or fewer at its end."""


class Package(NamedTuple):
    name: str
    version: str
    """With its epoch and release."""
    arch: str
    sort_key: bytes
    component: str | None = None
    """The part of the repository that it is in, where the format has such parts."""


class TermRole(IntEnum):
    """The numbers are stored, so they never change."""

    FIXES = 1
    """A package that an advisory lists."""
    BUILDS = 2
    """A package that a module lists."""
    CVE = 3
    TYPE = 4
    SEVERITY = 5
    ISSUED = 6
    """ISO 8601 in UTC, which sorts as text."""


class Term(NamedTuple):
    """What a record is looked up by: a package's name as it is, or other text in lower case."""

    role: TermRole
    text: str
    arch: str | None = None
    version: str | None = None
    sort_key: bytes | None = None
    stream: str | None = None
    """`name:stream`, for a package of a module."""


class Description(NamedTuple):
    """The metadata of a package or a record."""

    key: str
    """What a client knows the unit by. A sync replaces a unit by one with its key, at any path."""
    facts: Mapping[str, Any]
    """What the API shows."""
    documents: tuple[bytes | None, ...]
    """Up to three pieces of text, from which the format writes its metadata files."""
    package: Package | None = None


class Entry(NamedTuple):
    """A unit, as an upstream lists it."""

    kind: UnitKind
    path: str
    digest: str
    size: int | None
    rank: int = 0
    """Its line or its age, by which the format tells repeated entries apart."""
    reference: str | None = None
    """Where upstream has the file, unless that is at its path."""
    description: Description | None = None


class Relisted(NamedTuple):
    """A package that is listed with the first document that it is held with."""

    number: int
    """What `Stage.recall` answered."""
    path: str
    size: int | None
    rank: int


class Repeat(NamedTuple):
    """An entry whose path was listed before."""

    row: int
    kind: int
    path: str
    digest: str
    rank: int
    first_digest: str
    first_rank: int


class ListedFile(NamedTuple):
    """A metadata file, as an upstream's index lists it."""

    reference: str
    """A URL, or one relative to the repository."""
    digest: str
    open_digest: str | None = None
    """Of the file when it is unpacked."""


class MirrorList(NamedTuple):
    urls: Sequence[str]
    """Of repositories or of their indexes, the best first."""
    digests: Sequence[str]
    """If there are any, the index must have one of them."""


class Flaw(NamedTuple):
    cause: str | None
    """A sentence, or None if the file is simply missing."""


class Held(NamedTuple):
    """A unit of a version that is being published."""

    path: str
    digest: str
    size: int | None
    facts: str | None = None
    """As JSON."""
    documents: tuple[bytes | None, ...] = ()


@dataclass(frozen=True, slots=True)
class Suite:
    """The part of an archive that a repository holds, where one address serves several."""

    name: str
    components: Sequence[str] | None = None
    architectures: Sequence[str] | None = None


@dataclass(frozen=True, slots=True)
class Address:
    """What a client must know to use a distribution."""

    name: str
    url: str
    gpg_url: str | None = None
    login: tuple[str, str] | None = None
    grace_seconds: int | None = None
    """How long replaced files stay available. Clients must not keep metadata for longer."""
    metadata_paths: Sequence[str] = ()
    signing_key: str | None = None
    """The public key that checks the metadata, in ASCII armor."""
    signing_key_url: str | None = None


class IndexFile(NamedTuple):
    """The file of a publication that leads to all its other metadata."""

    path: str
    text: bytes


class Signer(Protocol):
    @property
    def public_key(self) -> str: ...

    def signed(self, text: bytes) -> bytes:
        """The text, readable, with its signature around it."""

    def signature(self, text: bytes) -> bytes: ...


class Work(Protocol):
    def warn(self, message: str) -> None: ...

    async def blocking[T](self, function: Callable[[], T]) -> T:
        """Call a function in a thread."""


class Fetch(Work, Protocol):
    """An upstream's files. Each `read` runs in a thread, and gets the file unpacked.

    It may go through the file more than once.
    """

    suite: Suite | None
    index_path: str
    """Which of the format's `upstream_indexes` was found."""

    async def side_by_side(self, *readings: Coroutine[Any, Any, None]) -> None:
        """If one fails, the others are stopped."""

    async def index[T](self, read: Callable[[Chunks], T]) -> T: ...

    async def file[T](self, listed: ListedFile, read: Callable[[Chunks], T]) -> T: ...

    async def first_served(
        self, forms: Sequence[ListedFile], read: Callable[[Chunks], None], *, is_optional: bool
    ) -> bool:
        """Read the first of a file's forms that is there. False if none is, and none need be."""

    async def optional_file(
        self, listed: ListedFile, read: Callable[[Chunks], None], *, as_served: bool = False
    ) -> Flaw | None:
        """For a file that clients do without. Only an upstream that is down is an error.

        `as_served` gives `read` the file without unpacking it.
        """


class Stage(Protocol):
    """Collects what an upstream lists, on disk. The methods block.

    Several threads may add at once.
    """

    unknown_kinds: set[UnitKind]
    """What upstream lists but lacks, so that a mirror must keep what it has of it."""
    unknown_documents: set[int]
    """The same for the places of documents that come in a file of their own."""

    held_checksums: set[str]
    """Of held packages, in hex. The stage only hashes their documents, so those need no check."""

    def recall(self, document: bytes) -> int | None:
        """A number, if this is the first document of a held package."""

    def add(self, entries: Iterable[Entry]) -> None: ...

    def add_relisted(self, packages: Iterable[Relisted]) -> None: ...

    def add_documents(self, place: int, documents: Iterable[tuple[str, bytes]]) -> None:
        """Documents that come in a file of their own, each with its entry's digest in hex."""

    def drop_outranked(self) -> list[str]:
        """Of packages with one key, keep the highest in rank. Answer with the keys that repeat."""

    def drop_kinds(self, kinds: Iterable[UnitKind]) -> None: ...

    def repeats(self) -> Iterator[Repeat]: ...

    def drop(self, repeat: Repeat) -> None: ...

    def move(self, repeat: Repeat, path: str) -> None:
        """Hold it at another path. It is still fetched from the one that upstream gave."""


class VersionReader(Work, Protocol):
    suite: Suite | None
    """The repository's own."""

    @property
    def content_count(self) -> int: ...

    async def read(self, kind: UnitKind, consume: Callable[[Sequence[Held]], None]) -> None:
        """Pass the units to `consume`, in a thread, in batches ordered by path."""


class ContentFormat(Protocol):
    name: str
    index_paths: tuple[str, ...]
    """The file that changes whenever anything does. We publish the first, and accept each.

    Empty where its path depends on the suite.
    """
    kinds: tuple[UnitKind, ...]
    described: bool
    """Its units carry metadata, which stays with their owner."""
    lingers: bool
    """Clients read metadata first and files later, so a replaced publication is served on."""
    config_names: tuple[str, ...]
    """The files that set a client up, which a distribution serves beside its content."""
    signs_index: bool = False
    """A distribution with a key has `own_files`, and a remote may have keys to trust."""
    recalls: bool = False
    """It asks `Stage.recall`, so a sync first tells the stage what is held."""
    has_mirror_lists: bool = False
    """A remote's address may be that of a list of mirrors."""
    tree_paths: tuple[str, ...] = ()
    """Where an upstream may describe an installer tree, in order."""
    dates_index: bool = False
    """Clients compare an index with their last, so every distribution has `own_files`."""

    def require_suite(self, suite: Suite | None, *, of_remote: bool) -> None:
        if suite:
            raise FormatError(f"a {self.name} repository has no suites")

    def records_of(self, suite: Suite) -> Sequence[Entry]:
        """What a repository's own suite adds to its versions."""
        return ()

    def upstream_indexes(self, suite: Suite | None) -> Sequence[str]:
        """Where a sync looks for the index, in order."""
        return self.index_paths

    def signature_path(self, index_path: str) -> str | None:
        """Where upstream has an index's signature, which may be in it. None if it never has one."""
        return None

    def read_mirrors(self, file: bytes) -> MirrorList | None:
        """None if the file is not a list of mirrors."""
        return None

    def require_index(self, chunks: Chunks) -> None:
        """Asked of what a mirror serves as its index."""
        return

    def read_tree(self, path: str, chunks: Chunks, warn: Callable[[str], None]) -> Sequence[Entry]:
        """The file at one of `tree_paths`, and the images that it lists."""
        return ()

    def is_published_index(self, path: str) -> bool:
        return path == self.index_paths[0]

    def folder_of_index(self, url_path: str) -> str | None:
        """The repository's folder, if the path is that of an index file."""

    async def read_upstream(self, fetch: Fetch, stage: Stage) -> None: ...

    def read_change(self, change: Change, digest: str) -> Entry:
        """Check a unit that another server has sent, which is trusted no more than an upstream."""

    async def describe_upload(self, read: Read, digest: str, size: int) -> Description:
        """Called only where the format is `described`."""

    def placed(self, path: str, document: bytes) -> Entry | None:
        """What a package that is added at this path becomes, if the format chooses its paths."""
        return None

    async def write_metadata(self, version: VersionReader, folder: Path) -> dict[str, Path]:
        """Answer with the files written into `folder`, by the paths that they are served at."""

    def sort_key(self, version: str) -> bytes:
        """Bytes that sort as the format's versions do. They are stored, so they never change."""

    def terms_of(self, kind: UnitKind, document: bytes) -> list[Term]:
        """What a record that has been read before is looked up by."""
        return []

    def merge_advisories(self, documents: Sequence[bytes]) -> Entry:
        """One advisory, of several with its id. Called only where the format has advisories."""
        raise LookupError(f"{self.name} has no advisories.")

    def own_files(
        self, index: IndexFile, date: datetime, signer: Signer | None
    ) -> dict[str, bytes]:
        """Text that a distribution serves over its publication's files, by path. It blocks."""
        return {}

    def is_own_file(self, path: str) -> bool:
        """Whether `own_files` may have this path."""
        return False

    def release_changes(self, before: IndexFile, after: IndexFile) -> list[str]:
        """The differences at which clients stop updating. Asked only where it `dates_index`."""
        return []

    def client_config(self, name: str, address: Address) -> str:
        """The text of one of `config_names`."""
