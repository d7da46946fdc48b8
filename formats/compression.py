"""Reading a file that may be compressed, a piece at a time."""

import bz2
import gzip
import lzma
import re
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import IO, Any

import zstandard

from formats.errors import FormatError, TooLarge

_CHUNK = 2**16
_ZSTD_FEED = 256
"""zstd unpacks all that it is given, and this much can make 8 MB."""
_OPENERS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\0": lzma.open,
    **{b"BZh%d" % level + block: bz2.open for level in range(1, 10) for block in (b"1AY", b"\x17")},
}
# A frame of data, or one to skip, which pzstd starts with.
_ZSTD = re.compile(rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18")


def unpacked(path: Path, most_bytes: int) -> Iterator[bytes]:
    """The first bytes decide between gzip, xz, zstd, bzip2 and plain, whatever the name says."""
    with path.open("rb") as file:
        start, size = file.peek(8), 0
        try:
            for chunk in _zstd_chunks(file) if _ZSTD.match(start) else _chunks(file, start):
                size += len(chunk)
                if size > most_bytes:
                    raise TooLarge("is too large when unpacked")
                yield chunk
        except (OSError, EOFError, zlib.error, lzma.LZMAError, zstandard.ZstdError):
            raise FormatError("its compression is damaged or cut short") from None


def _chunks(file: IO[bytes], start: bytes) -> Iterator[bytes]:
    opener = next((one for magic, one in _OPENERS.items() if start.startswith(magic)), None)
    with opener(file) if opener else file as stream:
        yield from iter(partial(stream.read, _CHUNK), b"")


def _zstd_chunks(file: IO[bytes]) -> Iterator[bytes]:
    """Frame by frame, because the library's reader takes a file that is cut short for whole."""
    decompressor, rest = zstandard.ZstdDecompressor(), b""
    while packed := rest or file.read(_ZSTD_FEED):
        frame = decompressor.decompressobj()
        while True:
            data = frame.decompress(packed)
            yield from (data[at : at + _CHUNK] for at in range(0, len(data), _CHUNK))
            if frame.eof:
                break
            if not (packed := file.read(_ZSTD_FEED)):
                raise EOFError
        rest = frame.unused_data
