"""Totals over an owner and all below it."""

from operator import attrgetter
from typing import Any

import strawberry

from loaders import usage
from loaders.batching.later import then
from schema.fields import computed
from schema.scalars import Long


def _total(type_: Any, description: str, read: usage.Total) -> Any:
    return computed(
        type_, description, lambda owner, context: context.load.custom(read, owner.lineage)
    )


def _units(description: str, member: str) -> Any:
    return computed(
        Long,
        description,
        lambda owner, context: then(
            context.load.custom(usage.read_units, owner.lineage), attrgetter(member)
        ),
    )


@strawberry.type(description="Of an owner and all below it. A unit that was split counts once.")
class Usage:
    owners = _total(int, "How many owners, this one included.", usage.OWNERS)
    consumers = _total(int, "How many consumers.", usage.CONSUMERS)
    pools = _total(int, "How many pools and sub-pools, in whichever state.", usage.POOLS)
    units_granted = _units("Of ACTIVE, limited pools.", "granted")
    units_consumed = _units("What consumers hold of `unitsGranted`, or beyond it.", "consumed")
    shortfall = _units(
        "Of ACTIVE pools. That of a top pool above this owner is left out.", "shortfall"
    )
    repositories = _total(int, "How many repositories.", usage.REPOSITORIES)
    stored_bytes = _total(
        Long, "Of the files that these owners hold, each file once.", usage.STORED_BYTES
    )
