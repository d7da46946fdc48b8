"""The header of an .rpm file: a 96-byte lead, a signature, and then tags with their values."""

import struct
from typing import Any

from formats.errors import FormatError
from formats.interface.abilities import ReadRange

_LEAD_MAGIC = b"\xed\xab\xee\xdb"
_LEAD_SIZE = 96
_MAGIC = b"\x8e\xad\xe8"
_LARGEST = 64 * 2**20
_INTEGERS = {2: "B", 3: "H", 4: "I", 5: "Q"}
_STRINGS = (6, 8, 9)
_DAMAGED = "its header is damaged or cut short"


class Header:
    def __init__(self, start: int, entries: int, data: bytes) -> None:
        self.start = start
        self.end = start + 16 + len(data)
        self._store = data[16 * entries :]
        self._index = {tag: rest for tag, *rest in struct.iter_unpack(">4I", data[: 16 * entries])}

    def __contains__(self, tag: int) -> bool:
        return tag in self._index

    def texts(self, tag: int) -> list[str]:
        kind, offset, count = self._index.get(tag, (_STRINGS[0], 0, 0))
        *values, _ = self._store[offset:].split(b"\0", count)
        if kind not in _STRINGS or len(values) < count:
            raise FormatError(_DAMAGED)
        return [_decode(value) for value in values]

    def text(self, tag: int) -> str:
        return next(iter(self.texts(tag)), "")

    def numbers(self, tag: int) -> tuple[Any, ...]:
        kind, offset, count = self._index.get(tag, (4, 0, 0))
        try:
            return struct.unpack_from(f">{count}{_INTEGERS[kind]}", self._store, offset)
        except KeyError, struct.error:
            raise FormatError(_DAMAGED) from None

    def number(self, *tags: int) -> int:
        """The value of the first of these tags that is there, or 0."""
        return next((int(value) for tag in tags for value in self.numbers(tag)), 0)


async def read_headers(read: ReadRange) -> tuple[Header, Header]:
    """Read the signature header and the main header, but not the payload."""
    if await read(0, len(_LEAD_MAGIC)) != _LEAD_MAGIC:
        raise FormatError("it is not an RPM package")
    signature = await _read_header(read, _LEAD_SIZE)
    return signature, await _read_header(read, signature.end + -signature.end % 8)


async def _read_header(read: ReadRange, start: int) -> Header:
    intro = await read(start, start + 16)
    if len(intro) < 16 or not intro.startswith(_MAGIC):
        raise FormatError(_DAMAGED)
    entries, store_size = struct.unpack(">2I", intro[8:])
    size = 16 * entries + store_size
    data = await read(start + 16, start + 16 + size) if size <= _LARGEST else b""
    if len(data) < size:
        raise FormatError(_DAMAGED)
    return Header(start, entries, data)


def _decode(value: bytes) -> str:
    # Old packages are in Latin-1.
    try:
        return value.decode()
    except UnicodeDecodeError:
        return value.decode("latin-1")
