"""Repositories and their versions."""

import asyncio
from dataclasses import dataclass

from loaders.batches import Loaders
from loaders.reads import Lookup, by_id, by_owner_and, children, found_in, rows_of, search
from models.repository import OWNER_OF_VERSION, Repository, Version, repositories, versions
from models.sql import given_rows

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
VERSIONS = children(_VERSIONS, versions.c.repository_id, versions.c.number, descending=True)


@dataclass(slots=True)
class Diff:
    start: Version
    end: Version


async def diff(load: Loaders, repository_id: int, start: int, end: int) -> Diff | None:
    first, second = await asyncio.gather(
        *(load.one(VERSION_BY_NUMBER, repository_id, number) for number in (start, end))
    )
    return Diff(first, second) if first and second else None
