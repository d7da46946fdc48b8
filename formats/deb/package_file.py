"""Reading a `.deb`: an `ar` archive of `debian-binary`, `control.tar` and `data.tar`."""

import asyncio
import io
import re
import tarfile
from typing import NamedTuple

from formats.compression import unpacking
from formats.deb.packages import CHECKSUMS
from formats.deb.stanzas import LARGEST_STANZA, Stanza, only_stanza
from formats.errors import FormatError
from formats.interface.abilities import ReadRange

_MAGIC = b"!<arch>\n"
_HEADER_SIZE = 60
_HEADER = re.compile(rb"(.{16}).{32} *([0-9]{1,10}) *`\n", re.DOTALL)
_MOST_MEMBERS = 16
_LARGEST_CONTROL_TAR = 64 * 2**20


class _Member(NamedTuple):
    name: bytes
    start: int
    end: int


async def read_control(read: ReadRange, sha256: str, size: int) -> Stanza:
    """Read a package's control file, and set the size and checksum to those of the actual file."""
    members = await _members(read, size)
    if not members or members[0].name != b"debian-binary":
        raise FormatError("it is not a Debian package")
    control, _ = (_named(members, start) for start in ("control.tar", "data.tar"))
    if control.end - control.start > _LARGEST_CONTROL_TAR:
        raise _too_large()
    stanza = await asyncio.to_thread(_control_in, await read(control.start, control.end))
    stanza.remove(*CHECKSUMS)
    stanza.set("Size", str(size))
    stanza.set("SHA256", sha256)
    return stanza


async def _members(read: ReadRange, size: int) -> list[_Member]:
    members: list[_Member] = []
    at = len(_MAGIC) if await read(0, len(_MAGIC)) == _MAGIC else size
    while at < size and len(members) < _MOST_MEMBERS:
        start = at + _HEADER_SIZE
        header = _HEADER.fullmatch(await read(at, start))
        if header is None or (end := start + int(header[2])) > size:
            raise FormatError("its archive is damaged or cut short")
        members.append(_Member(header[1].rstrip(b" /"), start, end))
        if header[1].startswith(b"data.tar"):
            break
        at = end + end % 2
    return members


def _named(members: list[_Member], start: str) -> _Member:
    for member in members:
        if member.name.startswith(start.encode()):
            return member
    raise FormatError(f"it has no {start}")


def _control_in(packed: bytes) -> Stanza:
    """Find the control file in `control.tar`.

    It reads the headers itself, because a crafted archive can make `tarfile.open` loop or hang.
    """
    tar, unpacked_size = unpacking(io.BufferedReader(io.BytesIO(packed))), 0
    while (block := tar.read(tarfile.BLOCKSIZE)).strip(b"\0"):
        member = _tar_member(block)
        padded_size = member.size + -member.size % tarfile.BLOCKSIZE
        unpacked_size += tarfile.BLOCKSIZE + padded_size
        if unpacked_size > _LARGEST_CONTROL_TAR:
            raise _too_large()
        if member.isfile() and member.name.removeprefix("./") == "control":
            if member.size > LARGEST_STANZA:
                raise FormatError(f"its control file has more than {LARGEST_STANZA // 2**20} MB")
            if len(text := tar.read(member.size)) < member.size:
                raise _damaged()
            return only_stanza(text, "its control file")
        tar.read(padded_size)
    raise FormatError("its control.tar has no control file")


def _tar_member(block: bytes) -> tarfile.TarInfo:
    try:
        member = tarfile.TarInfo.frombuf(block, "utf-8", "replace")
    except tarfile.HeaderError:
        raise _damaged() from None
    if member.size < 0:
        raise _damaged()
    return member


def _damaged() -> FormatError:
    return FormatError("its control.tar is damaged")


def _too_large() -> FormatError:
    return FormatError(f"its control.tar has more than {_LARGEST_CONTROL_TAR // 2**20} MB")
