"""Reading a file that may be compressed, a piece at a time."""

import bz2
import gzip
import lzma
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import IO, Any

import zstandard

from formats.errors import FormatError, TooLarge

_CHUNK = 2**16
_OPENERS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\0": lzma.open,
    b"\x28\xb5\x2f\xfd": lambda file: zstandard.ZstdDecompressor().stream_reader(
        file, read_across_frames=True
    ),
    **{b"BZh%d" % level + block: bz2.open for level in range(1, 10) for block in (b"1AY", b"\x17")},
}


def unpacked(path: Path, most_bytes: int) -> Iterator[bytes]:
    """The first bytes decide between gzip, xz, zstd, bzip2 and plain, whatever the name says."""
    with path.open("rb") as file:
        start = file.peek(8)
        opener = next((one for magic, one in _OPENERS.items() if start.startswith(magic)), None)
        with opener(file) if opener else file as stream:
            size = 0
            while chunk := _read(stream):
                size += len(chunk)
                if size > most_bytes:
                    raise TooLarge("is too large when unpacked")
                yield chunk


def _read(stream: IO[bytes]) -> bytes:
    try:
        return stream.read(_CHUNK)
    except (OSError, EOFError, zlib.error, lzma.LZMAError, zstandard.ZstdError):
        raise FormatError("its compression is damaged or cut short") from None
