"""Reading versions' packages and records by name, so that the cost depends on the names alone."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, and_, literal_column, select

from formats.content import Term, TermRole
from formats.interface.abilities import HasPackages
from formats.registry import FORMATS
from models.repository import (
    LONGEST_INDEXED,
    Repository,
    UnitKind,
    details,
    held_at,
    memberships,
    units,
)
from models.sql import Condition, among, given_rows, rows_for_each
from models.term import terms
from services.choosing.choice import by_name
from services.choosing.offer import Offer, OfferedPackage, OfferedRecord
from services.site import Transaction

_ZERO: ColumnElement[int] = literal_column("0")
_MOST_CACHED_PACKAGES = 40_000
_MOST_CACHED_VERSIONS = 4
_ROLES = {UnitKind.ERRATUM: TermRole.FIXES, UnitKind.MODULE: TermRole.BUILDS}
_PACKAGE = (
    *details.c["name", "arch", "sort_key", "component", "key"],
    memberships.c.path,
    details.c.digest,
    *memberships.c["unit_id", "details_id"],
)
_RECORD = (details.c.key, *memberships.c["path", "unit_id", "details_id"])


class VersionRef(NamedTuple):
    """A version, or a draft under the number that it will get."""

    repository_id: int
    number: int

    @property
    def rows(self) -> Condition:
        return and_(memberships.c.repository_id == self.repository_id, held_at(self.number))

    @property
    def rows_without_scan(self) -> Condition:
        """The same rows, where `+ 0` stops planners from scanning all of the repository's."""
        return and_(memberships.c.repository_id + _ZERO == self.repository_id, held_at(self.number))


