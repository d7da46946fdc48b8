"""Which advisories a setup needs, and whether it can install them.

Both directions, from a consumer and from an advisory, find the same gaps and judge them here.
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
from loaders.profiles.setups import Held, Setup
from loaders.profiles.stock import Build, Stock, has_name, is_held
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
_GAP = [profile_packages.c.arch, *terms.c["term", "version", "arch", "sort_key", "stream"]]


class _Gap(NamedTuple):
    """An advisory lists an installed package at a higher version."""

    key: str
    details_id: int
    installed_arch: str
    fix: Build


class Copy(NamedTuple):
    """An advisory, as one repository has it."""

    key: str
    details_id: int


@cache
def _gaps_in_version(dialect: str, filters: tuple[str, ...]) -> Select[Any]:
    given = _IN_VERSION
    return rows_for_each(
        dialect,
        given,
        table=profile_packages,
        source=profile_packages.join(terms, _FIX_IS_NEWER).join(details),
        columns=[*details.c["key", "id"], *_GAP],
        where=and_(
            profile_packages.c.profile_id == given.c.profile_id,
            terms.c.owner_id == given.c.owner_id,
            is_held(terms.c.details_id, given),
            *(FILTERS[name].where for name in filters),
        ),
    )


@cache
def _gaps_of_advisory(dialect: str) -> Select[Any]:
    given = _OF_ADVISORY
    return rows_for_each(
        dialect,
        given,
        table=terms,
        source=terms.join(profile_packages, _FIX_IS_NEWER),
        columns=_GAP,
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
    asked = [(setup, held) for setup in setups for held in setup.origins]
    parameters: dict[str, Any] = {
        "rows": [
            (one.profile_id, held.owner_id, held.repository_id, held.number) for one, held in asked
        ]
    }
    for name, value in filters:
        parameters |= FILTERS[name].parameters(value)
    statement = _gaps_in_version(load.database.dialect, tuple(name for name, _ in filters))
    gaps: dict[Setup, list[_Gap]] = defaultdict(list)
    for position, key, details_id, arch, *fix in await load.fetch(statement, parameters):
        gaps[asked[position][0]].append(_Gap(key, details_id, arch, Build(*fix)))
    return await _judged(load, gaps, installable)


async def copies_in(load: Loaders, versions: set[Held], keys: set[str]) -> dict[Held, list[Copy]]:
    asked = list(versions)
    given = [(held.repository_id, held.number) for held in asked]
    rows = await load.fetch(_copies(load.database.dialect), {"rows": given, "ids": list(keys)})
    found: dict[Held, list[Copy]] = {held: [] for held in asked}
    for position, *columns in rows:
        found[asked[position]].append(Copy(*columns))
    return found


async def needs_among(
    load: Loaders, asked: Sequence[tuple[Setup, Copy]], installable: bool | None
) -> dict[Setup, Needs]:
    """`asked` has all of a setup's copies of an advisory, or none."""
    given = [(setup.profile_id, copy.details_id) for setup, copy in asked]
    rows = await load.fetch(_gaps_of_advisory(load.database.dialect), {"rows": given})
    gaps: dict[Setup, list[_Gap]] = defaultdict(list)
    for position, arch, *fix in rows:
        setup, copy = asked[position]
        gaps[setup].append(_Gap(copy.key, copy.details_id, arch, Build(*fix)))
    return await _judged(load, gaps, installable)


async def _judged(
    load: Loaders, gaps: Mapping[Setup, list[_Gap]], installable: bool | None
) -> dict[Setup, Needs]:
    names = {setup: {gap.fix.name for gap in its} for setup, its in gaps.items()}
    stock = await Stock.read(load, names, with_packages=installable is not None)
    return {setup: _needs(stock, setup, its, installable) for setup, its in gaps.items()}


def _needs(stock: Stock, setup: Setup, gaps: list[_Gap], installable: bool | None) -> Needs:
    @cache
    def newest_served(name: str, arch: str) -> bytes:
        served = (held for held in setup.served if held.format in _FORMATS_WITH_ADVISORIES)
        offers = (one for held in served for one in stock.offers(setup, held, name, arch))
        return max((one.sort_key for one in offers), default=b"")

    needs: Needs = {}
    blocked = set()
    for gap in gaps:
        if stock.counts(setup, gap.fix):
            # Of several copies, the one that was stored last is shown.
            needs[gap.key] = max(gap.details_id, needs.get(gap.key, 0))
            if newest_served(gap.fix.name, gap.installed_arch) < gap.fix.sort_key:
                blocked.add(gap.key)
    if installable is None:
        return needs
    return {key: one for key, one in needs.items() if (key not in blocked) == installable}
