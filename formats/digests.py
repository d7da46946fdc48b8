"""Digests, written as `algorithm:hex`."""

import hashlib
import re

ALGORITHMS = ("md5", "sha1", "sha224", "sha256", "sha384", "sha512")

_HEX_DIGITS = {
    name: 2 * hashlib.new(name, usedforsecurity=False).digest_size for name in ALGORITHMS
}
_HEX = re.compile("[0-9a-f]+")


def is_digest(text: str) -> bool:
    algorithm, _, value = text.partition(":")
    return len(value) == _HEX_DIGITS.get(algorithm) and bool(_HEX.fullmatch(value))
