"""The types of metadata that are not parsed, such as `productid`. Each file is kept as it is.

A document must be text, so it holds the file's name, a line break, and its bytes in Base64.
"""

import base64
import hashlib
import re
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import NamedTuple

from formats.content import Description, Entry
from formats.errors import FormatError, quoted
from formats.kinds import UnitKind
from formats.rpm.packages import EXTRAS
from formats.rpm.record_types import RECORD_TYPES
from formats.rpm.repomd import WrittenFile

READ_TYPES = ("primary", *EXTRAS, *(name for type_ in RECORD_TYPES for name in type_.names))
MOST_BYTES = 2**27
"""The limit for all such files of one upstream together, because they are held in memory."""

_MOST_TYPES = 200
_TIED_TO_UPSTREAMS_PACKAGES = ("prestodelta", "deltainfo", "filelists-ext", "filelists_ext")
_VARIANT = re.compile("(.+?)(?:_(?:gz|xz|bz2|zst|zstd|db|zck))+")
"""The same metadata in another encoding, such as `primary_db` or `group_gz`."""
_NAME = re.compile("[A-Za-z0-9][A-Za-z0-9_.+-]{0,99}")
_LEADING_CHECKSUM = re.compile("^[0-9a-f-]{32,}-")


class OtherTypes(NamedTuple):
    kept: list[str]
    left_out: list[str]
    """The types to warn of. Variants are not among them, as they repeat another file."""


def other_types(listed: Collection[str]) -> OtherTypes:
    others = [one for one in listed if one not in READ_TYPES and not _is_variant(one, listed)]
    kept = list(filter(_can_be_kept, others))[:_MOST_TYPES]
    return OtherTypes(kept, [one for one in others if one not in kept])


def other_entry(type_: str, reference: str, chunks: Iterable[bytes], most_bytes: int) -> Entry:
    data = bytearray()
    for chunk in chunks:
        data += chunk
        if len(data) > most_bytes:
            raise FormatError(f"files of such types may have {MOST_BYTES // 2**20} MiB together")
    # Clients tell the compression by the name's ending.
    name = _LEADING_CHECKSUM.sub("", reference.partition("?")[0].rpartition("/")[2])
    if not _NAME.fullmatch(name):
        name = "metadata" + "".join(re.findall(r"\.[a-z0-9]{1,4}\Z", name))
    return _entry(type_, name.encode() + b"\n" + base64.b64encode(data), len(data))


def stored_other_entry(type_: str, document: bytes) -> Entry:
    if not _can_be_kept(type_):
        raise FormatError(f"{quoted(type_)} is not a type of metadata that is kept as it is")
    return _entry(type_, document, len(_name_and_bytes(document)[1]))


def write_other(type_: str, document: bytes, file: Path) -> WrittenFile:
    name, data = _name_and_bytes(document)
    file.write_bytes(data)
    sha256 = hashlib.sha256(data).hexdigest()
    return WrittenFile(type_, f"repodata/{sha256}-{name}", sha256, len(data))


def _is_variant(type_: str, listed: Collection[str]) -> bool:
    variant = _VARIANT.fullmatch(type_)
    return bool(variant and (variant[1] in listed or type_.endswith(("_db", "_zck"))))


def _can_be_kept(type_: str) -> bool:
    plain = variant[1] if (variant := _VARIANT.fullmatch(type_)) else type_
    return bool(_NAME.fullmatch(type_)) and plain not in (*READ_TYPES, *_TIED_TO_UPSTREAMS_PACKAGES)


def _entry(type_: str, document: bytes, size: int) -> Entry:
    digest = f"sha256:{hashlib.sha256(document).hexdigest()}"
    description = Description(type_, {}, (document,))
    return Entry(UnitKind.OTHER_METADATA, type_, digest, size, description=description)


def _name_and_bytes(document: bytes) -> tuple[str, bytes]:
    first_line, _, encoded = document.partition(b"\n")
    if not _NAME.fullmatch(name := first_line.decode(errors="replace")):
        raise FormatError(f"{quoted(name)} is not a name for a metadata file")
    try:
        return name, base64.b64decode(encoded, validate=True)
    except ValueError:
        raise FormatError(f"the metadata file {quoted(name)} is not in Base64") from None
