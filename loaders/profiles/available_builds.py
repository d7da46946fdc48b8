"""The builds of packages that versions hold, and which of them a consumer would be offered."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Select, Subquery, and_, literal_column, select

from formats.content import TermRole
from loaders.batching.batches import Loaders
from loaders.profiles.setups import Setup, VersionRef
from models.profile import ANY_ARCH, SOURCE_ARCHES, Package
from models.repository import details, held_at, memberships
from models.sql import Condition, given_rows, rows_for_each, starts_with
from models.term import terms

_WANTED = given_rows(owner_id=int, repository_id=int, number=int, name=str)


class Build(NamedTuple):
    name: str
    version: str
    arch: str
    sort_key: bytes
    stream: str | None = None
    """The module stream, if the module or the advisory that lists the build names one."""

    @property
    def package(self) -> Package:
        return Package(self.name, self.version, self.arch)


def arches_match(one: str, other: str) -> bool:
    return one == other or one in ANY_ARCH or other in ANY_ARCH


def has_name(series: ColumnElement[str], name: ColumnElement[str]) -> Condition:
    """Whether a series has this package name, with any architecture. See `series_of`."""
    return starts_with(series, name + "\x01")


def is_held(details_id: ColumnElement[int], version: Subquery) -> Condition:
    """Whether the version that a given row names holds a unit with these details."""
    holds = select(memberships.c.unit_id).where(
        memberships.c.details_id == details_id,
        # Adding 0 stops the planners from scanning all of the repository's rows by their index.
        memberships.c.repository_id + literal_column("0") == version.c.repository_id,
        held_at(version.c.number),
    )
    first = holds.limit(literal_column("1")).correlate_except(memberships)
    return first.scalar_subquery().is_not(None)


@cache
def _packages(dialect: str) -> Select[Any]:
    where = and_(
        details.c.owner_id == _WANTED.c.owner_id,
        has_name(details.c.series, _WANTED.c.name),
        is_held(details.c.id, _WANTED),
    )
    columns = list(details.c["name", "version", "arch", "sort_key"])
    return rows_for_each(
        dialect, _WANTED, table=details, source=details, columns=columns, where=where
    )


@cache
def _module_builds(dialect: str) -> Select[Any]:
    where = and_(
        terms.c.owner_id == _WANTED.c.owner_id,
        terms.c.role == TermRole.BUILDS.value,
        terms.c.term == _WANTED.c.name,
        is_held(terms.c.details_id, _WANTED),
    )
    columns = list(terms.c["term", "version", "arch", "sort_key", "stream"])
    return rows_for_each(dialect, _WANTED, table=terms, source=terms, columns=columns, where=where)


_BuildsByName = dict[tuple[VersionRef, str], list[Build]]


class AvailableBuilds:
    """The builds that some versions hold under some package names."""

    def __init__(self, packages: _BuildsByName, module_builds: _BuildsByName) -> None:
        self._packages, self._module_builds = packages, module_builds

    @classmethod
    async def read(
        cls, load: Loaders, names: Mapping[Setup, Iterable[str]], *, with_packages: bool
    ) -> AvailableBuilds:
        served: set[tuple[VersionRef, str]] = set()
        origins: set[tuple[VersionRef, str]] = set()
        for setup, its in names.items():
            for name in its:
                served.update((held, name) for held in setup.served)
                origins.update((held, name) for held in setup.origins)
        dialect = load.database.dialect
        packages = await _read_builds(load, _packages(dialect), served) if with_packages else {}
        return cls(packages, await _read_builds(load, _module_builds(dialect), served | origins))

    def is_visible(self, setup: Setup, build: Build) -> bool:
        """Whether dnf would see a build, given the setup's enabled module streams.

        A modular build is seen only in an enabled stream, and then hides plain builds of its name.
        """
        if build.stream:
            return build.stream in setup.streams
        modular = [
            one
            for held in (setup.served | setup.origins if self._module_builds else ())
            for one in self._module_builds.get((held, build.name), ())
            if one.arch not in SOURCE_ARCHES
        ]
        same = [one for one in modular if (one.arch, one.sort_key) == (build.arch, build.sort_key)]
        if same:
            return any(one.stream in setup.streams for one in same)
        return not any(one.stream in setup.streams for one in modular)

    def offers(self, setup: Setup, held: VersionRef, name: str, arch: str) -> Iterator[Build]:
        """The builds in one version that could replace an installed package."""
        for one in self._packages.get((held, name), ()):
            fits = one.arch not in SOURCE_ARCHES and arches_match(one.arch, arch)
            if fits and self.is_visible(setup, one):
                yield one


async def _read_builds(
    load: Loaders, statement: Select[Any], wanted: set[tuple[VersionRef, str]]
) -> _BuildsByName:
    keys = list(wanted)
    given = [(held.owner_id, held.repository_id, held.number, name) for held, name in keys]
    found: _BuildsByName = defaultdict(list)
    for position, *columns in await load.fetch(statement, {"rows": given}):
        found[keys[position]].append(Build(*columns))
    return found
