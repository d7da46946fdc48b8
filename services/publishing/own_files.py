"""The files that a distribution has of its own: its index with a date, and its signatures.

They are written when its publication or key changes, and not when publishing. apt ignores an index
that is no newer than its last, so with the publication's own date a roll-back would reach no host.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import select

from formats.errors import FormatError
from formats.interface.abilities import HasDatedIndex, HasSignedIndex
from formats.interface.core import ContentFormat
from formats.interface.publishing import IndexFile
from formats.registry import FORMATS
from models.base import now
from models.errors import invalid, quoted
from models.publication import (
    Distribution,
    distribution_files,
    distributions,
    publications,
    published_files,
)
from models.repository import repositories
from services.publishing.signing_key import opened_key
from services.site import Transaction
from services.threads import in_thread


@dataclass(frozen=True, slots=True)
class OwnFiles:
    by_path: dict[str, bytes]
    date: datetime | None


async def format_of(tx: Transaction, publication_id: int | None) -> ContentFormat | None:
    name = await tx.scalar(
        select(repositories.c.format)
        .join(publications, publications.c.repository_id == repositories.c.id)
        .where(publications.c.id == publication_id)
    )
    return FORMATS[name] if name else None


async def require_same_release(
    tx: Transaction, distribution: Distribution, publication_id: int | None
) -> None:
    """Refuse a publication whose index differs in a way that makes hosts stop updating."""
    before = distribution.publication_id
    if before is None or publication_id in (None, before):
        return
    format = await format_of(tx, publication_id)
    if not (isinstance(format, HasDatedIndex) and format is await format_of(tx, before)):
        return
    old, new = await _index(tx, format, before), await _index(tx, format, publication_id)
    if changes := format.release_changes(old, new):
        raise invalid(
            "allowReleaseChange",
            f"At {quoted(distribution.base_path)}, the publication changes {', '.join(changes)}. "
            "Hosts stop updating until that is accepted on each. "
            "To serve it all the same, set allowReleaseChange.",
        )


async def prepare_own_files(
    tx: Transaction, distribution: Distribution, publication_id: int | None, key_id: int | None
) -> OwnFiles:
    """Build the files without storing them, so that a refusal leaves the distribution as it was."""
    format = await format_of(tx, publication_id)
    if not (isinstance(format, HasDatedIndex) or (key_id and isinstance(format, HasSignedIndex))):
        return OwnFiles({}, distribution.dated_at)
    date = now().replace(microsecond=0)
    if distribution.dated_at:
        date = max(date, distribution.dated_at + timedelta(seconds=1))
    index = await _index(tx, format, publication_id)
    key = await opened_key(tx, key_id) if key_id else None
    try:
        return OwnFiles(await in_thread(format.own_files, index, date, key), date)
    except FormatError as error:
        message = f"The key of {quoted(distribution.base_path)} cannot sign: {error}."
        raise invalid(None, f"{message} Give the distribution another.") from None


async def replace_own_files(tx: Transaction, distribution_id: int, files: OwnFiles) -> None:
    table = distribution_files
    await tx.update(distributions, distribution_id, dated_at=files.date)
    await tx.delete(table, table.c.distribution_id == distribution_id)
    rows = [(distribution_id, path, text.decode()) for path, text in files.by_path.items()]
    await tx.insert_many(table, ("distribution_id", "path", "text"), rows)


async def _index(tx: Transaction, format: ContentFormat, publication_id: int | None) -> IndexFile:
    its_own = published_files.c.publication_id == publication_id
    digests = await tx.pairs(select(*published_files.c["path", "sha256"]).where(its_own))
    [path] = filter(format.is_published_index, digests)
    return IndexFile(path, b"".join([chunk async for chunk in tx.site.store.read(digests[path])]))
