"""The metadata of packages, and the errata, groups and modules of a version."""

from typing import Any

import orjson

from loaders.reads import BY_NUMBER, Listing, Lookup, simple_rows
from models.repository import RepositoryFormat, details, held_at, memberships
from models.sql import given_rows


class Described:
    __slots__ = ("facts",)

    def __init__(self, facts: str) -> None:
        self.facts: dict[str, Any] = orjson.loads(facts)


_DESCRIBED = simple_rows(Described, details, [details.c.facts])
_VERSION = given_rows(repository_id=int, number=int, kind=int)

PACKAGE = Lookup(
    _DESCRIBED,
    BY_NUMBER,
    (details.c.id == BY_NUMBER.c.id) & (details.c.format == RepositoryFormat.RPM.value),
    details.c.owner_id,
)
RECORDS = Listing(
    _DESCRIBED,
    _VERSION,
    (memberships.c.repository_id == _VERSION.c.repository_id)
    & (memberships.c.kind == _VERSION.c.kind)
    & held_at(_VERSION.c.number),
    memberships.c.path,
    through=memberships.join(details),
)
"""The parent is a repository's id, a version's number and a kind of unit."""
