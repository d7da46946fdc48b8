"""Owners."""

from sqlalchemy import ColumnElement, select

from loaders.reads import (
    BY_NAME,
    Listing,
    Lookup,
    by_id,
    children,
    found_in,
    rows_of,
    search,
    whether,
)
from models.owner import Owner, owners, within
from models.sql import Condition

_OWNERS = rows_of(Owner, owners)

BY_ID = by_id(_OWNERS, owners.c.id)
BY_KEY = Lookup(_OWNERS, BY_NAME, owners.c.key == BY_NAME.c.name, owners.c.id)
CHILDREN = children(_OWNERS, owners.c.parent_id, owners.c.key)

# The viewer's own owner is at the top of all that the viewer can see.
_IS_TOP = owners.c.parent_id.is_(None) | (owners.c.lineage == BY_NAME.c.name)

VISIBLE = Listing(
    _OWNERS,
    BY_NAME,
    within(BY_NAME.c.name, owners.c.id),
    owners.c.key,
    filters={
        "search": search(found_in(owners.c.search_text)),
        "top_level": whether("top", _IS_TOP),
    },
)
"""The parent is the viewer's scope."""


def in_subtree(lineage: ColumnElement[str], owner_id: ColumnElement[int]) -> Condition:
    """Unlike `within`, this starts from the subtree's owners, and reads no other owner's rows."""
    subtree = select(owners.c.id).where(within(lineage, owners.c.id))
    return owner_id.in_(subtree.correlate_except(owners))
