"""Writing the list of changes between two versions.

Versions never change, so they are read outside any transaction, and block no writer.
"""

import hashlib
import zlib
from collections.abc import AsyncIterator, Sequence
from functools import cache
from typing import Any

from sqlalchemy import Integer, Select, Text, and_, bindparam, select

from formats.changes import Change, ChangesHeader, change_line, header_line, last_line
from formats.deflate import unpack
from models.base import Id, columns_of
from models.errors import ErrorCode, Refusal
from models.file import owner_files
from models.repository import (
    FILE_OF_UNIT,
    NOTHING,
    UnitKind,
    Version,
    at_its_path,
    details,
    gained,
    lost,
    memberships,
    path_order,
    units,
    versions,
    walk_by_path,
)
from services.repositories.draft import BATCH
from services.site import Site
from services.threads import in_thread

_REPOSITORY = bindparam("repository_id", type_=Id)
_OLDER, _NEWER, _END = (bindparam(name, type_=Integer) for name in ("older", "newer", "end"))
_VERSION = select(*columns_of(Version, versions)).where(
    versions.c.repository_id == _REPOSITORY, versions.c.number == bindparam("number", type_=Id)
)
_GZIP = 31


async def read_version_row(site: Site, repository_id: int, number: int) -> Version | None:
    rows = await site.database.fetch(_VERSION, {"repository_id": repository_id, "number": number})
    return Version(*rows[0]) if rows else None


def mark_of(version: Version) -> str:
    """A version's name for other servers. Its number alone could be another repository's."""
    return f"{version.number}-{version.created_at:%Y%m%d%H%M%S%f}"


async def marked_version(site: Site, repository_id: int, mark: str) -> Version | None:
    number = mark.partition("-")[0]
    if not (number.isascii() and number.isdigit() and len(number) < 10):
        return None
    version = await read_version_row(site, repository_id, int(number))
    return version if version and mark_of(version) == mark else None


async def content_digest(site: Site, version: Version) -> str:
    """A digest that is equal for versions with equal content, on any server."""
    digest = hashlib.sha256()
    async for kind, rows in added_rows(site, None, version):
        digest.update("".join(f"{kind:d}\n{row[0]}\n{row[1]}\n" for row in rows).encode())
    await _require_present(site, version)
    return f"sha256:{digest.hexdigest()}"


async def packed_changes(
    site: Site, header: ChangesHeader, start: Version | None, end: Version
) -> AsyncIterator[bytes]:
    """Yield the list, in gzip. If a version is deleted meanwhile, raise before the last line."""
    packer, count = zlib.compressobj(wbits=_GZIP), 0

    def pack(kind: UnitKind, rows: Sequence[Any]) -> bytes:
        return b"".join(packer.compress(change_line(_change(kind, row))) for row in rows)

    yield packer.compress(header_line(header))
    for adding in (False, True) if start else (True,):
        async for kind, rows in _rows(site, start, end, adding=adding, described=adding):
            count += len(rows)
            yield await in_thread(pack, kind, rows)
    await _require_present(site, *filter(None, (start, end)))
    yield packer.compress(last_line(count)) + packer.flush()


def added_rows(
    site: Site, start: Version | None, end: Version
) -> AsyncIterator[tuple[UnitKind, Sequence[Any]]]:
    """Batches of path, digest, declared size, unit id, and the stored file's SHA-256 and size."""
    return _rows(site, start, end, adding=True, described=False)


def _change(kind: UnitKind, row: Sequence[Any]) -> Change:
    if len(row) == 1:
        return Change(int(kind), row[0])
    path, digest, declared_size, _, _, size, *packed = row
    documents = tuple(one and unpack(one).decode() for one in packed) if packed[0] else ()
    return Change(int(kind), path, digest, declared_size if size is None else size, documents)


async def _rows(
    site: Site, start: Version | None, end: Version, *, adding: bool, described: bool
) -> AsyncIterator[tuple[UnitKind, Sequence[Any]]]:
    older, newer = sorted((start.number if start else NOTHING, end.number))
    by_path = start is None or walk_by_path(
        abs(end.rows_begun - start.rows_begun) + abs(end.rows_ended - start.rows_ended),
        max(end.rows_begun, start.rows_begun),
        BATCH,
    )
    statement = _page(adding, adding == (end.number == newer), by_path, described)
    span = {"repository_id": end.repository_id, "older": older, "newer": newer, "end": end.number}
    for kind in UnitKind:
        async for rows in site.database.batches(statement, span | {"kind": kind}):
            yield kind, rows


@cache
def _page(adding: bool, only_in_newer: bool, by_path: bool, described: bool) -> Select[Any]:
    where = and_(
        (gained if only_in_newer else lost)(
            _REPOSITORY, _OLDER, _NEWER, by_path=by_path, with_details=described
        ),
        memberships.c.kind == bindparam("kind"),
        memberships.c.path > bindparam("after", type_=Text),
    )
    paths = (
        select(memberships.c.path).where(where).order_by(path_order(by_path=by_path)).limit(BATCH)
    )
    if not adding:
        # A unit that is replaced needs no line of its own.
        return paths.where(at_its_path("unit_id", _REPOSITORY, _END).is_(None))
    page = paths.add_columns(memberships.c.unit_id, memberships.c.details_id).subquery()
    stored = (
        select(column).where(FILE_OF_UNIT).scalar_subquery()
        for column in owner_files.c["sha256", "size"]
    )
    statement = (
        select(page.c.path, *units.c["digest", "size", "id"], *stored)
        .join_from(page, units, units.c.id == page.c.unit_id)
        .order_by(page.c.path)
    )
    if described:
        documents = details.c["document", "filelists", "other"]
        return statement.outerjoin(details, details.c.id == page.c.details_id).add_columns(
            *documents
        )
    return statement


async def _require_present(site: Site, *read: Version) -> None:
    for version in read:
        if not await read_version_row(site, version.repository_id, version.number):
            message = f"Version {version.number} was deleted while it was read."
            raise Refusal(ErrorCode.STALE, None, message)
