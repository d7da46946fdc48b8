"""Totals over a subtree. Each is a read of its own, so a query pays only for those that it selects.

A subtree is given by its lineage. The viewer covers all of it, as it could look its top owner up.
"""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from sqlalchemy import (
    JSON,
    BigInteger,
    ColumnElement,
    Select,
    Table,
    bindparam,
    cast,
    func,
    select,
)

from loaders.batching.batches import Key, Loaders
from loaders.owner import in_subtree
from loaders.reads import BY_NAME
from models.base import Moment, now
from models.consumer import consumers
from models.covering import LIMITED
from models.file import files, owner_files
from models.limits import LARGEST_LONG
from models.owner import owners, within
from models.pool import pools
from models.repository import repositories
from models.sql import Condition

Total = Callable[[Loaders, list[Key]], Awaitable[Sequence[int]]]
"""A batched read that gives one total for each subtree."""

_LINEAGE = BY_NAME.c.name
_NOW = bindparam("now", type_=Moment)


@dataclass(frozen=True, slots=True)
class Units:
    """The units of a subtree's active pools. Unlimited pools are left out."""

    granted: int
    consumed: int
    shortfall: int


def _for_each_subtree(value: Select[Any]) -> Select[Any]:
    return (
        select(value.correlate(BY_NAME).scalar_subquery())
        .order_by(BY_NAME.c.position)
        .select_from(BY_NAME)
    )


def _total(value: Select[Any]) -> Total:
    statement = _for_each_subtree(value)

    async def read(load: Loaders, subtrees: list[Key]) -> list[int]:
        return [int(total or 0) for (total,) in await load.fetch(statement, {"rows": subtrees})]

    return read


def _count(table: Table) -> Total:
    return _total(
        select(func.count()).select_from(table).where(in_subtree(_LINEAGE, table.c.owner_id))
    )


OWNERS = _total(select(func.count()).select_from(owners).where(within(_LINEAGE, owners.c.id)))
CONSUMERS = _count(consumers)
POOLS = _count(pools)
REPOSITORIES = _count(repositories)

_HELD = select(owner_files.c.sha256).where(in_subtree(_LINEAGE, owner_files.c.owner_id))
STORED_BYTES = _total(select(func.sum(files.c.size)).where(files.c.sha256.in_(_HELD)))


def _sum(dialect: str, units: ColumnElement[int], *where: Condition) -> ColumnElement[int]:
    if dialect == "sqlite":
        # SQLite's sum() fails on overflow. total() is a float, which is exact for any Long.
        return cast(func.total(units).filter(*where), BigInteger)
    return func.sum(units).filter(*where)


@cache
def _units_statement(dialect: str) -> Select[Any]:
    # What a pool delegates is granted to pools further down the same subtree, so it cancels out.
    kept = pools.c.granted - pools.c.delegated
    consumed = pools.c.consumed
    shortfall = _sum(dialect, consumed - kept, consumed > kept)
    sums = (_sum(dialect, kept), _sum(dialect, consumed), shortfall)
    # A subquery has one value, and three subqueries would read the pools three times.
    array = func.json_array if dialect == "sqlite" else func.json_build_array
    return _for_each_subtree(
        select(array(*sums, type_=JSON)).where(
            in_subtree(_LINEAGE, pools.c.owner_id),
            LIMITED,
            pools.c.start_date <= _NOW,
            pools.c.end_date >= _NOW,
        )
    )


async def read_units(load: Loaders, subtrees: list[Key]) -> list[Units]:
    statement = _units_statement(load.database.dialect)
    rows = await load.fetch(statement, {"rows": subtrees, "now": now()})
    return [Units(*(min(int(one or 0), LARGEST_LONG) for one in sums)) for (sums,) in rows]
