"""Owners."""

from collections.abc import Awaitable

from sqlalchemy import ColumnElement, Table, select

from loaders.batching.batches import Loaders
from loaders.batching.later import then
from loaders.reads import (
    BY_NAME,
    SCOPE,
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
from models.product import content_sets, products
from models.sql import Condition, given_rows, starts_with

_OWNERS = rows_of(Owner, owners)

BY_ID = by_id(_OWNERS, owners.c.id)
BY_KEY = Lookup(_OWNERS, BY_NAME, owners.c.key == BY_NAME.c.name, owners.c.id)
CHILDREN = children(_OWNERS, owners.c.parent_id, owners.c.key)

_SEARCH = search(found_in(owners.c.search_text))

DESCENDANTS = Listing(
    _OWNERS,
    BY_NAME,
    within(BY_NAME.c.name, owners.c.id) & (owners.c.lineage != BY_NAME.c.name),
    owners.c.key,
    filters={"search": _SEARCH},
)
"""The parent is an owner's lineage."""

_MAPPING = given_rows(owner_id=int, instance_id=int, key=str)


def _sharing(mappings: Table) -> Listing[Owner]:
    """The other owners that have a mapping to the same instance."""
    holders = (
        select(mappings.c.owner_id)
        .where(
            mappings.c.instance_id == _MAPPING.c.instance_id,
            mappings.c.owner_id != _MAPPING.c.owner_id,
        )
        .correlate_except(mappings)
    )
    # This listing leads across the tree, so it must keep to the viewer's scope by itself.
    covered = owners.c.id.in_(holders) & within(SCOPE, owners.c.id)
    # Starting from the index of owners' keys, SQLite would read all holders again for each owner.
    # So `sorted_by` hides that index, and the filter looks up a single mapping.
    its = (mappings.c.owner_id == owners.c.id) & (mappings.c.key == _MAPPING.c.key)
    lent = select(mappings.c.lent).where(its).correlate_except(mappings).scalar_subquery()
    filters = {"borrowing": whether("borrowing", lent)}
    return Listing(
        _OWNERS, _MAPPING, covered, owners.c.key, filters=filters, sorted_by=owners.c.key + ""
    )


SHARING_PRODUCT = _sharing(products)
"""The parent is a product's owner, instance and key."""
SHARING_CONTENT_SET = _sharing(content_sets)
"""The parent is a content set's owner, instance and key."""

# The viewer's own owner is at the top of all that the viewer can see.
_IS_TOP = owners.c.parent_id.is_(None) | (owners.c.lineage == BY_NAME.c.name)

VISIBLE = Listing(
    _OWNERS,
    BY_NAME,
    within(BY_NAME.c.name, owners.c.id),
    owners.c.key,
    filters={
        "search": _SEARCH,
        "top_level": whether("top", _IS_TOP),
    },
)
"""The parent is the viewer's scope."""


def in_subtree(lineage: ColumnElement[str], owner_id: ColumnElement[int]) -> Condition:
    """Whether an owner is in a subtree. Unlike `within`, this reads no other owner's rows."""
    member = owners.alias()
    subtree = select(member.c.id).where(starts_with(member.c.lineage, lineage))
    return owner_id.in_(subtree.correlate_except(member))


def ancestors(load: Loaders, owner: Owner) -> Awaitable[list[Owner]] | list[Owner]:
    above = load.many(BY_ID, [(owner_id,) for owner_id in owner.lineage_ids[:-1]])
    return then(above, lambda found: [one for one in found if one])
