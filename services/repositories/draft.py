"""A draft of a repository's next version.

Its rows are written under the next number as they come. Nobody reads that number until the
transaction commits, and a draft that ends up equal to the latest version leaves no row behind.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from sqlalchemy import and_, func, literal, literal_column, select

from formats.paths import folders_of
from models.base import now
from models.errors import invalid, quoted
from models.repository import (
    Repository,
    UnitKind,
    Version,
    added_after,
    held_at,
    memberships,
    repositories,
    unit_is_in,
    versions,
)
from models.sql import Condition, given_rows, rows_for_each
from services.repositories.details import store_details
from services.repositories.unit import NewUnit, store_units
from services.repositories.version import latest_version
from services.site import Transaction

BATCH = 1_000
"""How many units are handled at a time. Requests wait while the event loop prepares them."""
DESCRIBED_BATCH = 200
"""The same for units with their metadata."""
_PLACED_BATCH = 5_000
"""The same for units that are stored already, which need only their ids."""

_COLUMNS = ("repository_id", "kind", "path", "added", "unit_id", "details_id")
_KIND = memberships.c.kind + literal_column("0")
"""The kind, with `+ 0` so that planners use the indexes of changes and not the primary key."""
_CURRENT = memberships.c.removed.is_(None)


class _Row(NamedTuple):
    path: str
    added: int
    unit_id: int
    details_id: int | None
    removed: int | None

    @property
    def ids(self) -> Ids:
        return self.unit_id, self.details_id


Ids = tuple[int, int | None]
"""The id of a unit, and the id of its details."""


class Draft:
    def __init__(self, tx: Transaction, repository: Repository, field: str | None = "add") -> None:
        """The caller holds the repository's lock. `field` is the input that the units are from."""
        self._field = field
        self.tx = tx
        self.repository = repository
        self.number = repository.next_number
        self._here = memberships.c.repository_id == repository.id
        self._held = and_(self._here, _CURRENT)
        # As a range, because SQLite does not use a partial index for an equal number.
        in_draft = (added_after(self.number - 1), memberships.c.added <= self.number)
        self._added = and_(self._here, *in_draft)
        self._removed = and_(self._here, memberships.c.removed == self.number)

    async def start_from(self, base: Version) -> None:
        """Make the draft a copy of another version of the same owner.

        Call it before other changes.
        """
        gone = [self._held, ~unit_is_in(base.repository_id, base.number, with_details=True)]
        back = [
            memberships.c.repository_id == base.repository_id,
            held_at(base.number),
            ~unit_is_in(self.repository.id, self.number, with_details=True),
        ]
        if base.repository_id == self.repository.id:
            # A roll-back need only look at what has changed since.
            gone.append(added_after(base.number))
            back.append(memberships.c.removed > base.number)
        await self.tx.execute(memberships.update().where(*gone).values(removed=self.number))
        copied = select(
            literal(self.repository.id),
            memberships.c.kind,
            memberships.c.path,
            literal(self.number),
            memberships.c.unit_id,
            memberships.c.details_id,
        )
        await self.tx.execute(memberships.insert().from_select(_COLUMNS, copied.where(*back)))

    async def remove_all(self) -> None:
        await self.tx.delete(memberships, self._added)
        await self.tx.execute(memberships.update().where(self._held).values(removed=self.number))

    async def remove(self, paths: Collection[str], kind: UnitKind = UnitKind.CONTENT) -> None:
        if paths:
            await self._retire(kind, await self._rows_at(kind, set(paths), _CURRENT))

    async def add(self, declared: Sequence[NewUnit], kind: UnitKind = UnitKind.CONTENT) -> None:
        """Add units with safe and distinct paths. Each replaces the unit at its path."""
        owner_id, format = self.repository.owner_id, self.repository.format
        for start in range(0, len(declared), BATCH):
            batch = declared[start : start + BATCH]
            unit_ids = await store_units(self.tx, owner_id, kind, batch)
            described = {unit.path: unit.details for unit in batch if unit.details}
            stored = await store_details(self.tx, owner_id, format, kind, described.values())
            details_ids = {
                path: stored[one.digest, one.fingerprint] for path, one in described.items()
            }
            placed = {path: (unit_id, details_ids.get(path)) for path, unit_id in unit_ids.items()}
            await self._place(kind, placed)

    async def place(self, wanted: Mapping[str, Ids], kind: UnitKind = UnitKind.CONTENT) -> None:
        """Add units that the owner has already, by path."""
        paths = sorted(wanted)
        for start in range(0, len(paths), _PLACED_BATCH):
            batch = paths[start : start + _PLACED_BATCH]
            await self._place(kind, {path: wanted[path] for path in batch})

    async def finish(self) -> bool:
        """Make the version, unless nothing has changed."""
        counts = select(_KIND, func.count()).group_by(_KIND)
        added, removed = [
            await self.tx.pairs(counts.where(rows)) for rows in (self._added, self._removed)
        ]
        if not added and not removed:
            return False
        repository = self.repository
        more, fewer = added.get(UnitKind.CONTENT, 0), removed.get(UnitKind.CONTENT, 0)
        # A unit whose details alone have changed makes a version, but is neither added nor removed.
        revised = await self._count_revised() if more and fewer else 0
        more, fewer = more - revised, fewer - revised
        before = await latest_version(self.tx, repository)
        await self.tx.insert(
            versions,
            repository_id=repository.id,
            number=self.number,
            previous_number=repository.latest_number,
            content_count=before.content_count + more - fewer,
            rows_begun=before.rows_begun + sum(added.values()),
            rows_ended=before.rows_ended + sum(removed.values()),
            added_count=more,
            removed_count=fewer,
            created_at=now(),
        )
        repository.latest_number, repository.next_number = self.number, self.number + 1
        await self.tx.update(
            repositories, repository.id, latest_number=self.number, next_number=self.number + 1
        )
        return True

    async def _count_revised(self) -> int:
        """Count the units that the latest version holds too, but with other details."""
        was_held = unit_is_in(self.repository.id, self.repository.latest_number)
        is_content = _KIND.in_([UnitKind.CONTENT])
        described = memberships.c.details_id + 0 > 0
        return await self.tx.count(memberships, self._added, is_content, described, was_held)

    async def _place(self, kind: UnitKind, wanted: Mapping[str, Ids]) -> None:
        recent = func.coalesce(memberships.c.removed, self.number) == self.number
        # A first sync adds its batches in path order, so it can skip the search for existing rows.
        has_neighbours = await self._has_rows_among(kind, wanted)
        rows = await self._rows_at(kind, wanted, recent) if has_neighbours else []
        held = [row for row in rows if row.removed is None]
        same = [row for row in rows if row.ids == wanted[row.path]]
        await self._retire(kind, [row for row in held if row.ids != wanted[row.path]])
        await self._set_removed(kind, [row for row in same if row.removed is not None], None)
        new = [(path, *wanted[path]) for path in sorted(wanted.keys() - {row.path for row in same})]
        same_in_all = {"repository_id": self.repository.id, "kind": kind, "added": self.number}
        await self.tx.insert_new(memberships, same_in_all, ("path", "unit_id", "details_id"), new)
        if kind == UnitKind.CONTENT:
            arrivals = wanted.keys() - {row.path for row in held}
            await self._require_no_file_as_folder(sorted(arrivals), has_neighbours)

    async def _has_rows_among(self, kind: UnitKind, paths: Collection[str]) -> bool:
        """Whether any row, of any version, could be at one of the paths or below one."""
        later = (self._here, memberships.c.kind == kind, memberships.c.path >= min(paths))
        first = select(memberships.c.path).where(*later).order_by(memberships.c.path).limit(1)
        found = await self.tx.scalar(first)
        return found is not None and found < max(f"{path}0" for path in paths)

    async def _retire(self, kind: UnitKind, rows: Sequence[_Row]) -> None:
        """Take rows out of the draft. Those that the draft itself added are deleted."""
        await self._set_removed(kind, rows, self.number)
        if any(row.added == self.number for row in rows):
            await self.tx.delete(memberships, self._removed, memberships.c.added == self.number)

    async def _set_removed(self, kind: UnitKind, rows: Sequence[_Row], number: int | None) -> None:
        # An upsert finds each row by its key. An UPDATE with a list of paths is left to the
        # planner, which may compare the whole list with every row of the repository.
        await self.tx.insert_many(
            memberships,
            (*_COLUMNS, "removed"),
            [(self.repository.id, kind, row.path, row.added, *row.ids, number) for row in rows],
            unique=memberships.primary_key.columns.keys(),
            overwrite=["removed"],
        )

    async def _rows_at(self, kind: UnitKind, paths: Iterable[str], which: Condition) -> list[_Row]:
        """Read the rows at some paths, with one index probe for each."""
        given = given_rows([[path] for path in paths], path=str)
        at_path = (self._here, memberships.c.kind == kind, memberships.c.path == given.c.path)
        statement = rows_for_each(
            self.tx.dialect,
            given,
            table=memberships,
            source=memberships,
            columns=[memberships.c[name] for name in _Row._fields],
            where=and_(*at_path, which),
        )
        return [_Row(*row[1:]) for row in await self.tx.all(statement)]

    async def _require_no_file_as_folder(
        self, paths: Collection[str], has_neighbours: bool
    ) -> None:
        clash = await self._file_above(paths)
        if paths and has_neighbours and not clash:
            clash = await self._file_below(paths)
        if clash:
            file, inner = map(quoted, clash)
            raise invalid(self._field, f"{file} cannot be both a file and the folder of {inner}.")

    async def _file_above(self, paths: Collection[str]) -> tuple[str, str] | None:
        one_of_each_folder = {path.rpartition("/")[0]: path for path in paths}.values()
        # In batches, as one path can have a thousand folders.
        pairs = ((folder, path) for path in one_of_each_folder for folder in folders_of(path))
        while folders := dict(islice(pairs, BATCH)):
            if files := await self._rows_at(UnitKind.CONTENT, folders, _CURRENT):
                return files[0].path, folders[files[0].path]
        return None

    async def _file_below(self, paths: Collection[str]) -> tuple[str, str] | None:
        given = given_rows([[path] for path in paths], path=str)
        below = select(memberships.c.path).where(
            self._held,
            memberships.c.kind == UnitKind.CONTENT,
            # "0" is the character after "/".
            memberships.c.path > given.c.path + "/",
            memberships.c.path < given.c.path + "0",
        )
        first = below.limit(1).correlate(given).scalar_subquery()
        row = await self.tx.first(select(given.c.path, first).where(first.is_not(None)).limit(1))
        return (row[0], row[1]) if row else None
