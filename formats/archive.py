"""The archive that an export writes: an uncompressed tar file, written and read front to back.

It holds the list of changes, then each file under its digest, and last a count of the members. Each
member's name contains its checksum.
"""

import hashlib
import itertools
import tarfile
from collections.abc import Iterator
from pathlib import Path
from typing import IO, NamedTuple

from formats.digests import is_digest
from formats.errors import FormatError
from formats.recognise import START_BYTES, TAR, recognise

CHANGES, FILES = "changes", "files"

_END = "end"
_BLOCK = tarfile.BLOCKSIZE
_CHUNK = 2**20
_DAMAGED = "it is cut short or damaged"
_NO_EXPORT = "it is not an export, which is a tar file without compression"
_REPACKED = "One that was unpacked and packed again cannot be read: use the original"


class Member(NamedTuple):
    folder: str
    digest: str
    offset: int
    size: int


def member_start(folder: str, digest: str, size: int) -> bytes:
    return _header(f"{folder}/{digest.replace(':', '-')}", size)


def member_end(size: int) -> bytes:
    return bytes(-size % _BLOCK)


def archive_end(members: int) -> bytes:
    return _header(f"{_END}/{members}", 0) + bytes(2 * _BLOCK)


def read_members(path: Path) -> Iterator[Member]:
    """Find the list of changes, and then each file, without reading their bytes."""
    with path.open("rb") as file:
        length = path.stat().st_size
        for count in itertools.count():
            try:
                name, size = _read_header(file)
            except tarfile.HeaderError, ValueError:
                raise FormatError(_DAMAGED if count else _why_no_export(file)) from None
            if count and (name, size) == (f"{_END}/{count}", 0):
                _require_end(file)
                return
            folder, _, digest = name.replace("-", ":").partition("/")
            if folder != (FILES if count else CHANGES) or not is_digest(digest):
                raise FormatError(f"it is not an export: it holds {name[:80]!r}. {_REPACKED}")
            member = Member(folder, digest, file.tell(), size)
            if not 0 <= size <= length - member.offset:
                raise FormatError(_DAMAGED)
            file.seek(member.offset + size)
            if file.read(-size % _BLOCK) != member_end(size):
                raise FormatError(_DAMAGED)
            yield member


def read_member(path: Path, member: Member) -> Iterator[bytes]:
    """Yield a member's bytes. At their end, raise if they do not match the checksum in its name."""
    algorithm, _, wanted = member.digest.partition(":")
    digest, left = hashlib.new(algorithm), member.size
    with path.open("rb") as file:
        file.seek(member.offset)
        while left > 0 and (chunk := file.read(min(left, _CHUNK))):
            digest.update(chunk)
            left -= len(chunk)
            yield chunk
    if digest.hexdigest() != wanted:
        cause = "is cut short" if left else "does not match its checksum"
        raise FormatError(f"its member {member.folder}/{algorithm}-{wanted} {cause}")


def _why_no_export(file: IO[bytes]) -> str:
    file.seek(0)
    kind = recognise(file.read(START_BYTES))
    if kind == TAR:
        return _DAMAGED
    return f"{_NO_EXPORT}: it is {kind}" if kind else _NO_EXPORT


def _header(name: str, size: int) -> bytes:
    info = tarfile.TarInfo(name)
    info.size = size
    return info.tobuf(tarfile.GNU_FORMAT)


def _read_header(file: IO[bytes]) -> tuple[str, int]:
    """Read a member's name and size.

    `tarfile.open` would keep every header in memory, and take a damaged one for the archive's end.
    """

    def block() -> tarfile.TarInfo:
        return tarfile.TarInfo.frombuf(file.read(_BLOCK), "utf-8", "replace")

    info = block()
    if info.type == tarfile.GNUTYPE_LONGNAME:
        return file.read(_BLOCK).rstrip(b"\0").decode(), block().size
    return info.name, info.size


def _require_end(file: IO[bytes]) -> None:
    """Allow only zeros after the last member. Tapes and `dd` pad a file with more of them."""
    start = file.tell()
    while chunk := file.read(_CHUNK):
        if chunk.strip(b"\0"):
            raise FormatError("it has other data after its end")
    if file.tell() - start < 2 * _BLOCK:
        raise FormatError(_DAMAGED)
