"""Single records that come from another server, which are trusted no more than an upstream's."""

from collections.abc import Iterable
from typing import Any, TypeVar

from formats.errors import FormatError
from formats.rpm.packages import located, read_extras, read_primary
from formats.rpm.records import read_errata, read_groups, read_modules
from formats.rpm.writer import whole_file

T = TypeVar("T")

_READERS = {"updateinfo": read_errata, "group": read_groups, "modules": read_modules}


def package_facts(digest: str, primary: bytes, **extras: bytes | None) -> dict[str, Any]:
    package = _only(read_primary([whole_file("primary", located(primary, "package"))]))
    for type_, record in extras.items():
        if record:
            _only(read_extras([whole_file(type_, record)], type_))
    if package.digest != digest:
        raise FormatError("a package's metadata has another checksum than the package")
    return package.facts


def record_facts(type_: str, document: bytes) -> dict[str, Any] | None:
    return _only(_READERS[type_]([whole_file(type_, document)])).facts


def _only(records: Iterable[T]) -> T:
    found = list(records)
    if len(found) != 1:
        raise FormatError("a unit's metadata is not one record")
    return found[0]
