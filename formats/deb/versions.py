"""dpkg's order of versions, as bytes that a database can sort."""

import re
from functools import lru_cache
from string import ascii_letters

_END = b"\2"
"""Ends a run of non-digits, and each part of a version. Only a tilde sorts before it."""
_ORDER = bytes(
    1 if byte == ord("~") else byte if chr(byte) in ascii_letters else byte | 128
    for byte in range(256)
)
_RUNS = re.compile(rb"(?!\Z)([^0-9]*)([0-9]*)")
_EPOCH = re.compile(r"([0-9]+):")


def sort_key(text: str) -> bytes:
    """The key of `epoch:version-revision`. A missing epoch or revision counts as 0."""
    epoch = _EPOCH.match(text)
    rest = text[epoch.end() :] if epoch else text
    version, dash, revision = rest.rpartition("-")
    parts = (epoch[1] if epoch else "", *((version, revision) if dash else (rest, "")))
    return b"".join([_part_key(part.encode() or b"0") for part in parts])


# Cached, because epochs and revisions repeat, and the packages of one source share a version.
@lru_cache(maxsize=1024)
def _part_key(part: bytes) -> bytes:
    key = bytearray()
    for others, digits in _RUNS.findall(part):
        number = digits.lstrip(b"0")[:255]
        key += b"%b%b%c%b" % (others.translate(_ORDER), _END, len(number), number)
    return bytes(key) + _END
