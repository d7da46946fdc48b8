"""Reading `primary`, `filelists` and `other` with as little parsing as their records need.

A record that the repository holds is recognised by its hash. A new one that starts as createrepo
writes it is kept as it is, once libxml2 has found it well formed. Any other record is parsed.
"""

import re
from collections.abc import Callable, Container, Iterable, Iterator
from functools import partial
from urllib.parse import quote
from xml.sax.saxutils import unescape

from formats.digests import is_digest
from formats.interface.known_packages import RelistedPackage
from formats.paths import path_fault
from formats.rpm.packages import ROOTS, Package, package_in, read_extras, read_primary
from formats.rpm.skimming.plain_xml import NotPlain, PlainFile, plain_or_parsed
from formats.rpm.xml import serialized

Recognise = Callable[[bytes], int | None]

_PREFIX = re.compile(rb'xmlns:\w+="[^"]*"')
_HEAD = re.compile(
    rb"""<package\ type="rpm">\s*
    <name>(?P<name>[\w+.-]+)</name>\s*
    <arch>(?P<arch>\w+)</arch>\s*
    <version\ epoch="(?P<epoch>\d{1,9})"\ ver="(?P<ver>[\w+~^.]+)"\ rel="(?P<rel>[\w+~^.]+)"/>\s*
    <checksum\ type="(?P<algorithm>\w+)"\ pkgid="YES">(?P<checksum>\w+)</checksum>\s*
    (?:<summary>(?P<summary>[^<]*)</summary>|<summary/>)\s*
    (?:<(?P<text>description|packager|url)(?:/>|>[^<]*</(?P=text)>)\s*)*
    <time\ file="\d+"\ build="(?P<built>\d{1,17})"/>\s*
    <size\ package="(?P<size>\d{1,15})"(?:\ installed="\d+"\ archive="\d+")?/>\s*
    (?P<location><location\ href="(?P<path>[\w+~^./-]+)"/>\s*)(?=<format>)""",
    re.VERBOSE,
)
"""A record of `primary` up to its location, which holds all that a `Package` needs."""
_OFTEN_EMPTY = (
    *(b"summary", b"description", b"packager", b"url"),
    *(b"rpm:license", b"rpm:vendor", b"rpm:group", b"rpm:buildhost", b"rpm:sourcerpm"),
    *(b"rpm:provides", b"rpm:requires"),
)
_END_OF_EMPTY = re.compile(
    b"></(?:%b)" % b"|".join(b"%b>(?<=<%b></%b>)" % (name, name, name) for name in _OFTEN_EMPTY)
)
"""Finds `<url></url>` and the like. lxml writes `<url/>`, and stored documents must match it."""
_EXTRA_START = re.compile(rb'<package pkgid="([0-9a-f]+)" name="[^"]*" arch="[^"]*">')
_VERSION = re.compile(rb'\s*<version epoch="\d+" ver="[^"]*" rel="[^"]*"/>')
_RARE_ESCAPE = re.compile(rb"&(?!lt;|gt;|amp;)")


def skim_primary(
    chunks: Iterable[bytes], recognise: Recognise | None
) -> Iterator[Package | RelistedPackage]:
    """Like `read_primary`, but a recognised package is only relisted.

    It may read `chunks` twice.
    """
    return plain_or_parsed(_packages(chunks, recognise), partial(read_primary, chunks))


def skim_extras(
    chunks: Iterable[bytes], type_: str, known: Container[str]
) -> Iterator[tuple[str, bytes]]:
    """Like `read_extras`, but the records of `known` checksums may be left unchecked."""
    return plain_or_parsed(_extras(chunks, type_, known), partial(read_extras, chunks, type_))


def _packages(
    chunks: Iterable[bytes], recognise: Recognise | None
) -> Iterator[Package | RelistedPackage]:
    file = PlainFile(chunks, ROOTS["primary"])
    start = b" ".join([b"<package", *_PREFIX.findall(file.start)])
    for block in file.blocks():
        skimmed = [_skimmed(record, start, recognise) for record in block]
        pairs = list(zip(block, skimmed, strict=True))
        file.require_well_formed([record for record, one in pairs if isinstance(one, Package)])
        parsed = file.parsed([record for record, one in pairs if not one])
        yield from [one or package_in(next(parsed)) for one in skimmed]


def _skimmed(
    record: bytes, start: bytes, recognise: Recognise | None
) -> Package | RelistedPackage | None:
    """Read one record by regular expressions. Return None if it needs the XML parser.

    `start` begins the package's document, and declares the root's prefixes as lxml would.
    """
    head = _HEAD.match(record)
    if not head or path_fault(path := head["path"].decode()):
        return None
    before, after = head.span("location")
    document = _END_OF_EMPTY.sub(b"/>", start + record[len(b"<package") : before] + record[after:])
    size, built = int(head["size"]) or None, int(head["built"])
    if recognise and (number := recognise(document)) is not None:
        return RelistedPackage(number, path, size, built)
    digest = f"{head['algorithm'].decode()}:{head['checksum'].decode()}"
    if not is_digest(digest) or b"location" in record[after:]:
        return None
    # lxml would escape a `>` in a text.
    if _has_rare_text(record) or record.count(b">") > record.count(b"<"):
        return None
    return Package(path, quote(path), digest, size, _facts(head), built, document)


def _facts(head: re.Match[bytes]) -> dict[str, str | int | None]:
    # If the summary is not UTF-8, the check of the whole record fails later.
    summary = unescape((head["summary"] or b"").decode(errors="replace"))
    return {
        "name": head["name"].decode(),
        "epoch": int(head["epoch"]),
        "version": head["ver"].decode(),
        "release": head["rel"].decode(),
        "arch": head["arch"].decode(),
        "summary": summary.strip() or None,
    }


def _extras(
    chunks: Iterable[bytes], type_: str, known: Container[str]
) -> Iterator[tuple[str, bytes]]:
    file = PlainFile(chunks, ROOTS[type_])
    if b"xmlns:" in file.start:
        raise NotPlain
    for block in file.blocks():
        found = [_extra(file, record) for record in block]
        file.require_well_formed([record for checksum, record in found if checksum not in known])
        yield from found


def _extra(file: PlainFile, record: bytes) -> tuple[str, bytes]:
    """A record's checksum and document.

    Unusual XML is rewritten by lxml, so that packages stay the same if upstream changes its tool.
    """
    if not (start := _EXTRA_START.match(record)):
        raise NotPlain
    if _has_rare_text(record) or not _VERSION.match(record, start.end()):
        record = serialized(next(file.parsed([record])))
    return start[1].decode(), record


def _has_rare_text(record: bytes) -> bool:
    """Whether a record has a carriage return or an escape that lxml would write differently."""
    return b"\r" in record or (b"&" in record and _RARE_ESCAPE.search(record) is not None)
