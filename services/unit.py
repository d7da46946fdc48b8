"""Units: a path and a digest, with what one owner declares about them."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import select

from models.database import keeping
from models.repository import UnitKind, units
from models.sql import among
from services.site import Transaction


class NewUnit(NamedTuple):
    path: str
    digest: str
    size: int | None


async def store_units(
    tx: Transaction, owner_id: int, kind: UnitKind, declared: Sequence[NewUnit]
) -> dict[str, int]:
    """Answer with the units' ids by path. A size declared later corrects an earlier one."""
    wanted = {(unit.digest, unit.path): unit for unit in declared}
    ids: dict[str, int] = {}
    while wanted:
        known = select(units.c.digest, units.c.path, units.c.id, units.c.size).where(
            units.c.owner_id == owner_id,
            units.c.kind == kind,
            among(units.c.digest, {digest for digest, _ in wanted}),
        )
        for digest, path, unit_id, size in await tx.all(keeping(known)):
            if (unit := wanted.get((digest, path))) and unit.size in (None, size):
                ids[path] = unit_id
                del wanted[digest, path]
        await tx.insert_many(
            units,
            ("owner_id", "kind", "digest", "path", "size"),
            [(owner_id, kind, *key, wanted[key].size) for key in sorted(wanted)],
            unique=("owner_id", "digest", "path", "kind"),
            overwrite=["size"],
        )
    return ids
