"""Stored files, and which owners have shown that they have each."""

from typing import NamedTuple

from sqlalchemy import BigInteger, ForeignKey, Table, func

from models.base import Key, Moment, metadata, part_of, required

files = Table(
    "files",
    metadata,
    required("sha256", Key, primary_key=True),
    required("size", BigInteger),
    required("touched_at", Moment),
)

# An owner may use a file only if it has a row here, so knowing a digest gives no access.
owner_files = Table(
    "owner_files",
    metadata,
    part_of("owners", "owner_id", primary_key=True),
    # The digest as units give it: algorithm, colon, hex. Old repositories give no SHA-256.
    required("digest", Key, primary_key=True),
    required("sha256", Key, ForeignKey(files.c.sha256), index=True),
    required("size", BigInteger),
    required("touched_at", Moment),
)

SEALED = "sealed:"
"""The prefix of the digest of an upload that is stored encrypted. The upload's SHA-256 follows."""

CLEAR_DIGEST = func.replace(owner_files.c.digest, SEALED, "sha256:")
"""The digest by which a unit would name the file, whether it is sealed or not."""


class StoredFile(NamedTuple):
    sha256: str
    size: int
