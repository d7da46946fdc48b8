"""What a sync gives a format: upstream's files to read, and a staging area to fill."""

from collections.abc import Callable, Coroutine, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, Protocol

from formats.content import Entry, Suite
from formats.interface.job import JobContext
from formats.kinds import UnitKind

Chunks = Iterable[bytes]


class ListedFile(NamedTuple):
    """A metadata file, as an upstream's index lists it."""

    reference: str
    """Its URL, which may be relative to the repository."""
    digest: str
    open_digest: str | None = None
    """The digest of the file after decompression."""


class MirrorList(NamedTuple):
    urls: Sequence[str]
    """The URLs of the mirrors' repositories or of their indexes, the best first."""
    digests: Sequence[str]
    """If there are any, a mirror's index must have one of them."""


class FileProblem(NamedTuple):
    """Why an optional metadata file could not be read."""

    cause: str | None
    """A sentence, or None if the file is simply missing."""


class RepeatedEntry(NamedTuple):
    """An entry with the same kind and path as an earlier one."""

    row: int
    kind: int
    path: str
    digest: str
    rank: int
    first_digest: str
    first_rank: int


class UpstreamReader(JobContext, Protocol):
    """Downloads an upstream's metadata files, and passes each to a `read` function.

    `read` runs in a thread. It gets the file decompressed, and may iterate over it more than once.
    """

    suite: Suite | None
    index_path: str
    """Which of the format's `upstream_indexes` was found."""

    async def concurrently(self, *readings: Coroutine[Any, Any, None]) -> None:
        """Run several readings at once. If one fails, the others are cancelled."""

    async def index[T](self, read: Callable[[Chunks], T]) -> T: ...

    async def file[T](self, listed: ListedFile, read: Callable[[Chunks], T]) -> T: ...

    async def first_served(
        self, forms: Sequence[ListedFile], read: Callable[[Chunks], None], *, is_optional: bool
    ) -> bool:
        """Read the first of a file's forms, such as `.xz` or `.gz`, that upstream serves.

        Return False if it serves none and the file is optional.
        """

    async def optional_file(
        self, listed: ListedFile, read: Callable[[Chunks], None], *, as_served: bool = False
    ) -> FileProblem | None:
        """Read a file that clients can do without. A missing or bad file is returned as a problem.

        An upstream that is down is still an error. With `as_served`, nothing is decompressed.
        """


class StagingArea(Protocol):
    """Collects on disk what an upstream lists. The methods block, and threads may add at once."""

    unknown_kinds: set[UnitKind]
    """The kinds whose metadata could not be read. The repository keeps what it has of them."""
    unknown_documents: set[int]
    """The same for packages' documents, by their position in `Description.documents`."""

    def add(self, entries: Iterable[Entry]) -> None: ...

    def add_documents(self, position: int, documents: Iterable[tuple[str, bytes]]) -> None:
        """Add documents from a file of their own, each after its package's checksum in hex."""

    def drop_outranked(self) -> list[str]:
        """Of the packages that share a key, keep the highest in rank. Return the shared keys."""

    def drop_kinds(self, kinds: Iterable[UnitKind]) -> None: ...

    def repeats(self) -> Iterator[RepeatedEntry]: ...

    def drop(self, repeat: RepeatedEntry) -> None: ...

    def move(self, repeat: RepeatedEntry, path: str) -> None:
        """Give an entry another path. Its file is still fetched from the one that upstream gave."""
