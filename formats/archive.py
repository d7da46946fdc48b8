"""A repository's export: a plain tar, written and read front to back.

It holds the list of changes, then each file under its digest, and last a count of the members.
Every name carries the checksum of its member.
"""

import hashlib
import tarfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from formats.errors import FormatError
from formats.rpm.repomd import is_digest

CHANGES, FILES = "changes", "files"

_END = "end"
_CHUNK = 2**20


class Member(NamedTuple):
    folder: str
    digest: str
    offset: int
    size: int


def member_start(folder: str, digest: str, size: int) -> bytes:
    return _header(f"{folder}/{digest.replace(':', '-')}", size)


def member_end(size: int) -> bytes:
    return bytes(-size % tarfile.BLOCKSIZE)


def archive_end(members: int) -> bytes:
    return _header(f"{_END}/{members}", 0) + bytes(2 * tarfile.BLOCKSIZE)


def read_members(path: Path) -> Iterator[Member]:
    """The list of changes, and then the files. Their bytes are not read."""
    count = 0
    try:
        with tarfile.open(path, "r:") as tar:
            while info := tar.next():
                # It would otherwise keep them all.
                tar.members.clear()  # type: ignore[attr-defined]
                folder, _, name = info.name.partition("/")
                if count and (folder, name) == (_END, str(count)):
                    return
                digest = name.replace("-", ":")
                if folder != (FILES if count else CHANGES) or not is_digest(digest):
                    raise FormatError(f"it is not an export: it holds {info.name[:80]!r}")
                yield Member(folder, digest, info.offset_data, info.size)
                count += 1
    except (tarfile.TarError, ValueError, OverflowError, RecursionError) as error:
        if isinstance(error, FormatError):
            raise
    raise FormatError("it is cut short or damaged" if count else "it is not an export")


def read_member(path: Path, member: Member) -> Iterator[bytes]:
    """Its bytes, and an error at their end if they are not those that its name promises."""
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


def _header(name: str, size: int) -> bytes:
    info = tarfile.TarInfo(name)
    info.size = size
    return info.tobuf(tarfile.PAX_FORMAT)
