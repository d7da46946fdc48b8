"""The smallest RPM package that dnf installs: one text file, with its digests."""

import gzip
import hashlib
import struct

_INT16, _INT32, _STRING, _BINARY, _STRINGS, _TRANSLATED = 3, 4, 6, 7, 8, 9
_SIGNATURE_REGION, _HEADER_REGION = 62, 63
_BUILT = 1_767_225_600
_MODE = 0o100644
_SHA256, _EQUAL = 8, 8

_Tags = dict[int, tuple[int, bytes]]
"""The type and the single value of each tag, by the tag's number."""


def make_package(name: str, version: str, summary: str) -> bytes:
    """Build `NAME-VERSION-1.noarch.rpm`, which holds /usr/share/NAME.txt."""
    file_name, text = f"{name}.txt", f"{summary}, version {version}\n".encode()
    archive = _cpio_member(f"./usr/share/{file_name}", text) + _cpio_member("TRAILER!!!", b"")
    payload = gzip.compress(archive, mtime=0)
    about = {
        100: _text("C", _STRINGS),  # The languages of translated texts.
        1000: _text(name),
        1001: _text(version),
        1002: _text("1"),  # Release.
        1004: _text(summary, _TRANSLATED),
        1005: _text("Made up for the demo.", _TRANSLATED),
        1006: _number(_BUILT),
        1009: _number(len(text)),  # Size when installed.
        1014: _text("CC0-1.0"),
        1021: _text("linux"),
        1022: _text("noarch"),
        1044: _text(f"{name}-{version}-1.src.rpm"),  # Without it, this would be a source package.
    }
    provides = {
        1047: _text(name, _STRINGS),
        1112: _number(_EQUAL),
        1113: _text(f"{version}-1", _STRINGS),
    }
    packing = {
        1124: _text("cpio"),
        1125: _text("gzip"),
        5092: _text(hashlib.sha256(payload).hexdigest(), _STRINGS),
        5093: _number(_SHA256),
    }
    header = _header(_HEADER_REGION, about | provides | packing | _file(file_name, text))
    signature = _header(_SIGNATURE_REGION, {273: _text(hashlib.sha256(header).hexdigest())})
    lead = struct.pack(">4sBBhh66shh16x", b"\xed\xab\xee\xdb", 3, 0, 0, 1, name.encode(), 1, 5)
    return lead + _aligned(signature, 8) + header + payload


def _file(name: str, text: bytes) -> _Tags:
    return {
        1028: _number(len(text)),
        1030: (_INT16, _MODE.to_bytes(2)),
        1034: _number(_BUILT),
        1035: _text(hashlib.sha256(text).hexdigest(), _STRINGS),
        1037: _number(0),  # Flags.
        1039: _text("root", _STRINGS),
        1040: _text("root", _STRINGS),
        1116: _number(0),  # Which of the folders it is in.
        1117: _text(name, _STRINGS),
        1118: _text("/usr/share/", _STRINGS),
        5011: _number(_SHA256),
    }


def _text(text: str, type_: int = _STRING) -> tuple[int, bytes]:
    return type_, f"{text}\0".encode()


def _number(number: int) -> tuple[int, bytes]:
    return _INT32, number.to_bytes(4)


def _header(region: int, tags: _Tags) -> bytes:
    entries, values = [], b""
    for tag, (type_, value) in sorted(tags.items()):
        values = _aligned(values, len(value) if type_ in (_INT16, _INT32) else 1)
        entries.append(struct.pack(">4i", tag, type_, len(values), 1))
        values += value
    entries.insert(0, struct.pack(">4i", region, _BINARY, len(values), 16))
    values += struct.pack(">4i", region, _BINARY, -16 * len(entries), 16)
    start = struct.pack(">4s4x2i", b"\x8e\xad\xe8\x01", len(entries), len(values))
    return start + b"".join(entries) + values


def _cpio_member(path: str, data: bytes) -> bytes:
    fields = (1, _MODE, 0, 0, 1, _BUILT, len(data), 0, 0, 0, 0, len(path) + 1, 0)
    start = f"070701{''.join(f'{one:08x}' for one in fields)}{path}\0".encode()
    return _aligned(start, 4) + _aligned(data, 4)


def _aligned(data: bytes, size: int) -> bytes:
    return data + bytes(-len(data) % size)
