"""Writing the metadata that lets clients use a version."""

from collections.abc import AsyncIterator, Sequence
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Any

import orjson
from sqlalchemy import Integer, Select, Text, bindparam, select

from formats import pulp_manifest
from formats.rpm import repomd
from formats.rpm.packages import extra_record, located
from formats.rpm.writer import MetadataWriter
from models.base import now
from models.errors import counted, invalid, listed
from models.file import owner_files
from models.repository import (
    FILE_OF_UNIT,
    Repository,
    RepositoryFormat,
    UnitKind,
    Version,
    held_at,
    memberships,
    unit_details,
    units,
)
from services.job_attempt import Run
from services.repositories.details import unpack
from services.repositories.draft import BATCH, DESCRIBED_BATCH
from services.threads import in_thread

RECORD_KINDS = {
    "updateinfo": (UnitKind.ERRATUM,),
    "group": (UnitKind.GROUP, UnitKind.GROUPING),
    "modules": (UnitKind.MODULE, UnitKind.MODULE_NOTE),
}
_NAMED_IN_ERROR = 10

_PAGE = (
    select(memberships.c.path, memberships.c.unit_id)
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
_DESCRIBED_UNITS = _UNITS.join(unit_details).add_columns(
    *unit_details.c["facts", "document", "filelists", "other"]
)


class Metadata:
    """A version never changes, so it is read outside any transaction, and blocks no writer."""

    def __init__(self, run: Run, repository: Repository, version: Version, folder: Path) -> None:
        self._run = run
        self._repository = repository
        self._version = version
        self._folder = folder
        self._lacking: list[str] = []
        self._lacking_count = 0

    async def write(self) -> dict[str, Path]:
        """Answer with the files, by the paths that they are served at."""
        is_rpm = self._repository.format == RepositoryFormat.RPM
        files = await (self._write_repodata() if is_rpm else self._write_manifest())
        if self._lacking:
            more = " and more" if self._lacking_count > len(self._lacking) else ""
            raise invalid(
                None,
                f"Version {self._version.number} has {counted(self._lacking_count, 'unit')} with "
                f"neither a file nor a remote: {listed(self._lacking)}{more}. Upload the files.",
            )
        return files

    async def _write_manifest(self) -> dict[str, Path]:
        path = self._folder / pulp_manifest.NAME
        with path.open("w", encoding="utf-8", newline="\n") as file:
            async for rows in self._content(_UNITS, BATCH):
                await in_thread(file.writelines, map(self._manifest_line, rows))
        return {pulp_manifest.NAME: path}

    def _manifest_line(self, row: Sequence[Any]) -> str:
        path, digest, declared_size, _, size = row
        if path == pulp_manifest.NAME:
            self._run.warnings.append(f"The unit {path} is left out: the listing has its path.")
            return ""
        sha256 = digest.removeprefix("sha256:")
        return pulp_manifest.manifest_line(path, sha256, declared_size if size is None else size)

    async def _write_repodata(self) -> dict[str, Path]:
        with ExitStack() as stack:
            writers: dict[str, MetadataWriter] = {}

            def writer(type_: str) -> MetadataWriter:
                if type_ not in writers:
                    opened = MetadataWriter(self._folder, type_, self._version.content_count)
                    writers[type_] = stack.enter_context(closing(opened))
                return writers[type_]

            package_writers = [writer(type_) for type_ in ("primary", "filelists", "other")]
            async for rows in self._content(_DESCRIBED_UNITS, DESCRIBED_BATCH):
                await in_thread(_add_packages, rows, *package_writers)
            for type_, kinds in RECORD_KINDS.items():
                for kind in kinds:
                    async for rows in self._rows(_DESCRIBED_UNITS, kind, DESCRIBED_BATCH):
                        await in_thread(writer(type_).add, (unpack(row[6]) for row in rows))
            written = {one.path: await in_thread(one.finish) for one in writers.values()}
        index = self._folder / "repomd.xml"
        index.write_bytes(repomd.write_repomd(written.values(), int(now().timestamp())))
        return {file.path: path for path, file in written.items()} | {repomd.PATH: index}

    async def _content(self, statement: Select[Any], size: int) -> AsyncIterator[Sequence[Any]]:
        done = 0
        async for rows in self._rows(statement, UnitKind.CONTENT, size):
            self._run.report("Writing metadata", done, self._version.content_count)
            lacking = [row[0] for row in rows if row[3] is None and row[4] is None]
            self._lacking = (self._lacking + lacking)[:_NAMED_IN_ERROR]
            self._lacking_count += len(lacking)
            yield rows
            done += len(rows)

    def _rows(
        self, statement: Select[Any], kind: UnitKind, size: int
    ) -> AsyncIterator[Sequence[Any]]:
        version, database = self._version, self._run.site.database
        place = {"repository_id": version.repository_id, "number": version.number, "kind": kind}
        return database.batches(statement, place | {"size": size})


def _add_packages(
    rows: Sequence[Any], primary: MetadataWriter, filelists: MetadataWriter, other: MetadataWriter
) -> None:
    for path, digest, _, _, _, facts, document, *extras in rows:
        primary.add([located(unpack(document), path)])
        for writer, extra in zip((filelists, other), extras, strict=True):
            writer.add([unpack(extra) if extra else extra_record(digest, orjson.loads(facts))])
