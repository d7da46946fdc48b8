"""Reading another server's list of changes into the staging area."""

from collections.abc import Iterable

from formats.changes import Change, Header, read_changes
from formats.errors import FormatError
from formats.paths import path_fault
from formats.rpm.rereading import package_facts, record_facts
from models.errors import quoted
from models.repository import Details, RepositoryFormat, UnitKind
from services.publishing.metadata import RECORD_KINDS
from services.repositories.details import details_of, pack
from services.repositories.unit import NewUnit
from services.syncing.staging import Staging

_TYPES = {kind: type_ for type_, kinds in RECORD_KINDS.items() for kind in kinds}


def stage_changes(
    staging: Staging, repository_format: str, chunks: Iterable[bytes], but: str | None = None
) -> Header:
    """All changes `but` those to one path. It blocks: call it in a thread."""
    header, changes = read_changes(chunks)
    if header.repository_format != repository_format:
        theirs = quoted(header.repository_format)
        raise FormatError(
            f"it is of the format {theirs}, and the repository is {repository_format}"
        )
    is_rpm = repository_format == RepositoryFormat.RPM
    staging.is_partial = header.base is not None
    for change in changes:
        if change.kind != UnitKind.CONTENT and not (is_rpm and change.kind in _TYPES):
            raise FormatError(f"{quoted(change.path)} is of an unknown kind")
        kind = UnitKind(change.kind)
        if kind == UnitKind.CONTENT and (fault := path_fault(change.path)):
            raise FormatError(f"the path {quoted(change.path)} {fault}")
        if (kind, change.path) == (UnitKind.CONTENT, but):
            continue
        if change.digest is None:
            staging.add_removal(kind, change.path)
        elif is_rpm:
            details = _details(kind, change, change.digest)
            unit = NewUnit(change.path, change.digest, change.size, details=details)
            staging.add_described(kind, unit, change.path)
            for type_, extra in (("filelists", details.filelists), ("other", details.other)):
                if extra:
                    staging.add_extras(type_, [(change.digest.partition(":")[2], extra)])
        elif change.digest.startswith("sha256:"):
            staging.add_files(
                [(change.path, change.digest.removeprefix("sha256:"), change.size, 0)]
            )
        else:
            raise FormatError(f"{quoted(change.path)} has no SHA-256")
    for _, path, *_ in staging.repeated_paths():
        raise FormatError(f"it adds {quoted(path)} twice")
    return header


def _details(kind: UnitKind, change: Change, digest: str) -> Details:
    document, filelists, other = (
        one.encode() if one else None for one in (*change.documents, None, None, None)[:3]
    )
    if document is None:
        raise FormatError(f"{quoted(change.path)} has no metadata")
    if kind == UnitKind.CONTENT:
        facts = package_facts(digest, document, filelists=filelists, other=other)
        details = details_of(facts, document)
        return details._replace(
            filelists=filelists and pack(filelists), other=other and pack(other)
        )
    record = record_facts(_TYPES[kind], document)
    if (record is None) != (kind in (UnitKind.GROUPING, UnitKind.MODULE_NOTE)):
        raise FormatError(f"the metadata of {quoted(change.path)} is of another kind")
    return details_of(record, document)
