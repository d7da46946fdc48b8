"""RPM's order of versions, as bytes that a database can sort."""

import re
from collections.abc import Mapping
from typing import Any

from formats.content import Package

_TILDE, _END, _CARET, _LETTERS, _DIGITS = (bytes([mark]) for mark in range(1, 6))
_SEGMENT = re.compile(r"[0-9]+|[A-Za-z]+|[~^]")
_EPOCH = re.compile(r"([0-9]+):")


def package_of(facts: Mapping[str, Any]) -> Package:
    version = full_version(facts["epoch"], facts["version"], facts["release"])
    return Package(facts["name"], version, facts["arch"], sort_key(version))


def full_version(epoch: object, version: str, release: str | None) -> str:
    return f"{epoch or 0}:{version}" + (f"-{release}" if release else "")


def sort_key(text: str) -> bytes:
    """The key of `epoch:version-release`.

    A missing epoch is 0, and a missing release sorts first.
    """
    epoch = _EPOCH.match(text)
    rest = text[epoch.end() :] if epoch else text
    parts = [epoch[1] if epoch else "0", *rest.rsplit("-", 1)]
    return b"".join(b"".join(map(_segment_key, _SEGMENT.findall(part))) + _END for part in parts)


def _segment_key(segment: str) -> bytes:
    if segment.isdigit():
        digits = segment.lstrip("0")[:255]
        return _DIGITS + bytes([len(digits)]) + digits.encode()
    return {"~": _TILDE, "^": _CARET}.get(segment) or _LETTERS + segment.encode()
