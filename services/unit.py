"""Units: a path and a digest, with what one owner declares about them."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from sqlalchemy import Select, and_

from models.database import keeping
from models.repository import UnitKind, units
from models.sql import given_rows, rows_for_each
from services.site import Transaction


class NewUnit(NamedTuple):
    path: str
    digest: str
    size: int | None


async def store_units(
    tx: Transaction, owner_id: int, kind: UnitKind, declared: Sequence[NewUnit]
) -> dict[str, int]:
    """Answer with the units' ids by path. A size declared later corrects an earlier one."""
    ids: dict[str, int] = {}
    wanted = sorted(declared, key=lambda unit: (unit.digest, unit.path))
    while wanted:
        for position, unit_id, size in await tx.all(_known(tx, owner_id, kind, wanted)):
            if wanted[position].size in (None, size):
                ids[wanted[position].path] = unit_id
        wanted = [unit for unit in wanted if unit.path not in ids]
        # An unknown size must not wipe out the one that a concurrent change has just declared.
        for sized in (True, False):
            await tx.insert_many(
                units,
                ("owner_id", "kind", *NewUnit._fields),
                [(owner_id, kind, *unit) for unit in wanted if (unit.size is not None) == sized],
                unique=("owner_id", "digest", "path", "kind"),
                overwrite=["size"] if sized else [],
            )
    return ids


def _known(
    tx: Transaction, owner_id: int, kind: UnitKind, wanted: Sequence[NewUnit]
) -> Select[Any]:
    given = given_rows([(unit.digest, unit.path) for unit in wanted], digest=str, path=str)
    same = and_(
        units.c.owner_id == owner_id,
        units.c.digest == given.c.digest,
        units.c.path == given.c.path,
        units.c.kind == kind,
    )
    columns = units.c.id, units.c.size
    return keeping(
        rows_for_each(tx.dialect, given, table=units, source=units, columns=columns, where=same)
    )
