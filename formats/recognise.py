"""Telling what a file is, once it has turned out not to be what was asked for."""

import json
import re

START_BYTES = 1024
"""How much of a file `recognise` needs."""
EMPTY, ZIP, TAR = "empty", "a zip", "a tar file"
JSON, JSON_ERROR = "JSON", "a server's error message in JSON"

_MAGIC = {
    rb"\x1f\x8b": "compressed with gzip",
    rb"BZh[1-9]1AY": "compressed with bzip2",
    rb"\xfd7zXZ\0": "compressed with xz",
    rb"\x28\xb5\x2f\xfd": "compressed with zstd",
    rb"PK\x03\x04.{26}\[Content_Types]": "an office document",
    rb"\xd0\xcf\x11\xe0": "an office document",
    rb"PK\x03\x04": ZIP,
    rb"7z\xbc\xaf": "a 7z archive",
    rb"Rar!\x1a": "a RAR archive",
    rb".{257}ustar": TAR,
    rb"%PDF-": "a PDF document",
    rb"\{\\rtf": "rich text (RTF)",
}
_PAGE = re.compile(r"<(!doctype html|html|head|body|title|meta|script|h1|div|p)\b", re.IGNORECASE)
_ERROR = re.compile(r'\{.*"(errors?|message|displayMessage|detail)"\s*:', re.DOTALL | re.IGNORECASE)
_JSON = re.compile(r'\[?\s*\{\s*"')


def recognise(start: bytes) -> str | None:
    """Describe a file from its first bytes, in words that follow "it is".

    The description never quotes those bytes, because they may be secret.
    """
    if not start:
        return EMPTY
    start = start[:START_BYTES]
    for magic, kind in _MAGIC.items():
        if re.match(magic, start, re.DOTALL):
            return kind
    text = start.decode(json.detect_encoding(start), "replace").lstrip()
    if text.startswith("<"):
        return "a web page (perhaps a login page)" if _PAGE.search(text) else "XML"
    if _JSON.match(text):
        return JSON_ERROR if _ERROR.match(text) else JSON
    if text.startswith("version https://git-lfs"):
        return "a Git LFS pointer"
    return None
