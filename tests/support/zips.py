"""Zips that are damaged, or say what is not so."""

import struct

_FIELDS = {"flags": (8, "<H"), "method": (10, "<H"), "crc": (16, "<I"), "size": (24, "<I")}
_NAME_OFFSET = 46


def declaring(archive, member, **claims):
    """The zip, with other `flags`, `method`, `crc` or `size` for a member in its directory."""
    changed = bytearray(archive)
    entry = archive.rindex(member.encode()) - _NAME_OFFSET
    assert archive[entry : entry + 4] == b"PK\1\2"
    for name, value in claims.items():
        offset, layout = _FIELDS[name]
        struct.pack_into(layout, changed, entry + offset, value)
    return bytes(changed)
