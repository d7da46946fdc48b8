"""Reading another server's list of changes into the staging area."""

from collections.abc import Iterable, Iterator

from formats.changes import Header, read_changes
from formats.content import ContentFormat, Entry
from formats.errors import FormatError
from formats.paths import path_fault
from models.errors import quoted
from models.repository import UnitKind
from services.syncing.staging import Staging


def stage_changes(
    staging: Staging, format: ContentFormat, chunks: Iterable[bytes], but: str | None = None
) -> Header:
    """All changes `but` those to one path. It blocks: call it in a thread."""

    def additions() -> Iterator[Entry]:
        for change in changes:
            if change.kind not in format.kinds:
                raise FormatError(f"{quoted(change.path)} is of an unknown kind")
            kind = UnitKind(change.kind)
            if kind == UnitKind.CONTENT and (fault := path_fault(change.path)):
                raise FormatError(f"the path {quoted(change.path)} {fault}")
            if (kind, change.path) == (UnitKind.CONTENT, but):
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
