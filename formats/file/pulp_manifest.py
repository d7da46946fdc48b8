"""PULP_MANIFEST: one `path,sha256,size` for each file, with no quoting."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from formats.errors import FormatError
from formats.numbers import LARGEST_LONG
from formats.paths import path_fault

NAME = "PULP_MANIFEST"

_LONGEST_LINE = 2**16
_SHA256 = re.compile("[0-9a-f]{64}")
_PADDING = " \t\r\ufeff"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Listed(NamedTuple):
    path: str
    sha256: str
    size: int | None
    line: int


def read_pulp_manifest(chunks: Iterable[bytes]) -> Iterator[Listed]:
    """A repeated path is passed on: a large manifest cannot be remembered here."""
    for number, line in enumerate(_lines(chunks), 1):
        line = line.strip(_PADDING)
        if line and line[0] != "#":
            yield _parse(line, number)


def manifest_line(path: str, sha256: str, size: int | None) -> str:
    # Without "./" the line would be a comment, or lose its first spaces.
    guard = "./" if path[0] in f"#{_PADDING}" else ""
    return f"{guard}{path},{sha256},{size}\n"


def _parse(line: str, number: int) -> Listed:
    parts = line.rsplit(",", 2)
    sha256 = parts[1].strip().lower() if len(parts) == 3 else ""
    if not _SHA256.fullmatch(sha256):
        if line[0] == "<":
            raise FormatError(f"line {number} is HTML or XML: this is a page, not a {NAME}")
        if len(parts) < 3:
            raise FormatError(f"line {number} is not `path,sha256,size`: {line[:80]!r}")
        raise FormatError(f"line {number}: {parts[1][:80]!r} is not 64 hex digits")
    path, size = parts[0].rstrip(_PADDING).removeprefix("./"), parts[2].strip()
    if not path.isascii() and any("\udc80" <= character <= "\udcff" for character in path):
        raise FormatError(f"line {number} is not UTF-8; save the file as UTF-8")
    if fault := path_fault(path):
        raise FormatError(f"line {number}: the path {path[:200]!r} {fault}")
    if size in ("", "None"):
        return Listed(path, sha256, None, number)
    if not (size.isascii() and size.isdigit() and len(size) < 20 and int(size) <= LARGEST_LONG):
        raise FormatError(f"line {number}: {size[:80]!r} is not a size in bytes")
    return Listed(path, sha256, int(size), number)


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
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if b"\0" in start[:2]:
        return "utf-16-be" if start[0] == 0 else "utf-16-le"
    return "utf-8"
