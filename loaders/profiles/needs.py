"""Which advisories a setup needs, and whether it can install them.

Listing a consumer's advisories and listing an advisory's consumers both end in `_needs`, so the two
agree.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from sqlalchemy import Select, and_, or_

from formats.content import TermRole
from formats.interface.abilities import HasAdvisories
from formats.registry import formats_with
from loaders.batching.batches import Filters, Loaders
from loaders.erratum_filter import FILTERS
from loaders.profiles.available_builds import AvailableBuilds, Build, has_name, is_held
from loaders.profiles.setups import Setup, VersionRef
from models.profile import ANY_ARCH, profile_packages
from models.repository import UnitKind, details, held_at, memberships
from models.sql import among_parameter, given_rows, rows_for_each
from models.term import terms

Needs = dict[str, int]
"""The id of each advisory's details, by the vendor's id."""

_FORMATS_WITH_ADVISORIES = formats_with(HasAdvisories)

_IN_VERSION = given_rows(profile_id=int, owner_id=int, repository_id=int, number=int)
_OF_ADVISORY = given_rows(profile_id=int, details_id=int)
_VERSION = given_rows(repository_id=int, number=int)

_FIX_IS_NEWER = and_(
    terms.c.role == TermRole.FIXES.value,
    terms.c.term == profile_packages.c.name,
    terms.c.sort_key > profile_packages.c.sort_key,
    or_(
        terms.c.arch == profile_packages.c.arch,
        *(table.c.arch == arch for table in (terms, profile_packages) for arch in ANY_ARCH),
    ),
)
_OUTDATED_COLUMNS = [
    profile_packages.c.arch,
    *terms.c["term", "version", "arch", "sort_key", "stream"],
]


class _Outdated(NamedTuple):
    """An installed package that an advisory lists at a higher version."""

    key: str
    details_id: int
    installed_arch: str
    fix: Build


class AdvisoryCopy(NamedTuple):
    """An advisory, as one repository has it."""

    key: str
    details_id: int


@cache
def _outdated_in_version(dialect: str, filters: tuple[str, ...]) -> Select[Any]:
    given = _IN_VERSION
    return rows_for_each(
        dialect,
        given,
        table=profile_packages,
        source=profile_packages.join(terms, _FIX_IS_NEWER).join(details),
        columns=[*details.c["key", "id"], *_OUTDATED_COLUMNS],
        where=and_(
            profile_packages.c.profile_id == given.c.profile_id,
            terms.c.owner_id == given.c.owner_id,
            is_held(terms.c.details_id, given),
            *(FILTERS[name].where for name in filters),
        ),
    )


@cache
def _outdated_by_advisory(dialect: str) -> Select[Any]:
    given = _OF_ADVISORY
    return rows_for_each(
        dialect,
        given,
        table=terms,
        source=terms.join(profile_packages, _FIX_IS_NEWER),
        columns=_OUTDATED_COLUMNS,
        where=and_(
            terms.c.details_id == given.c.details_id,
            profile_packages.c.profile_id == given.c.profile_id,
            has_name(profile_packages.c.series, terms.c.term),
        ),
    )


@cache
def _copies(dialect: str) -> Select[Any]:
    return rows_for_each(
        dialect,
        _VERSION,
        table=memberships,
        source=memberships.join(details),
        columns=list(details.c["key", "id"]),
        where=and_(
            memberships.c.repository_id == _VERSION.c.repository_id,
            memberships.c.kind == UnitKind.ERRATUM.value,
            held_at(_VERSION.c.number),
            among_parameter(details.c.key, "ids"),
        ),
    )


async def needs_of(
    load: Loaders, setups: Iterable[Setup], filters: Filters, installable: bool | None
) -> dict[Setup, Needs]:
    """The advisories that each setup needs, of all in the versions that its content comes from."""
    asked = [(setup, held) for setup in setups for held in setup.origins]
    parameters: dict[str, Any] = {
        "rows": [
            (one.profile_id, held.owner_id, held.repository_id, held.number) for one, held in asked
        ]
    }
    for name, value in filters:
        parameters |= FILTERS[name].parameters(value)
    statement = _outdated_in_version(load.database.dialect, tuple(name for name, _ in filters))
    outdated: dict[Setup, list[_Outdated]] = defaultdict(list)
    for position, key, details_id, arch, *fix in await load.fetch(statement, parameters):
        outdated[asked[position][0]].append(_Outdated(key, details_id, arch, Build(*fix)))
    return await _needs_by_setup(load, outdated, installable)


async def copies_in(
    load: Loaders, versions: set[VersionRef], keys: set[str]
) -> dict[VersionRef, list[AdvisoryCopy]]:
    """Each version's copies of the advisories with these ids."""
    asked = list(versions)
    given = [(held.repository_id, held.number) for held in asked]
    rows = await load.fetch(_copies(load.database.dialect), {"rows": given, "ids": list(keys)})
    found: dict[VersionRef, list[AdvisoryCopy]] = {held: [] for held in asked}
    for position, *columns in rows:
        found[asked[position]].append(AdvisoryCopy(*columns))
    return found


async def needs_among(
    load: Loaders, asked: Sequence[tuple[Setup, AdvisoryCopy]], installable: bool | None
) -> dict[Setup, Needs]:
    """Which of the given advisories each setup needs.

    For any one advisory, `asked` must have all of a setup's copies or none of them.
    """
    given = [(setup.profile_id, copy.details_id) for setup, copy in asked]
    rows = await load.fetch(_outdated_by_advisory(load.database.dialect), {"rows": given})
    outdated: dict[Setup, list[_Outdated]] = defaultdict(list)
    for position, arch, *fix in rows:
        setup, copy = asked[position]
        outdated[setup].append(_Outdated(copy.key, copy.details_id, arch, Build(*fix)))
    return await _needs_by_setup(load, outdated, installable)


async def _needs_by_setup(
    load: Loaders, outdated: Mapping[Setup, list[_Outdated]], installable: bool | None
) -> dict[Setup, Needs]:
    names = {setup: {package.fix.name for package in its} for setup, its in outdated.items()}
    available = await AvailableBuilds.read(load, names, with_packages=installable is not None)
    return {setup: _needs(available, setup, its, installable) for setup, its in outdated.items()}


def _needs(
    available: AvailableBuilds, setup: Setup, outdated: list[_Outdated], installable: bool | None
) -> Needs:
    @cache
    def newest_served(name: str, arch: str) -> bytes:
        served = (held for held in setup.served if held.format in _FORMATS_WITH_ADVISORIES)
        offers = (one for held in served for one in available.offers(setup, held, name, arch))
        return max((one.sort_key for one in offers), default=b"")

    needs: Needs = {}
    blocked = set()
    for package in outdated:
        if available.is_visible(setup, package.fix):
            # Of several copies, the one that was stored last is shown.
            needs[package.key] = max(package.details_id, needs.get(package.key, 0))
            if newest_served(package.fix.name, package.installed_arch) < package.fix.sort_key:
                blocked.add(package.key)
    if installable is None:
        return needs
    return {key: one for key, one in needs.items() if (key not in blocked) == installable}
