"""The metadata of packages, and the errata, groups and modules of a version."""

from typing import Any

import orjson
from sqlalchemy import select

from loaders.reads import BY_NUMBER, Listing, Lookup, simple_rows
from models.repository import held_at, memberships, unit_details, units
from models.sql import given_rows


class Described:
    __slots__ = ("facts",)

    def __init__(self, facts: str) -> None:
        self.facts: dict[str, Any] = orjson.loads(facts)


_DESCRIBED = simple_rows(Described, unit_details, [unit_details.c.facts])
_VERSION = given_rows(repository_id=int, number=int, kind=int)
_OWNER = select(units.c.owner_id).where(units.c.id == unit_details.c.unit_id)

OF_UNIT = Lookup(
    _DESCRIBED,
    BY_NUMBER,
    unit_details.c.unit_id == BY_NUMBER.c.id,
    _OWNER.correlate_except(units).scalar_subquery(),
)
RECORDS = Listing(
    _DESCRIBED,
    _VERSION,
    (memberships.c.repository_id == _VERSION.c.repository_id)
    & (memberships.c.kind == _VERSION.c.kind)
    & held_at(_VERSION.c.number),
    memberships.c.path,
    through=memberships.join(unit_details, unit_details.c.unit_id == memberships.c.unit_id),
)
"""The parent is a repository's id, a version's number and a kind of unit."""
