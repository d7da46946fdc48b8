"""What a distribution serves."""

from dataclasses import dataclass

from sqlalchemy import Integer, Text, and_, bindparam, null, select

from formats.kinds import FILE_KINDS
from models.base import Moment, now
from models.db.database import Database
from models.file import owner_files
from models.publication import (
    DistributionAccess,
    distribution_files,
    publications,
    published_files,
    superseded,
)
from models.repository import FILE_OF_UNIT, held_at, memberships, units
from models.sql import starts_with


@dataclass(slots=True)
class ServedDistribution:
    """A distribution, with its owner and its current publication."""

    id: int
    base_path: str
    access: str
    content_key: str | None
    owner_id: int
    owner_key: str
    format: str | None
    publication_id: int | None
    repository_id: int | None
    number: int | None
    environment_name: str | None
    signing_key_id: int | None

    @property
    def is_public(self) -> bool:
        return self.access == DistributionAccess.PUBLIC


@dataclass(slots=True)
class ServedFile:
    digest: str
    size: int | None
    sha256: str | None
    """None until an on-demand file has been fetched."""
    unit_id: int | None


_PUBLICATION = (publications.c.id, publications.c.repository_id, publications.c.number)
_LINGERING = (
    select(*_PUBLICATION)
    .join(superseded)
    .where(superseded.c.distribution_id == bindparam("id"))
    .where(superseded.c.served_until > bindparam("now", type_=Moment))
    .order_by(superseded.c.served_until.desc())
)

_PATH = bindparam("path", type_=Text)
_PUBLISHED = published_files.c.publication_id == bindparam("publication_id")
_METADATA = select(*published_files.c["path", "size", "sha256"]).where(_PUBLISHED)
_OWN_FILES = select(*distribution_files.c["path", "text"]).where(
    distribution_files.c.distribution_id == bindparam("id")
)
_OWN_FILE = _OWN_FILES.where(distribution_files.c.path == _PATH)
_HELD = and_(
    memberships.c.repository_id == bindparam("repository_id"),
    memberships.c.kind == bindparam("kind"),
    held_at(bindparam("number", type_=Integer)),
)
_FILE = select(
    "sha256:" + published_files.c.sha256, *published_files.c["size", "sha256"], null()
).where(_PUBLISHED, published_files.c.path == _PATH)
_UNIT = (
    select(units.c.digest, units.c.size, *owner_files.c["size", "sha256"], units.c.id)
    .join_from(memberships, units)
    .outerjoin(owner_files, FILE_OF_UNIT)
    .where(_HELD, memberships.c.path == _PATH)
)
_STORED = select(*owner_files.c["digest", "size", "sha256"], null()).where(
    owner_files.c.owner_id == bindparam("owner_id"), owner_files.c.digest == bindparam("digest")
)
_BELOW = (
    select(memberships.c.path, units.c.size)
    .join(units)
    .where(_HELD, starts_with(memberships.c.path, bindparam("folder", type_=Text)))
    .where(memberships.c.path >= _PATH)
    .order_by(memberships.c.path)
    .limit(bindparam("size", type_=Integer))
)


async def own_file_at(database: Database, served: ServedDistribution, path: str) -> bytes | None:
    rows = await database.fetch(_OWN_FILE, {"id": served.id, "path": path})
    return rows[0][1].encode() if rows else None


async def file_at(
    database: Database, served: ServedDistribution, path: str, *, may_linger: bool = True
) -> ServedFile | None:
    """Look in the current publication, and then in replaced ones that are still served."""
    current = (served.publication_id, served.repository_id, served.number)
    if file := await _file_in(database, current, path):
        return file
    if not may_linger:
        return None
    for publication in await database.fetch(_LINGERING, {"id": served.id, "now": now()}):
        if file := await _file_in(database, publication, path):
            return file
    return None


async def metadata_paths(database: Database, served: ServedDistribution) -> list[str]:
    rows = await database.fetch(_METADATA, {"publication_id": served.publication_id})
    return [path for path, _, _ in rows]


async def stored_file(database: Database, owner_id: int, sha256: str) -> ServedFile | None:
    rows = await database.fetch(_STORED, {"owner_id": owner_id, "digest": f"sha256:{sha256}"})
    return ServedFile(*rows[0]) if rows else None


async def _file_in(
    database: Database, publication: tuple[int | None, ...], path: str
) -> ServedFile | None:
    names = ("publication_id", "repository_id", "number")
    place = dict(zip(names, publication, strict=True), path=path)
    for row in await database.fetch(_FILE, place):
        return ServedFile(*row)
    for kind in FILE_KINDS:
        found = await database.fetch(_UNIT, place | {"kind": kind})
        for digest, declared_size, size, sha256, unit_id in found:
            return ServedFile(digest, declared_size if size is None else size, sha256, unit_id)
    return None


async def folder_entries(
    database: Database, served: ServedDistribution, folder: str, after: str, most: int
) -> list[tuple[str, int | None]]:
    """The first names after `after` in a folder, with their sizes.

    A folder is "" or ends in "/", and so do the names of the folders in it.
    """
    entries: dict[str, int | None] = {}
    place = {"repository_id": served.repository_id, "number": served.number, "folder": folder}

    def add(path: str, size: int | None) -> str:
        name, slash, _ = path.removeprefix(folder).partition("/")
        entries[name + slash] = None if slash else size
        return name + slash

    for kind in FILE_KINDS:
        last, size, enough = after, most, len(entries) + most
        while len(entries) < enough:
            page = {"kind": kind, "path": folder + _past(last), "size": size}
            rows = await database.fetch(_BELOW, place | page)
            for row in rows:
                last = add(*row)
            if len(rows) < size:
                break
            size = 20 if last.endswith("/") else most
    for path, size, _ in await database.fetch(_METADATA, {"publication_id": served.publication_id}):
        if path.startswith(folder):
            add(path, size)
    for path, text in await database.fetch(_OWN_FILES, {"id": served.id}):
        if path.startswith(folder):
            add(path, len(text.encode()))
    return sorted(entry for entry in entries.items() if entry[0] > after)[:most]


def _past(name: str) -> str:
    """The least text after a name, and after all that is inside it if it is a folder's."""
    # "0" is the character after "/", and no path has a NUL.
    return f"{name[:-1]}0" if name.endswith("/") else f"{name}\x01"
