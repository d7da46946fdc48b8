"""Reading a file that may be compressed, a piece at a time."""

import bz2
import io
import lzma
import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import IO, Any

import zstandard

from formats.deflate import DeflateError, gzip_reader
from formats.errors import FormatError, TooLarge

_CHUNK = 2**16
_ZSTD_FEED = 256
"""zstd decompresses all that it is given at once, and these few bytes can become 8 MB."""
_MOST_MEMORY = 2**27
"""The memory that a decompressor may use. The strongest presets of xz and zstd fit into it."""
_OPENERS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip_reader,
    **{b"BZh%d" % level + block: bz2.open for level in range(1, 10) for block in (b"1AY", b"\x17")},
}
_XZ = b"\xfd7zXZ\0"
# A frame of data, or one to skip, which pzstd starts with.
_ZSTD = re.compile(rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18")


def unpacked(path: Path, most_bytes: int) -> Iterator[bytes]:
    """Yield a file's bytes, decompressed. Raise `TooLarge` after `most_bytes`.

    Its first bytes decide between gzip, xz, zstd, bzip2 and none, whatever its name says.
    """
    with path.open("rb") as file:
        size = 0
        for chunk in _checked_chunks(file):
            size += len(chunk)
            if size > most_bytes:
                raise TooLarge("is too large when unpacked")
            yield chunk


def unpacking(file: io.BufferedReader) -> io.BufferedReader:
    """Decompress a stream as `unpacked` does, but with no limit on its size."""
    return io.BufferedReader(_Stream(_checked_chunks(file)), _CHUNK)


class _Stream(io.RawIOBase):
    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks, self._rest = chunks, b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._rest or next(self._chunks, b"")
        size = min(len(data), len(buffer))
        buffer[:size], self._rest = data[:size], data[size:]
        return size


def _checked_chunks(file: io.BufferedReader) -> Iterator[bytes]:
    try:
        yield from _chunks(file, file.peek(8))
    except (OSError, EOFError, DeflateError, lzma.LZMAError, zstandard.ZstdError) as error:
        if "memory" in str(error).lower():
            what = f"its compression needs more than {_MOST_MEMORY // 2**20} MB of memory"
            raise FormatError(what) from None
        raise FormatError("its compression is damaged or cut short") from None


def _chunks(file: IO[bytes], start: bytes) -> Iterator[bytes]:
    if _ZSTD.match(start):
        return _zstd_chunks(file)
    return _xz_chunks(file) if start.startswith(_XZ) else _stream_chunks(file, start)


def _stream_chunks(file: IO[bytes], start: bytes) -> Iterator[bytes]:
    opener = next((one for magic, one in _OPENERS.items() if start.startswith(magic)), None)
    with opener(file) if opener else file as stream:
        yield from iter(partial(stream.read, _CHUNK), b"")


def _xz_chunks(file: IO[bytes]) -> Iterator[bytes]:
    """Decompress each xz stream in turn, because `lzma.open` takes no limit on memory."""
    rest = b""
    while packed := rest or file.read(_CHUNK):
        # Zeros may stand between streams.
        packed, rest = packed.lstrip(b"\0"), b""
        if not packed:
            continue
        stream = lzma.LZMADecompressor(memlimit=_MOST_MEMORY)
        while not stream.eof:
            if stream.needs_input and not (packed := packed or file.read(_CHUNK)):
                raise EOFError
            if data := stream.decompress(packed, _CHUNK):
                yield data
            packed = b""
        rest = stream.unused_data


def _zstd_chunks(file: IO[bytes]) -> Iterator[bytes]:
    """Decompress each zstd frame in turn, because the library's reader accepts a truncated file."""
    decompressor, rest = zstandard.ZstdDecompressor(max_window_size=_MOST_MEMORY), b""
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