class OfferReader:
    """Reads offers from the repositories of one owner and format."""

    def __init__(self, tx: Transaction, repository: Repository) -> None:
        self._tx = tx
        self._owner_id = repository.owner_id
        self.format = FORMATS[repository.format]
        self.has_packages = isinstance(self.format, HasPackages)
        self.cached_packages: dict[VersionRef, dict[str, list[OfferedPackage]]] = {}
        """All packages of some versions, by name. Whoever changes a draft must remove its entry."""

    async def linked_offers(
        self, versions: Sequence[VersionRef], names: Iterable[str], *, with_advisories: bool
    ) -> tuple[set[str], list[Offer]]:
        """Read each version's offer of these names, and of all that share a module or a path.

        Return all the names that were read, and the offers.
        """
        offers, known, new = [Offer() for _ in versions], set[str](), set(names)
        while new:
            known |= new
            linked: set[str] = set()
            paths: set[str] = set()
            keys: set[str] = set()
            for version, offer in zip(versions, offers, strict=True):
                offer.packages += (found := await self.packages(version, new))
                paths.update(package.path for package in found)
                seen = {module.path for module in offer.modules}
                modules = await self.records_listing(version, UnitKind.MODULE, new)
                offer.modules += [module for module in modules if module.path not in seen]
                linked.update(term.text for module in modules for term in module.listed())
                keys.update(module.key for module in modules)
            for version in versions if len(versions) > 1 and self.has_packages else ():
                linked |= await self.names_at(version, paths) | await self.names_in(version, keys)
            new = linked - known
        for version, offer in zip(versions, offers, strict=True):
            # Sorted, so that the choice does not depend on the order in which they were found.
            offer.packages.sort(key=lambda package: package.path)
            offer.modules.sort(key=lambda module: module.path)
            if with_advisories:
                offer.advisories = await self.records_listing(version, UnitKind.ERRATUM, known)
        return known, offers

    async def packages(self, version: VersionRef, names: Collection[str]) -> list[OfferedPackage]:
        if (known := self.cached_packages.get(version)) is not None:
            return [package for name in names for package in known.get(name, ())]
        if not self.has_packages:
            columns = [memberships.c.path, units.c.digest, memberships.c.unit_id]
            rows = await self._at_paths(version, names, memberships.join(units), columns)
            return [
                OfferedPackage(path, None, None, None, path, path, *rest) for _, path, *rest in rows
            ]
        starts = {name[:LONGEST_INDEXED] for name in names}
        given = given_rows([[f"{one}\x01", f"{one}\x02"] for one in starts], low=str, high=str)
        of_name = and_(details.c.series >= given.c.low, details.c.series < given.c.high)
        statement = rows_for_each(
            self._tx.dialect,
            given,
            table=details,
            source=details.join(memberships),
            columns=_PACKAGE,
            where=and_(details.c.owner_id == self._owner_id, of_name, version.rows_without_scan),
        )
        return [
            OfferedPackage(*row[1:]) for row in await self._tx.all(statement) if row[1] in names
        ]

    async def all_names(self, version: VersionRef) -> Collection[str]:
        """A version's package names. If it is small enough, its packages are cached too.

        One scan costs far less than a search for each name.
        """
        if version in self.cached_packages:
            return self.cached_packages[version].keys()
        if self.has_packages and len(self.cached_packages) < _MOST_CACHED_VERSIONS:
            held = select(*_PACKAGE).where(version.rows, memberships.c.kind == UnitKind.CONTENT)
            rows = await self._tx.all(
                held.join_from(memberships, details).limit(_MOST_CACHED_PACKAGES)
            )
            if len(rows) < _MOST_CACHED_PACKAGES:
                self.cached_packages[version] = by_name(map(OfferedPackage._make, rows))
                return self.cached_packages[version].keys()
        return (await self.names_of(version.rows)).values()

    async def names_at(self, version: VersionRef, paths: Collection[str]) -> set[str]:
        rows = await self._at_paths(version, paths, memberships.join(details), [details.c.name])
        return {name for _, name in rows}

    async def names_in(self, version: VersionRef, module_keys: Collection[str]) -> set[str]:
        modules = await self.records_with_keys(version, UnitKind.MODULE, module_keys)
        return {term.text for module in modules for term in module.listed()}

    async def names_of(self, rows: Condition) -> dict[str, str]:
        """The names of the packages in some membership rows, by path."""
        is_content = memberships.c.kind + _ZERO == UnitKind.CONTENT
        name = select(details.c.name).where(details.c.id == memberships.c.details_id)
        named = name.scalar_subquery() if self.has_packages else memberships.c.path.label("name")
        return await self._tx.pairs(select(memberships.c.path, named).where(rows, is_content))

    async def records_listing(
        self, version: VersionRef, kind: UnitKind, names: Collection[str]
    ) -> list[OfferedRecord]:
        """The advisories or modules that list a package with one of these names."""
        if kind not in self.format.kinds or not await self._has_any(version, kind):
            return []
        given = given_rows([[name[:LONGEST_INDEXED]] for name in names], name=str)
        listing = (terms.c.owner_id == self._owner_id, terms.c.role == _ROLES[kind])
        statement = rows_for_each(
            self._tx.dialect,
            given,
            table=terms,
            source=terms,
            columns=[terms.c.details_id],
            where=and_(*listing, terms.c.term == given.c.name),
        )
        ids = {details_id for _, details_id in await self._tx.all(statement)}
        return await self.records(
            version.rows_without_scan & among(memberships.c.details_id, ids), kind
        )

    async def records_with_keys(
        self, version: VersionRef, kind: UnitKind, keys: Collection[str]
    ) -> list[OfferedRecord]:
        """Find records by key. A record's path is its key, plus a number if the key repeats."""
        if not keys:
            return []
        given = given_rows([[key, f"{key}\x80"] for key in keys], low=str, high=str)
        from_key = and_(memberships.c.path >= given.c.low, memberships.c.path < given.c.high)
        statement = rows_for_each(
            self._tx.dialect,
            given,
            table=memberships,
            source=memberships.join(details),
            columns=_RECORD,
            where=and_(
                version.rows, memberships.c.kind == kind, from_key, details.c.key == given.c.low
            ),
        )
        return await self._with_terms([row[1:] for row in await self._tx.all(statement)])

    async def records(self, rows: Condition, kind: UnitKind) -> list[OfferedRecord]:
        key = select(details.c.key).where(details.c.id == memberships.c.details_id)
        found = select(key.scalar_subquery(), *_RECORD[1:]).where(
            rows, memberships.c.kind + _ZERO == kind
        )
        return await self._with_terms(await self._tx.all(found))

    async def records_without_terms(
        self, version: VersionRef, kind: UnitKind
    ) -> list[OfferedRecord]:
        its = select(terms.c.role).where(terms.c.details_id == memberships.c.details_id)
        has_none = its.limit(1).scalar_subquery().is_(None)
        return await self.records(and_(version.rows, memberships.c.kind == kind, has_none), kind)

    async def _with_terms(self, rows: Sequence[Any]) -> list[OfferedRecord]:
        records = sorted((OfferedRecord(*row) for row in rows), key=lambda record: record.path)
        by_id: dict[int, list[Term]] = {}
        for record in records:
            record.terms = by_id.setdefault(record.details_id, [])
        if by_id:
            columns = terms.c["details_id", "role", "term", "arch", "version", "sort_key", "stream"]
            for row in await self._tx.all(select(*columns).where(among(terms.c.details_id, by_id))):
                by_id[row[0]].append(Term(*row[1:]))
        return records

    async def _has_any(self, version: VersionRef, kind: UnitKind) -> bool:
        one = select(memberships.c.added).where(version.rows, memberships.c.kind == kind).limit(1)
        return await self._tx.first(one) is not None

    async def _at_paths(
        self, version: VersionRef, paths: Collection[str], source: Any, columns: Sequence[Any]
    ) -> Sequence[Any]:
        given = given_rows([[path] for path in paths], path=str)
        there = (memberships.c.kind == UnitKind.CONTENT, memberships.c.path == given.c.path)
        return await self._tx.all(
            rows_for_each(
                self._tx.dialect,
                given,
                table=memberships,
                source=source,
                columns=columns,
                where=and_(version.rows, *there),
            )
        )
