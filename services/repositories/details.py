"""Details: the metadata of packages and records, stored once for each owner by fingerprint.

A row never changes. A corrected record gets a new row, which the next version holds.
"""

import hashlib
from collections.abc import Collection, Iterable, Mapping
from typing import Any

import orjson
from sqlalchemy import and_, exists

from formats.content import Description, Entry, Term
from formats.deflate import pack, unpack
from formats.interface.core import ContentFormat
from formats.registry import FORMATS
from models.base import now
from models.db.connection import keeping
from models.repository import (
    LONGEST_INDEXED,
    LONGEST_SORT_KEY,
    Details,
    UnitKind,
    details,
    memberships,
    series_of,
)
from models.sql import Condition, given_rows, rows_for_each
from models.term import terms
from services.repositories.unit import NewUnit
from services.site import Transaction
from services.threads import in_thread

DOCUMENTS = 3
LEFT_OUT = b""
"""Takes the place of a document that is assumed to be stored already."""

_ADDED = ("digest", "fingerprint", "id")


class DetailsMissing(Exception):
    """Details came without their documents, and the owner has none with their fingerprint."""


def hash_of(document: bytes) -> str:
    return hashlib.sha256(document).hexdigest()


def fingerprint_of(*hashes: str | None) -> str:
    """Hash the documents' hashes, so that each metadata file can be read by itself."""
    return hash_of(" ".join(one or "" for one in hashes).encode())


def documents_of(description: Description) -> tuple[bytes | None, ...]:
    return (*description.documents, None, None)[:DOCUMENTS]


def columns_of_description(description: Description, longest_text: int) -> tuple[Any, ...]:
    """The columns of `Details` from `key` to `facts`.

    Long text is cut here, but not in documents.
    """
    facts = {
        name: value[:longest_text] if isinstance(value, str) else value
        for name, value in description.facts.items()
    }
    of_package: tuple[Any, ...] = (None,) * 6
    if package := description.package:
        name, version, arch = (text[:longest_text] for text in package[:3])
        sort_key = package.sort_key[:LONGEST_SORT_KEY]
        of_package = name, arch, version, series_of(name, arch), sort_key, package.component
    return description.key, *of_package, orjson.dumps(facts).decode()


def details_of(digest: str, description: Description, longest_text: int) -> Details:
    documents = documents_of(description)
    fingerprint = fingerprint_of(*(hash_of(one) if one else None for one in documents))
    columns = columns_of_description(description, longest_text)
    packed = (pack(one) if one else None for one in documents)
    return Details._make((digest, fingerprint, *columns, *packed))


def unit_of(entry: Entry, longest_text: int) -> NewUnit:
    """Build a unit from an entry that has a description, and that no remote lists."""
    assert entry.description
    described = details_of(entry.digest, entry.description, longest_text)
    return NewUnit(entry.path, entry.digest, entry.size, details=described)


def terms_as_stored(format: ContentFormat, kind: UnitKind, document: bytes) -> list[Term]:
    return [
        one._replace(
            text=one.text[:LONGEST_INDEXED],
            sort_key=one.sort_key and one.sort_key[:LONGEST_SORT_KEY],
        )
        for one in format.terms_of(kind, document)
    ]


async def store_details(
    tx: Transaction, owner_id: int, format: str, kind: UnitKind, wanted: Iterable[Details]
) -> dict[tuple[str, str], int]:
    """Store the details that the owner lacks. Return the ids of all, by digest and fingerprint."""
    missing = {(one.digest, one.fingerprint): one for one in wanted}
    ids: dict[tuple[str, str], int] = {}
    new: dict[tuple[str, str], Details] = {}
    same = {"owner_id": owner_id, "format": format, "touched_at": now()}
    # A second round is needed only if another transaction stores some in between.
    while missing:
        ids |= await _ids(tx, owner_id, missing)
        missing = {key: missing[key] for key in sorted(missing.keys() - ids.keys())}
        rows = list(missing.values())
        if any(LEFT_OUT in (one.document, one.filelists, one.other) for one in rows):
            raise DetailsMissing
        added = await tx.insert_new(details, same, Details._fields, rows, returning=_ADDED)
        for digest, fingerprint, details_id in added:
            ids[digest, fingerprint] = details_id
            new[digest, fingerprint] = missing.pop((digest, fingerprint))
    if new and kind != UnitKind.CONTENT:
        documents = {ids[key]: one.document for key, one in new.items()}
        found = await in_thread(_term_rows, owner_id, FORMATS[format], kind, documents)
        await tx.insert_many(terms, terms.c.keys(), found, unique=("details_id", "position"))
    return ids


async def delete_unused_details(tx: Transaction, owner_id: int, chosen: Condition) -> None:
    """Delete the chosen details that no version holds. The caller has called `lock_for_cleanup`."""
    unused = ~exists().where(memberships.c.details_id == details.c.id)
    await tx.delete(details, details.c.owner_id == owner_id, chosen, unused)


def _term_rows(
    owner_id: int, format: ContentFormat, kind: UnitKind, packed: Mapping[int, bytes]
) -> list[tuple[Any, ...]]:
    return [
        (details_id, position, owner_id, int(term.role), *term[1:])
        for details_id in sorted(packed)
        for position, term in enumerate(terms_as_stored(format, kind, unpack(packed[details_id])))
    ]


async def _ids(
    tx: Transaction, owner_id: int, keys: Collection[tuple[str, str]]
) -> dict[tuple[str, str], int]:
    listed = list(keys)
    given = given_rows(listed, digest=str, fingerprint=str)
    same = and_(
        details.c.owner_id == owner_id,
        details.c.digest == given.c.digest,
        details.c.fingerprint == given.c.fingerprint,
    )
    found = rows_for_each(
        tx.dialect, given, table=details, source=details, columns=[details.c.id], where=same
    )
    return {listed[position]: row_id for position, row_id in await tx.all(keeping(found))}
