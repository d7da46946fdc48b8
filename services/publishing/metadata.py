"""Writing the metadata that lets clients use a version."""

from collections.abc import AsyncIterator, Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from sqlalchemy import Integer, Text, bindparam, select

from formats.deflate import unpack
from formats.interface.abilities import HasPackages
from formats.interface.publishing import UnitToPublish, VersionReader
from formats.kinds import FILE_KINDS
from formats.registry import FORMATS
from models.errors import counted, invalid, listed
from models.file import owner_files
from models.repository import (
    FILE_OF_UNIT,
    Repository,
    UnitKind,
    Version,
    details,
    held_at,
    memberships,
    units,
)
from services.job_run import JobRun
from services.repositories.draft import BATCH, DESCRIBED_BATCH
from services.repositories.suite import suite_of
from services.threads import each_in_thread, in_thread, one_ahead

_NAMED_IN_ERROR = 10
_UNPACKED_BYTES = 2**22

_PAGE = (
    select(*memberships.c["path", "unit_id", "details_id"])
    .where(
        memberships.c.repository_id == bindparam("repository_id"),
        memberships.c.kind == bindparam("kind"),
        memberships.c.path > bindparam("after", type_=Text),
        held_at(bindparam("number", type_=Integer)),
    )
    .order_by(memberships.c.path)
    .limit(bindparam("size", type_=Integer))
    .subquery()
)
_FILE_SIZE = select(owner_files.c.size).where(FILE_OF_UNIT).scalar_subquery()
_UNITS = (
    select(_PAGE.c.path, units.c.digest, units.c.size, units.c.remote_id, _FILE_SIZE)
    .join_from(_PAGE, units, units.c.id == _PAGE.c.unit_id)
    .order_by(_PAGE.c.path)
)
_DESCRIBED_UNITS = _UNITS.join(details, details.c.id == _PAGE.c.details_id).add_columns(
    *details.c["facts", "document", "filelists", "other"]
)


class PublicationWriter(VersionReader):
    """Has a format write a version's metadata, and feeds it the version's units.

    A version never changes, so it is read outside any transaction, and blocks no writer.
    """

    def __init__(self, run: JobRun, repository: Repository, version: Version, folder: Path) -> None:
        self.suite = suite_of(repository.suite)
        self._run = run
        self._format = FORMATS[repository.format]
        self._version = version
        self._folder = folder
        self._lacking: list[str] = []
        self._lacking_count = 0

    async def write(self) -> dict[str, Path]:
        """Write the metadata files, and return them by the paths that they are served at."""
        files = await self._format.write_metadata(self, self._folder)
        if self._lacking:
            more = " and more" if self._lacking_count > len(self._lacking) else ""
            raise invalid(
                None,
                f"Version {self._version.number} has {counted(self._lacking_count, 'unit')} with "
                f"neither a file nor a remote: {listed(self._lacking)}{more}. Upload the files.",
            )
        return files

    @property
    def content_count(self) -> int:
        return self._version.content_count

    def warn(self, message: str) -> None:
        self._run.warnings.append(message)

    async def in_thread[T](self, function: Callable[[], T]) -> T:
        return await in_thread(function)

    async def read(
        self, kind: UnitKind, consume: Callable[[Sequence[UnitToPublish]], None]
    ) -> None:
        async with one_ahead(self._batches(kind)) as batches:
            async for batch in batches:
                await in_thread(consume, batch)

    async def _batches(self, kind: UnitKind) -> AsyncIterator[list[UnitToPublish]]:
        described, version, done = isinstance(self._format, HasPackages), self._version, 0
        statement, size = (_DESCRIBED_UNITS, DESCRIBED_BATCH) if described else (_UNITS, BATCH)
        place = {"repository_id": version.repository_id, "number": version.number, "kind": kind}
        async for rows in self._run.site.database.batches(statement, place | {"size": size}):
            if kind == UnitKind.CONTENT:
                self._run.report("Writing metadata", done, version.content_count)
                done += len(rows)
            if kind in FILE_KINDS:
                self._note_lacking(rows)
            async for some in each_in_thread(_unpacked(rows)):
                yield some

    def _note_lacking(self, rows: Sequence[Any]) -> None:
        """Note the units that have neither a remote nor a stored file."""
        lacking = [
            path for path, _, _, remote_id, size, *_ in rows if remote_id is None and size is None
        ]
        self._lacking = (self._lacking + lacking)[:_NAMED_IN_ERROR]
        self._lacking_count += len(lacking)


def _unpacked(rows: Sequence[Any]) -> Iterator[list[UnitToPublish]]:
    """Decompress the rows a few at a time, as one package's list of files can take megabytes."""
    some, size = [], 0
    for row in rows:
        some.append(unit := _unit_to_publish(row))
        size += sum(map(len, filter(None, unit.documents)))
        if size > _UNPACKED_BYTES:
            yield some
            some, size = [], 0
    if some:
        yield some


def _unit_to_publish(row: Sequence[Any]) -> UnitToPublish:
    path, digest, declared_size, _, stored_size, *described = row
    size = declared_size if stored_size is None else stored_size
    if not described:
        return UnitToPublish(path, digest, size)
    facts, *packed = described
    return UnitToPublish(path, digest, size, facts, tuple(one and unpack(one) for one in packed))
