"""A repository's next version, in the making.

Its rows are written under the next number as they come. Nobody reads that number until the
transaction commits, and a draft that ends up equal to the latest version leaves no row behind.
"""

from collections.abc import AsyncIterator, Collection, Mapping, Sequence

from sqlalchemy import and_, func, literal, select

from formats.paths import folders_of
from models.base import now
from models.errors import invalid, quoted
from models.repository import (
    BY_ADDED,
    Repository,
    UnitKind,
    Version,
    held_at,
    memberships,
    repositories,
    unit_is_in,
    units,
    versions,
)
from models.sql import Condition, among, given_rows
from services.site import Transaction
from services.unit import NewUnit, store_units

BATCH = 10_000
"""How many units are in memory at a time."""

_COLUMNS = ("repository_id", "kind", "path", "added", "unit_id")


class Draft:
    def __init__(self, tx: Transaction, repository: Repository) -> None:
        """The caller holds the repository's lock."""
        self.tx = tx
        self.repository = repository
        self.number = repository.next_number
        self._here = memberships.c.repository_id == repository.id
        self._held = and_(self._here, memberships.c.removed.is_(None))
        self._added = and_(self._here, BY_ADDED, memberships.c.added == self.number)
        self._removed = and_(self._here, memberships.c.removed == self.number)

    async def start_from(self, base: Version) -> None:
        """Hold what another version of the same owner holds. Comes before any other change."""
        gone = [self._held, ~unit_is_in(base.repository_id, base.number)]
        back = [
            memberships.c.repository_id == base.repository_id,
            held_at(base.number),
            ~unit_is_in(self.repository.id, self.number),
        ]
        if base.repository_id == self.repository.id:
            # A roll-back need only look at what has changed since.
            gone += [BY_ADDED, memberships.c.added > base.number]
            back.append(memberships.c.removed > base.number)
        await self.tx.execute(memberships.update().where(*gone).values(removed=self.number))
        copied = select(
            literal(self.repository.id),
            memberships.c.kind,
            memberships.c.path,
            literal(self.number),
            memberships.c.unit_id,
        )
        await self.tx.execute(memberships.insert().from_select(_COLUMNS, copied.where(*back)))

    async def remove_all(self) -> None:
        await self._retire(self._held)

    async def remove(self, paths: Collection[str], kind: UnitKind = UnitKind.CONTENT) -> None:
        if paths:
            await self._retire(and_(self._held, _at(kind, paths)))

    async def add(self, declared: Sequence[NewUnit], kind: UnitKind = UnitKind.CONTENT) -> None:
        """Add units with safe and distinct paths. Each replaces the unit at its path."""
        for start in range(0, len(declared), BATCH):
            batch = declared[start : start + BATCH]
            await self._place(
                kind, await store_units(self.tx, self.repository.owner_id, kind, batch)
            )

    async def finish(self) -> bool:
        """Make the version, unless nothing has changed."""
        added, removed = [
            await self.tx.pairs(
                select(memberships.c.kind, func.count()).where(rows).group_by(memberships.c.kind)
            )
            for rows in (self._added, self._removed)
        ]
        if not added and not removed:
            return False
        repository = self.repository
        more, fewer = added.get(UnitKind.CONTENT, 0), removed.get(UnitKind.CONTENT, 0)
        before = select(versions.c.content_count).where(
            versions.c.repository_id == repository.id, versions.c.number == repository.latest_number
        )
        await self.tx.insert(
            versions,
            repository_id=repository.id,
            number=self.number,
            previous_number=repository.latest_number,
            content_count=before.scalar_subquery() + more - fewer,
            added_count=more,
            removed_count=fewer,
            created_at=now(),
        )
        repository.latest_number, repository.next_number = self.number, self.number + 1
        await self.tx.update(
            repositories, repository.id, latest_number=self.number, next_number=self.number + 1
        )
        return True

    async def _retire(self, rows: Condition) -> None:
        # The sum keeps the planners on the index that `rows` is written for.
        await self.tx.delete(memberships, rows, memberships.c.added + 0 == self.number)
        await self.tx.execute(memberships.update().where(rows).values(removed=self.number))

    async def _place(self, kind: UnitKind, unit_ids: Mapping[str, int]) -> None:
        recent = select(memberships.c.path, memberships.c.unit_id, memberships.c.removed).where(
            self._here,
            _at(kind, unit_ids),
            func.coalesce(memberships.c.removed, self.number) == self.number,
        )
        new, replaced, returning, known = dict(unit_ids), [], [], set()
        for path, unit_id, removed in await self.tx.all(recent):
            if removed is None:
                known.add(path)
            if unit_id == unit_ids[path]:
                del new[path]
                if removed is not None:
                    returning.append(path)
            elif removed is None:
                replaced.append(path)
        await self.remove(replaced, kind)
        if returning:
            revived = memberships.update().where(self._removed, _at(kind, returning))
            await self.tx.execute(revived.values(removed=None))
        rows = [(self.repository.id, kind, path, self.number, new[path]) for path in sorted(new)]
        await self.tx.insert_many(memberships, _COLUMNS, rows)
        if kind == UnitKind.CONTENT:
            await self._require_no_file_as_folder(unit_ids.keys() - known)

    async def _require_no_file_as_folder(self, paths: Collection[str]) -> None:
        if not paths:
            return
        folders = {folder: path for path in paths for folder in folders_of(path)}
        files = select(memberships.c.path).where(self._held, _at(UnitKind.CONTENT, folders))
        if file := await self.tx.scalar(files.limit(1)):
            clash = file, folders[file]
        else:
            given = given_rows([[path] for path in paths], path=str)
            below = select(memberships.c.path).where(
                self._held,
                memberships.c.kind == UnitKind.CONTENT,
                # "0" is the character after "/".
                memberships.c.path > given.c.path + "/",
                memberships.c.path < given.c.path + "0",
            )
            first = below.limit(1).correlate(given).scalar_subquery()
            clash = await self.tx.first(
                select(given.c.path, first).where(first.is_not(None)).limit(1)
            )
        if clash:
            file, inner = map(quoted, clash)
            raise invalid("add", f"{file} cannot be both a file and the folder of {inner}.")


def _at(kind: UnitKind, paths: Collection[str]) -> Condition:
    return and_(memberships.c.kind == kind, among(memberships.c.path, paths))


async def read_version(
    tx: Transaction, repository_id: int, number: int, kind: UnitKind = UnitKind.CONTENT
) -> AsyncIterator[list[NewUnit]]:
    """A version's units in batches, ordered by path."""
    listing = (
        select(memberships.c.path, units.c.digest, units.c.size)
        .join(units)
        .where(memberships.c.repository_id == repository_id, memberships.c.kind == kind)
        .where(held_at(number))
        .order_by(memberships.c.path)
        .limit(BATCH)
    )
    after = ""
    while rows := await tx.all(listing.where(memberships.c.path > after)):
        yield [NewUnit(*row) for row in rows]
        after = rows[-1].path
