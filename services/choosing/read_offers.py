"""Reading what versions hold of some names, by index, so that the cost follows the names."""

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
from services.choosing.offer import Offer, Offered, OfferedRecord
from services.site import Transaction

_ZERO: ColumnElement[int] = literal_column("0")
_MOST_AHEAD = 40_000
_MOST_PLACES_AHEAD = 4
_ROLES = {UnitKind.ERRATUM: TermRole.FIXES, UnitKind.MODULE: TermRole.BUILDS}
_PACKAGE = (
    *details.c["name", "arch", "sort_key", "component", "key"],
    memberships.c.path,
    details.c.digest,
    *memberships.c["unit_id", "details_id"],
)
_RECORD = (details.c.key, *memberships.c["path", "unit_id", "details_id"])


class Place(NamedTuple):
    """A version, or a draft under the number that it will get."""

    repository_id: int
    number: int

    @property
    def rows(self) -> Condition:
        return and_(memberships.c.repository_id == self.repository_id, held_at(self.number))

    @property
    def rows_found_otherwise(self) -> Condition:
        """The sum keeps planners off the repository's own rows, which are many."""
        return and_(memberships.c.repository_id + _ZERO == self.repository_id, held_at(self.number))


class OfferReader:
    """For the repositories of one owner and format."""

    def __init__(self, tx: Transaction, repository: Repository) -> None:
        self._tx = tx
        self._owner_id = repository.owner_id
        self.format = FORMATS[repository.format]
        self.has_packages = isinstance(self.format, HasPackages)
        self.read_ahead: dict[Place, dict[str, list[Offered]]] = {}
        """All packages of some places, by name. Whoever changes a place removes it."""

    async def closed_offers(
        self, places: Sequence[Place], names: Iterable[str], *, with_advisories: bool
    ) -> tuple[set[str], list[Offer]]:
        """The offers of these names, and of all that share a module or a path with one of them."""
        offers, known, new = [Offer() for _ in places], set[str](), set(names)
        while new:
            known |= new
            linked: set[str] = set()
            paths: set[str] = set()
            keys: set[str] = set()
            for place, offer in zip(places, offers, strict=True):
                offer.packages += (found := await self.packages(place, new))
                paths.update(package.path for package in found)
                seen = {module.path for module in offer.modules}
                modules = await self.records_listing(place, UnitKind.MODULE, new)
                offer.modules += [module for module in modules if module.path not in seen]
                linked.update(term.text for module in modules for term in module.listed())
                keys.update(module.key for module in modules)
            for place in places if len(places) > 1 and self.has_packages else ():
                linked |= await self.names_at(place, paths) | await self.names_in(place, keys)
            new = linked - known
        for place, offer in zip(places, offers, strict=True):
            # In one order, however they were found.
            offer.packages.sort(key=lambda package: package.path)
            offer.modules.sort(key=lambda module: module.path)
            if with_advisories:
                offer.advisories = await self.records_listing(place, UnitKind.ERRATUM, known)
        return known, offers

    async def packages(self, place: Place, names: Collection[str]) -> list[Offered]:
        if (known := self.read_ahead.get(place)) is not None:
            return [package for name in names for package in known.get(name, ())]
        if not self.has_packages:
            columns = [memberships.c.path, units.c.digest, memberships.c.unit_id]
            rows = await self._at_paths(place, names, memberships.join(units), columns)
            return [Offered(path, None, None, None, path, path, *rest) for _, path, *rest in rows]
        starts = {name[:LONGEST_INDEXED] for name in names}
        given = given_rows([[f"{one}\x01", f"{one}\x02"] for one in starts], low=str, high=str)
        of_name = and_(details.c.series >= given.c.low, details.c.series < given.c.high)
        statement = rows_for_each(
            self._tx.dialect,
            given,
            table=details,
            source=details.join(memberships),
            columns=_PACKAGE,
            where=and_(details.c.owner_id == self._owner_id, of_name, place.rows_found_otherwise),
        )
        return [Offered(*row[1:]) for row in await self._tx.all(statement) if row[1] in names]

    async def all_names(self, place: Place) -> Collection[str]:
        """One pass costs far less than a search for each name, so what fits is read ahead."""
        if place in self.read_ahead:
            return self.read_ahead[place].keys()
        if self.has_packages and len(self.read_ahead) < _MOST_PLACES_AHEAD:
            held = select(*_PACKAGE).where(place.rows, memberships.c.kind == UnitKind.CONTENT)
            rows = await self._tx.all(held.join_from(memberships, details).limit(_MOST_AHEAD))
            if len(rows) < _MOST_AHEAD:
                self.read_ahead[place] = by_name(map(Offered._make, rows))
                return self.read_ahead[place].keys()
        return (await self.names_of(place.rows)).values()

    async def names_at(self, place: Place, paths: Collection[str]) -> set[str]:
        rows = await self._at_paths(place, paths, memberships.join(details), [details.c.name])
        return {name for _, name in rows}

    async def names_in(self, place: Place, module_keys: Collection[str]) -> set[str]:
        modules = await self.records_with_keys(place, UnitKind.MODULE, module_keys)
        return {term.text for module in modules for term in module.listed()}

    async def names_of(self, rows: Condition) -> dict[str, str]:
        """The names of the packages in some membership rows, by path."""
        is_content = memberships.c.kind + _ZERO == UnitKind.CONTENT
        name = select(details.c.name).where(details.c.id == memberships.c.details_id)
        named = name.scalar_subquery() if self.has_packages else memberships.c.path.label("name")
        return await self._tx.pairs(select(memberships.c.path, named).where(rows, is_content))

    async def records_listing(
        self, place: Place, kind: UnitKind, names: Collection[str]
    ) -> list[OfferedRecord]:
        if kind not in self.format.kinds or not await self._has_any(place, kind):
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
            place.rows_found_otherwise & among(memberships.c.details_id, ids), kind
        )

    async def records_with_keys(
        self, place: Place, kind: UnitKind, keys: Collection[str]
    ) -> list[OfferedRecord]:
        """A record's path is its key, with an ordinal after it if the key repeats."""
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
                place.rows, memberships.c.kind == kind, from_key, details.c.key == given.c.low
            ),
        )
        return await self._with_terms([row[1:] for row in await self._tx.all(statement)])

    async def records(self, rows: Condition, kind: UnitKind) -> list[OfferedRecord]:
        key = select(details.c.key).where(details.c.id == memberships.c.details_id)
        found = select(key.scalar_subquery(), *_RECORD[1:]).where(
            rows, memberships.c.kind + _ZERO == kind
        )
        return await self._with_terms(await self._tx.all(found))

    async def records_without_terms(self, place: Place, kind: UnitKind) -> list[OfferedRecord]:
        its = select(terms.c.role).where(terms.c.details_id == memberships.c.details_id)
        has_none = its.limit(1).scalar_subquery().is_(None)
        return await self.records(and_(place.rows, memberships.c.kind == kind, has_none), kind)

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

    async def _has_any(self, place: Place, kind: UnitKind) -> bool:
        one = select(memberships.c.added).where(place.rows, memberships.c.kind == kind).limit(1)
        return await self._tx.first(one) is not None

    async def _at_paths(
        self, place: Place, paths: Collection[str], source: Any, columns: Sequence[Any]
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
                where=and_(place.rows, *there),
            )
        )
