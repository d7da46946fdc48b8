"""zlib and gzip. They go through ISA-L if it is installed, which is several times as fast.

ISA-L and the standard library each read what the other has written.
"""

import gzip
import importlib
import zlib
from typing import IO, Any

try:
    _zlib, _gzip = map(importlib.import_module, ("isal.isal_zlib", "isal.igzip"))
    _LEVEL = 2
except ImportError:
    _zlib, _gzip, _LEVEL = zlib, gzip, 3

DeflateError: type[Exception] = _zlib.error


def pack(document: bytes) -> bytes:
    packed: bytes = _zlib.compress(document, _LEVEL)
    return packed


def unpack(packed: bytes) -> bytes:
    document: bytes = _zlib.decompress(packed)
    return document


def gzip_reader(file: IO[bytes]) -> Any:
    return _gzip.GzipFile("", "rb", fileobj=file)


def gzip_writer(file: IO[bytes]) -> Any:
    """A gzip stream with no name or time in its header, so that equal text makes equal files."""
    return _gzip.GzipFile("", "wb", _LEVEL, file, mtime=0)
