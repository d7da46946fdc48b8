"""Validating a unit in another server's list of changes, as strictly as an upstream's."""

from collections.abc import Callable, Iterable
from typing import Any

from formats.changes import Change
from formats.content import Description, Entry
from formats.errors import FormatError, fail, quoted
from formats.kinds import UnitKind
from formats.rpm.installer_tree import image_entry, treeinfo_entry
from formats.rpm.other_metadata import stored_other_entry
from formats.rpm.packages import EXTRAS, description_of, read_extras, read_primary, with_location
from formats.rpm.record_types import TYPE_OF_KIND
from formats.rpm.writer import whole_file

_WHOLE_FILES: dict[UnitKind, Callable[[str, bytes], Entry]] = {
    UnitKind.OTHER_METADATA: stored_other_entry,
    UnitKind.TREEINFO: treeinfo_entry,
}


def read_change(change: Change, digest: str) -> Entry:
    kind = UnitKind(change.kind)
    document, *extras = (one.encode() if one else None for one in (*change.documents, "", "", ""))
    if document is None:
        raise FormatError(f"{quoted(change.path)} has no metadata")
    if kind == UnitKind.INSTALLER_IMAGE:
        return image_entry(change.path, digest, change.size)
    if kind in _WHOLE_FILES:
        entry = _WHOLE_FILES[kind](change.path, document)
        if entry.digest != digest:
            raise FormatError(f"the metadata of {quoted(change.path)} has another checksum")
        return entry
    if kind == UnitKind.CONTENT:
        facts = _package_facts(digest, document, extras[:2])
        description = description_of(facts, document, *extras[:2])
    else:
        type_ = TYPE_OF_KIND[kind]
        record = _only(type_.read([whole_file(type_.name, document)], fail))
        if type_.kind_of(record) != kind:
            raise FormatError(f"the metadata of {quoted(change.path)} is of another kind")
        description = Description(record.key, record.facts or {}, (document,))
    return Entry(kind, change.path, digest, change.size, description=description)


def _package_facts(digest: str, primary: bytes, extras: list[bytes | None]) -> dict[str, Any]:
    package = _only(read_primary([whole_file("primary", with_location(primary, "package"))]))
    for type_, record in zip(EXTRAS, extras, strict=True):
        if record:
            _only(read_extras([whole_file(type_, record)], type_))
    if package.digest != digest:
        raise FormatError("a package's metadata has another checksum than the package")
    return package.facts


def _only[T](records: Iterable[T]) -> T:
    found = list(records)
    if len(found) != 1:
        raise FormatError("a unit's metadata is not one record")
    return found[0]
