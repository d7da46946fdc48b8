"""What changed between two versions, as JSON Lines: a header, the changes, and their count.

An export holds such a list. A server also sends one to another server that syncs from it.
"""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import orjson

from formats.digests import is_digest
from formats.errors import FormatError
from formats.numbers import LARGEST_LONG
from formats.paths import LONGEST_PATH_BYTES

_FORMAT = "chandlery-changes/1"
_LONGEST_LINE = 256 * 2**20
_MARK = re.compile("[!-~]{1,200}")
_CONTROL = re.compile("[\x00-\x1f]")


class ChangesHeader(NamedTuple):
    repository_format: str
    base: str | None
    """Names the version that the changes apply to. None if they list a whole version."""
    version: str
    """The mark of the version that the changes lead to."""


class Change(NamedTuple):
    kind: int
    path: str
    digest: str | None = None
    """None if the path is removed."""
    size: int | None = None
    documents: tuple[str | None, ...] = ()
    """A record's XML or YAML, or a package's records in `primary`, `filelists` and `other`."""


def header_line(header: ChangesHeader) -> bytes:
    return _line({"format": _FORMAT, **header._asdict()})


def change_line(change: Change) -> bytes:
    return _line(change[:2] if change.digest is None else tuple(change))


def last_line(count: int) -> bytes:
    return _line({"changes": count})


def is_mark(text: str) -> bool:
    """Whether a mark, which is a server's name for a version, is safe to store and send back."""
    return bool(_MARK.fullmatch(text))


def read_changes(chunks: Iterable[bytes]) -> tuple[ChangesHeader, Iterator[Change]]:
    values = _values(chunks)
    match next(values, None):
        case {"format": str(name)} if name != _FORMAT:
            raise FormatError(f"it has the format {name[:40]!r}, of another release")
        case {
            "repository_format": str(kind),
            "base": str() | None as base,
            "version": str(version),
        } if is_mark(version):
            return ChangesHeader(kind, base, version), _changes(values)
    raise FormatError("it is not a list of changes")


def _changes(values: Iterator[Any]) -> Iterator[Change]:
    for count, value in enumerate(values):
        match value:
            case {"changes": total} if total == count:
                # Reading on to the end lets the decompressor check its checksum.
                if next(values, None) is None:
                    return
            case [int(kind), str(path)] if _is_key(path):
                yield Change(kind, path)
                continue
            case [int(kind), str(path), str(digest), int() | None as size, list(documents)] if (
                _is_key(path)
                and is_digest(digest)
                and 0 <= (size or 0) <= LARGEST_LONG
                and all(isinstance(one, str | None) for one in documents)
            ):
                yield Change(kind, path, digest, size, tuple(documents))
                continue
        raise FormatError(f"line {count + 2} is not a change")
    raise FormatError("it is cut short")


def _is_key(path: str) -> bool:
    return 0 < len(path.encode()) <= LONGEST_PATH_BYTES and not _CONTROL.search(path)


def _line(value: Any) -> bytes:
    return orjson.dumps(value, option=orjson.OPT_APPEND_NEWLINE)


def _values(chunks: Iterable[bytes]) -> Iterator[Any]:
    pending = bytearray()
    for chunk in chunks:
        whole, newline, rest = chunk.rpartition(b"\n")
        if newline:
            try:
                yield from map(orjson.loads, (pending + whole).split(b"\n"))
            except orjson.JSONDecodeError:
                raise FormatError("it is not a list of changes") from None
            pending.clear()
        pending += rest
        if len(pending) > _LONGEST_LINE:
            raise FormatError(f"it has a line of over {_LONGEST_LINE} bytes")
