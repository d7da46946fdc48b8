"""Repositories and their versions."""

import asyncio
from dataclasses import dataclass

from sqlalchemy import Text, bindparam, func, literal_column, select

from loaders.batching.batches import Loaders
from loaders.reads import (
    BY_NUMBER,
    Filter,
    Listing,
    Lookup,
    by_id,
    by_owner_and,
    children,
    found_in,
    rows_of,
    search,
)
from models.remote import Remote, remotes
from models.repository import (
    OWNER_OF_VERSION,
    Repository,
    Version,
    held_at,
    memberships,
    repositories,
    units,
    versions,
)
from models.sql import given_rows, json_member

_REPOSITORIES = rows_of(Repository, repositories)
_VERSIONS = rows_of(Version, versions)
_NUMBERED = given_rows(repository_id=int, number=int)

BY_ID = by_id(_REPOSITORIES)
BY_NAME = by_owner_and(_REPOSITORIES, repositories.c.name)
OF_OWNER = children(
    _REPOSITORIES,
    repositories.c.owner_id,
    repositories.c.name,
    search=search(found_in(repositories.c.search_text)),
)

VERSION_BY_ID = by_id(_VERSIONS, OWNER_OF_VERSION)
VERSION_BY_NUMBER = Lookup(
    _VERSIONS,
    _NUMBERED,
    (versions.c.repository_id == _NUMBERED.c.repository_id)
    & (versions.c.number == _NUMBERED.c.number),
    OWNER_OF_VERSION,
)

_LABEL = json_member(versions.c.labels, bindparam("label", type_=Text))
_HOLDS_DIGEST = (
    select(memberships.c.unit_id)
    .join(units)
    .where(units.c.owner_id == OWNER_OF_VERSION, units.c.digest == bindparam("digest"))
    # Adding 0 stops the planners from scanning all of the repository's rows by their index.
    .where(memberships.c.repository_id + 0 == versions.c.repository_id, held_at(versions.c.number))
    .limit(literal_column("1"))
    .correlate_except(memberships, units)
    .scalar_subquery()
)


def _label_parameters(text: str) -> dict[str, str | None]:
    name, equals, value = text.partition("=")
    return {"label": name, "label_value": value if equals else None}


def _digest_parameters(text: str) -> dict[str, str]:
    digest = text.strip().lower()
    return {"digest": digest if ":" in digest else f"sha256:{digest}"}


_FILTERS = {
    "label": Filter(
        func.coalesce(bindparam("label_value", type_=Text), _LABEL) == _LABEL, _label_parameters
    ),
    "digest": Filter(_HOLDS_DIGEST.is_not(None), _digest_parameters),
}
VERSIONS = children(
    _VERSIONS, versions.c.repository_id, versions.c.number, descending=True, **_FILTERS
)
VERSIONS_OF_OWNER = Listing(
    _VERSIONS,
    BY_NUMBER,
    versions.c.repository_id.in_(
        select(repositories.c.id)
        .where(repositories.c.owner_id == BY_NUMBER.c.id)
        .correlate_except(repositories)
    ),
    versions.c.id,
    descending=True,
    filters=_FILTERS,
)

REMOTE = Lookup(
    rows_of(Remote, remotes),
    BY_NUMBER,
    (remotes.c.repository_id == BY_NUMBER.c.id) & ~remotes.c.replaced,
    remotes.c.owner_id,
)


@dataclass(slots=True)
class Diff:
    start: Version
    end: Version


async def diff(load: Loaders, repository_id: int, start: int, end: int) -> Diff | None:
    first, second = await asyncio.gather(
        *(load.one(VERSION_BY_NUMBER, repository_id, number) for number in (start, end))
    )
    return Diff(first, second) if first and second else None
