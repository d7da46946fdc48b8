"""Reading `primary`, `filelists` and `other` with as little parsing as their records need.

A record that the repository holds is known by its hash, and is not parsed at all. A new one of
`filelists` or `other` is kept as it is written, once libxml2 has found it well formed.
"""

import re
from collections.abc import Callable, Container, Iterable, Iterator
from functools import partial

from formats.content import Relisted
from formats.paths import path_fault
from formats.rpm.packages import ROOTS, Package, package_in, read_extras, read_primary
from formats.rpm.plain_xml import NotPlain, PlainFile, plain_or_parsed
from formats.rpm.xml import serialized

Recall = Callable[[bytes], int | None]

_PREFIX = re.compile(rb'xmlns:\w+="[^"]*"')
_PLACE = re.compile(
    rb'<time file="\d+" build="(?P<built>\d{1,17})"/>\s*'
    rb'<size package="(?P<size>\d{1,15})"[^<>]*/>\s*'
    rb'(?P<location><location href="(?P<path>[\w+~^./-]+)"/>[ \t\n]*)'
)
_OFTEN_EMPTY = (
    *(b"summary", b"description", b"packager", b"url"),
    *(b"rpm:license", b"rpm:vendor", b"rpm:group", b"rpm:buildhost", b"rpm:sourcerpm"),
    *(b"rpm:provides", b"rpm:requires"),
)
_END_OF_EMPTY = re.compile(
    b"></(?:%b)" % b"|".join(b"%b>(?<=<%b></%b>)" % (name, name, name) for name in _OFTEN_EMPTY)
)
"""lxml writes `<url></url>` as `<url/>`."""
_EXTRA_START = re.compile(rb'<package pkgid="([0-9a-f]+)" name="[^"]*" arch="[^"]*">')
_VERSION = re.compile(rb'\s*<version epoch="\d+" ver="[^"]*" rel="[^"]*"/>')
_RARE_ESCAPE = re.compile(rb"&(?!lt;|gt;|amp;)")


def skim_primary(chunks: Iterable[bytes], recall: Recall | None) -> Iterator[Package | Relisted]:
    """The same as `read_primary`, but for what is recalled. It may go through `chunks` twice."""
    return plain_or_parsed(_packages(chunks, recall), partial(read_primary, chunks))


def skim_extras(
    chunks: Iterable[bytes], type_: str, held: Container[str]
) -> Iterator[tuple[str, bytes]]:
    """The same as `read_extras`, but the records of `held` checksums may be left unchecked."""
    return plain_or_parsed(_extras(chunks, type_, held), partial(read_extras, chunks, type_))


def _packages(chunks: Iterable[bytes], recall: Recall | None) -> Iterator[Package | Relisted]:
    file = PlainFile(chunks, ROOTS["primary"])
    start = b" ".join([b"<package", *_PREFIX.findall(file.start)])
    for block in file.blocks():
        known = [recall and _relisted(record, start, recall) for record in block]
        parsed = file.parsed([record for record, one in zip(block, known, strict=True) if not one])
        yield from [one or package_in(next(parsed)) for one in known]


def _relisted(record: bytes, start: bytes, recall: Recall) -> Relisted | None:
    """Guesses the document that parsing would give. A wrong guess matches no held one's hash."""
    if not (place := _PLACE.search(record)):
        return None
    before, after = place.span("location")
    document = start + record[len(b"<package") : before] + record[after:]
    number, path = recall(_END_OF_EMPTY.sub(b"/>", document)), place["path"].decode()
    if number is None or path_fault(path):
        return None
    return Relisted(number, path, int(place["size"]) or None, int(place["built"]))


def _extras(
    chunks: Iterable[bytes], type_: str, held: Container[str]
) -> Iterator[tuple[str, bytes]]:
    file = PlainFile(chunks, ROOTS[type_])
    if b"xmlns:" in file.start:
        raise NotPlain
    for block in file.blocks():
        found = [_extra(file, record) for record in block]
        file.require_well_formed([record for checksum, record in found if checksum not in held])
        yield from found


def _extra(file: PlainFile, record: bytes) -> tuple[str, bytes]:
    """Another tool's spelling is made lxml's, so that a change of tool changes no package."""
    if not (start := _EXTRA_START.match(record)):
        raise NotPlain
    has_rare_text = b"\r" in record or (b"&" in record and _RARE_ESCAPE.search(record))
    if has_rare_text or not _VERSION.match(record, start.end()):
        record = serialized(next(file.parsed([record])))
    return start[1].decode(), record
