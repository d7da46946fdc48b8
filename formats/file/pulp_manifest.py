"""PULP_MANIFEST: one `path,sha256,size` for each file. We write it with no quoting."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from formats.errors import FormatError
from formats.file.spreadsheet import Cells, HeaderRow, is_filler, possible_cells, read_header
from formats.numbers import LARGEST_LONG
from formats.paths import path_fault
from formats.recognise import recognise

NAME = "PULP_MANIFEST"

_LONGEST_LINE = 2**16
_SHA256 = re.compile("[0-9a-fA-F]{64}")
_SIZE = re.compile(r"([0-9]{1,19})(?:[.,]00?)?")
# 1.000 is left out: it is 1 in some countries, and 1000 in others.
_GROUPED = re.compile(r"(?![0-9]+[.,]000$)[0-9]{1,3}([.,' \xa0\u202f])[0-9]{3}(?:\1[0-9]{3})*")
_PADDING = " \t\r\ufeff"
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class ManifestLine(NamedTuple):
    path: str
    sha256: str
    size: int | None
    line: int


def read_pulp_manifest(chunks: Iterable[bytes]) -> Iterator[ManifestLine]:
    """Yield the files that a manifest lists.

    Repeated paths are the caller's to find, because a large manifest does not fit in memory.
    """
    header, at_top = None, True
    for number, line in enumerate(_lines(chunks), 1):
        line = line.strip(_PADDING)
        if not line or line[0] == "#":
            continue
        if cells := _cells(line, header):
            yield _listed(cells, number)
        elif is_filler(line):
            continue
        elif (found := read_header(line)) and (at_top or found == header):
            header = found
        else:
            raise _unreadable(line, number)
        at_top = False


def manifest_line(path: str, sha256: str, size: int | None) -> str:
    # Without "./" the line would be a comment, or lose its first spaces.
    guard = "./" if path[0] in f"#{_PADDING}" else ""
    return f"{guard}{path},{sha256},{size}\n"


def _cells(line: str, header: HeaderRow | None) -> Cells | None:
    """Split a line.

    Quotes are legal in a path, so it is read as CSV only if a plain split fails.
    """
    parts = line.rsplit(",", 2)
    is_plain = len(parts) == 3 and _SHA256.fullmatch(parts[1].strip()) and '"' not in parts[2]
    if is_plain and not header:
        return Cells(*parts)
    for path, sha256, size in possible_cells(line, header):
        if _SHA256.fullmatch(sha256 := sha256.strip(' "')):
            return Cells(path, sha256, size.strip(' "'))
    return None


def _unreadable(line: str, number: int) -> FormatError:
    if line[0] == "<":
        return FormatError(f"line {number} is HTML or XML: this is a web page, not a {NAME}")
    if kind := recognise(line.encode(errors="surrogateescape")):
        return FormatError(f"line {number} is {kind}: this is not a {NAME}")
    if line in ("{", "["):
        return FormatError(f"line {number} is JSON: this is not a {NAME}")
    if (cells := next(possible_cells(line, None), None)) and cells.sha256.strip():
        return FormatError(f"line {number}: {cells.sha256[:80]!r} is not 64 hex digits")
    return FormatError(f"line {number} is not `path,sha256,size`: {line[:80]!r}")


def _listed(cells: Cells, number: int) -> ManifestLine:
    path = cells.path.strip(_PADDING).removeprefix("./")
    sha256, size = cells.sha256.strip().lower(), cells.size.strip()
    if not path.isascii() and any("\udc80" <= character <= "\udcff" for character in path):
        raise FormatError(f"line {number} is not UTF-8; save the file as UTF-8")
    if fault := path_fault(path):
        raise FormatError(f"line {number}: the path {path[:200]!r} {fault}")
    if size in ("", "None"):
        return ManifestLine(path, sha256, None, number)
    digits = _SIZE.fullmatch(re.sub("[^0-9]", "", size) if _GROUPED.fullmatch(size) else size)
    if not digits or int(digits[1]) > LARGEST_LONG:
        raise FormatError(f"line {number}: {size[:80]!r} is not a size in bytes, in plain digits")
    return ManifestLine(path, sha256, int(digits[1]), number)


def _lines(chunks: Iterable[bytes]) -> Iterator[str]:
    rest = iter(chunks)
    first = next(rest, b"")
    encoding = _encoding(first)
    errors = "surrogateescape" if encoding == "utf-8" else "strict"
    pending = ""
    try:
        for text in codecs.iterdecode(chain([first], rest), encoding, errors):
            text = pending + text
            # A carriage return at the very end may be half of a CRLF.
            held = "\r" if text.endswith("\r") else ""
            text = text.removesuffix(held).replace("\r\n", "\n").replace("\r", "\n")
            *lines, pending = (text + held).split("\n")
            yield from lines
            if len(pending) > _LONGEST_LINE:
                raise FormatError(f"it has a line of over {_LONGEST_LINE} characters")
    except UnicodeError:
        raise FormatError(f"it is not valid {encoding} text") from None
    yield pending


def _encoding(start: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    if b"\0" in start[:2]:
        return "utf-16-be" if start[0] == 0 else "utf-16-le"
    return "utf-8"
