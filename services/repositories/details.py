"""The stored metadata of packages, errata, groups and modules."""

import zlib
from typing import Any

import orjson

from models.repository import Details


def pack(document: bytes) -> bytes:
    return zlib.compress(document, 3)


def unpack(packed: bytes) -> bytes:
    return zlib.decompress(packed)


def details_of(facts: dict[str, Any] | None, *documents: bytes) -> Details:
    known = facts or {}
    text = orjson.dumps(known).decode()
    return Details(known.get("name"), known.get("arch"), text, *map(pack, documents))
