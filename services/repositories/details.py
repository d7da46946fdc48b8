"""The stored form of a unit's metadata."""

import zlib

import orjson

from formats.content import Description
from models.repository import Details


def pack(document: bytes) -> bytes:
    return zlib.compress(document, 3)


def unpack(packed: bytes) -> bytes:
    return zlib.decompress(packed)


def details_of(description: Description) -> Details:
    facts, (document, *extras) = description
    assert document
    text, packed = orjson.dumps(facts).decode(), (one and pack(one) for one in extras)
    return Details(facts.get("name"), facts.get("arch"), text, pack(document), *packed)
