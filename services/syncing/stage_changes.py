"""Reading another server's list of changes into the staging area."""

from collections.abc import Iterable, Iterator

from formats.changes import ChangesHeader, read_changes
from formats.content import Entry
from formats.errors import FormatError
from formats.interface.core import ContentFormat
from formats.paths import path_fault
from models.errors import quoted
from models.repository import UnitKind
from services.syncing.staging import Staging


def stage_changes(
    staging: Staging, format: ContentFormat, chunks: Iterable[bytes], *, is_served: bool = False
) -> ChangesHeader:
    """Stage a list of changes, and return its header. Call it in a thread.

    `is_served` says that the list came from a distribution, and not from an archive.
    """

    def additions() -> Iterator[Entry]:
        for change in changes:
            if change.kind not in format.kinds:
                raise FormatError(f"{quoted(change.path)} is of an unknown kind")
            kind = UnitKind(change.kind)
            if kind == UnitKind.CONTENT and (fault := path_fault(change.path)):
                raise FormatError(f"the path {quoted(change.path)} {fault}")
            # A distribution serves its index at that path, and never a unit.
            if is_served and kind == UnitKind.CONTENT and format.is_published_index(change.path):
                continue
            if change.digest is None:
                staging.add_removal(kind, change.path)
            else:
                yield format.read_change(change, change.digest)

    header, changes = read_changes(chunks)
    if header.repository_format != format.name:
        theirs = quoted(header.repository_format)
        raise FormatError(f"it is of the format {theirs}, and the repository is {format.name}")
    staging.is_partial = header.base is not None
    staging.add(additions())
    for repeat in staging.repeats():
        raise FormatError(f"it adds {quoted(repeat.path)} twice")
    return header
