"""The metadata files that hold records, and the kinds of unit that those become."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from formats.content import Description, Entry
from formats.errors import OnBadPart
from formats.kinds import UnitKind
from formats.rpm.records import Record, read_errata, read_groups, read_modules


@dataclass(frozen=True, slots=True)
class RecordType:
    names: tuple[str, ...]
    """Its types in `repomd.xml`. A sync reads the first that is there, and we write the last."""
    read: Callable[[Iterable[bytes], OnBadPart], Iterator[Record]]
    kinds: tuple[UnitKind, ...]
    """The kind of the records that the API lists, and then the kind of any others."""

    @property
    def name(self) -> str:
        return self.names[-1]

    def kind_of(self, record: Record) -> UnitKind:
        return self.kinds[-1] if record.facts is None else self.kinds[0]


RECORD_TYPES = (
    RecordType(("updateinfo",), read_errata, (UnitKind.ERRATUM,)),
    RecordType(("group_gz", "group"), read_groups, (UnitKind.GROUP, UnitKind.GROUPING)),
    RecordType(("modules",), read_modules, (UnitKind.MODULE, UnitKind.MODULE_NOTE)),
)
TYPE_OF_KIND = {kind: type_ for type_ in RECORD_TYPES for kind in type_.kinds}


def record_entry(type_: RecordType, record: Record) -> Entry:
    digest = f"sha256:{hashlib.sha256(record.document).hexdigest()}"
    description = Description(record.key, record.facts or {}, (record.document,))
    return Entry(type_.kind_of(record), record.key, digest, None, description=description)
