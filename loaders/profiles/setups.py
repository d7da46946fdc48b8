"""Which versions of which repositories count for a consumer."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

from sqlalchemy import Select, Subquery, and_, bindparam, func, or_

from loaders.batching.batches import Loaders
from loaders.downloads.rule import consumer_may_download, is_at_or_below
from loaders.reads import BY_NAME, BY_NUMBER
from models.base import Id, now
from models.consumer import consumers
from models.owner import owners
from models.profile import consumer_profiles, profile_distributions, profiles
from models.publication import DistributionAccess, distributions, publications
from models.repository import repositories
from models.sql import Condition, rows_for_each, starts_with
from models.view import view_sources


class VersionRef(NamedTuple):
    """A version of a repository."""

    owner_id: int
    repository_id: int
    number: int
    format: str


class Setup(NamedTuple):
    """All that decides what a consumer lacks. Consumers that are alike share one."""

    profile_id: int
    streams: frozenset[str]
    served: frozenset[VersionRef]
    """The versions that the consumer can install from."""
    origins: frozenset[VersionRef]
    """The versions that hold the advisories which it may need."""


class _Named(NamedTuple):
    """A distribution that a profile names, and that its consumer may download."""

    profile_id: int
    streams: str
    is_from_above: bool
    owner_id: int
    repository_id: int
    number: int | None
    format: str


_SETUPS_AT_ONCE = 25
_HOLDER, _PROVIDER = owners.alias("holder"), owners.alias("provider")
_ENVIRONMENT_ID = bindparam("environment_id", type_=Id)


@cache
def _named(dialect: str, *, by_scope: bool, in_environment: bool = False) -> Select[Any]:
    given: Subquery = BY_NAME if by_scope else BY_NUMBER
    its_owner = _HOLDER.c.id == consumers.c.owner_id
    if by_scope:
        start = _HOLDER.join(consumers, its_owner)
        chosen = starts_with(_HOLDER.c.lineage, given.c.name)
    else:
        start, chosen = consumers.join(_HOLDER, its_owner), consumers.c.id == given.c.id
    if in_environment:
        chosen &= consumers.c.environment_id == _ENVIRONMENT_ID
    place = profile_distributions.c
    repository_id = func.coalesce(publications.c.repository_id, distributions.c.repository_id)
    source = (
        start.join(consumer_profiles, consumer_profiles.c.consumer_id == consumers.c.id)
        .join(profiles, profiles.c.id == consumer_profiles.c.profile_id)
        .join(profile_distributions, place.profile_id == profiles.c.id)
        .join(_PROVIDER, _PROVIDER.c.key == place.owner_key)
        .join(
            distributions,
            and_(
                distributions.c.owner_id == _PROVIDER.c.id,
                distributions.c.base_path == place.base_path,
            ),
        )
        .outerjoin(publications, publications.c.id == distributions.c.publication_id)
        .join(repositories, repositories.c.id == repository_id)
    )
    columns = [
        consumers.c.id,
        *profiles.c["id", "streams"],
        is_at_or_below(_HOLDER.c.lineage, _PROVIDER.c.lineage),
        *repositories.c["owner_id", "id"],
        publications.c.number,
        repositories.c.format,
    ]
    where = and_(chosen, _counts())
    return rows_for_each(
        dialect, given, table=consumers, source=source, columns=columns, where=where
    )


def _counts() -> Condition:
    """Whether a distribution counts. We assume that a host has a token of its own owner."""
    is_own = distributions.c.owner_id == consumers.c.owner_id
    by_token = and_(distributions.c.access == DistributionAccess.OWNER.value, is_own)
    return or_(by_token, consumer_may_download(_PROVIDER, _HOLDER))


@cache
def _sources(dialect: str) -> Select[Any]:
    return rows_for_each(
        dialect,
        BY_NUMBER,
        table=repositories,
        source=repositories.outerjoin(
            view_sources, view_sources.c.repository_id == repositories.c.id
        ),
        columns=[
            view_sources.c.source_id,
            *repositories.c["owner_id", "id", "latest_number", "format"],
        ],
        where=repositories.c.id == BY_NUMBER.c.id,
    )


async def setups_of(load: Loaders, consumer_ids: Iterable[int]) -> dict[int, Setup]:
    """The setups by consumer id. A consumer has none without a profile or anything to download."""
    statement = _named(load.database.dialect, by_scope=False)
    given = [[one] for one in set(consumer_ids)]
    return await _setups(load, await load.fetch(statement, {"rows": given, "now": now()}))


async def setups_within(
    load: Loaders, lineages: Iterable[str], environment_id: int | None = None
) -> dict[int, Setup]:
    """The setups of all consumers in some subtrees. The viewer must cover those."""
    dialect = load.database.dialect
    statement = _named(dialect, by_scope=True, in_environment=environment_id is not None)
    asked = {"rows": [[one] for one in lineages], "environment_id": environment_id, "now": now()}
    return await _setups(load, await load.fetch(statement, asked))


async def _setups(load: Loaders, rows: Sequence[Any]) -> dict[int, Setup]:
    named: dict[int, list[_Named]] = defaultdict(list)
    for _, consumer_id, *rest in rows:
        named[consumer_id].append(_Named(*rest))
    alike = {consumer_id: frozenset(its) for consumer_id, its in named.items()}
    distinct = set(alike.values())
    ours = {one.repository_id for its in distinct for one in its if one.is_from_above}
    origins = await _origins(load, ours)
    setups = {its: _setup(its, origins) for its in distinct}
    return {consumer_id: setups[its] for consumer_id, its in alike.items()}


def _setup(named: Collection[_Named], origins_of: Mapping[int, set[VersionRef]]) -> Setup:
    served, origins = set(), set()
    for one in named:
        if one.is_from_above:
            origins |= origins_of[one.repository_id]
        if one.number is not None:
            held = VersionRef(one.owner_id, one.repository_id, one.number, one.format)
            served.add(held)
            if not one.is_from_above:
                # Of another tenant's repository, only what it serves to everyone is public.
                origins.add(held)
    first = next(iter(named))
    streams = frozenset(first.streams.split())
    return Setup(first.profile_id, streams, frozenset(served), frozenset(origins))


async def _origins(load: Loaders, repository_ids: set[int]) -> dict[int, set[VersionRef]]:
    """The latest version of each repository, or for a view, those of its ultimate sources."""
    latest: dict[int, VersionRef] = {}
    sources: dict[int, set[int]] = defaultdict(set)
    waiting = repository_ids
    while waiting:
        rows = await load.fetch(
            _sources(load.database.dialect), {"rows": [[one] for one in waiting]}
        )
        for _, source_id, *columns in rows:
            held = VersionRef(*columns)
            latest[held.repository_id] = held
            if source_id is not None:
                sources[held.repository_id].add(source_id)
        waiting = {row[1] for row in rows if row[1] is not None} - latest.keys()

    def ultimate(repository_id: int) -> set[VersionRef]:
        seen, level = set[int](), {repository_id}
        while level:
            seen |= level
            level = {source for one in level for source in sources.get(one, ())} - seen
        return {latest[one] for one in seen if one in latest and one not in sources}

    return {one: ultimate(one) for one in repository_ids}


def in_batches(setups: Mapping[int, Setup]) -> Iterator[dict[Setup, list[int]]]:
    """Yield a few setups at a time with their consumers, as each may lack thousands of fixes."""
    alike: dict[Setup, list[int]] = defaultdict(list)
    for consumer_id, setup in setups.items():
        alike[setup].append(consumer_id)
    waiting = iter(alike.items())
    while batch := dict(islice(waiting, _SETUPS_AT_ONCE)):
        yield batch
