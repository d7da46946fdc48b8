"""Units: a path and a digest, with what one owner declares about them."""

from collections.abc import Sequence
from operator import itemgetter
from typing import Any, NamedTuple
from urllib.parse import quote

from sqlalchemy import Select, and_, select

from models.base import now
from models.db.connection import keeping
from models.repository import Details, UnitKind, earlier_listings, units
from models.sql import given_rows, rows_for_each
from services.site import Transaction

_DECLARED = ("size", "remote_id", "reference")
_COLUMNS = ("path", "digest", *_DECLARED)
_UNIQUE = ("owner_id", "digest", "path", "kind")


class NewUnit(NamedTuple):
    path: str
    digest: str
    size: int | None
    remote_id: int | None = None
    reference: str | None = None
    """Where the remote has the file, unless that is at the unit's path."""
    details: Details | None = None


async def store_units(
    tx: Transaction, owner_id: int, kind: UnitKind, declared: Sequence[NewUnit]
) -> dict[str, int]:
    """Store units, and return their ids by path. A new size or remote replaces the stored one."""
    ids: dict[str, int] = {}
    same = {"owner_id": owner_id, "kind": kind, "touched_at": now()}
    wanted = sorted(declared, key=itemgetter(1, 0))
    # More than one round is needed only if a cleanup deletes a unit between the two statements.
    while wanted:
        rows = [unit[:5] for unit in wanted]
        ids.update(await tx.insert_new(units, same, _COLUMNS, rows, returning=("path", "id")))
        if known := [unit for unit in wanted if unit.path not in ids]:
            ids |= await _update_existing(tx, same, known)
        wanted = [unit for unit in known if unit.path not in ids]
    return ids


async def moved_unit(tx: Transaction, unit_id: int, path: str) -> int:
    """Store a copy of a unit at another path, and return its id.

    It is still fetched from where its remote has it.
    """
    columns = units.c[("owner_id", *_COLUMNS)]
    [(owner_id, *declared)] = await tx.all(select(*columns).where(units.c.id == unit_id))
    unit = NewUnit(*declared)
    moved = unit._replace(path=path, reference=unit.reference or quote(unit.path))
    return (await store_units(tx, owner_id, UnitKind.CONTENT, [moved]))[path]


async def _update_existing(
    tx: Transaction, same: dict[str, Any], known: list[NewUnit]
) -> dict[str, int]:
    """Update units that exist already, and return their ids. A replaced remote is remembered."""
    ids, corrected, displaced = {}, [], []
    found = await tx.all(_select_existing(tx, same["owner_id"], same["kind"], known))
    for position, unit_id, *before in found:
        unit = known[position]
        ids[unit.path] = unit_id
        size = before[0] if unit.size is None else unit.size
        after = [size, *(unit[3:5] if unit.remote_id else before[1:])]
        if after != before:
            corrected.append((*same.values(), unit.path, unit.digest, *after))
        if before[1] not in (None, after[1]):
            displaced.append((unit_id, *before[1:]))
    names = ("unit_id", "remote_id", "reference")
    await tx.insert_many(earlier_listings, names, displaced, unique=names[:2], overwrite=names[2:])
    await tx.insert_many(units, (*same, *_COLUMNS), corrected, unique=_UNIQUE, overwrite=_DECLARED)
    return ids


def _select_existing(
    tx: Transaction, owner_id: int, kind: UnitKind, wanted: Sequence[NewUnit]
) -> Select[Any]:
    given = given_rows([(unit.digest, unit.path) for unit in wanted], digest=str, path=str)
    same = and_(
        units.c.owner_id == owner_id,
        units.c.digest == given.c.digest,
        units.c.path == given.c.path,
        units.c.kind == kind,
    )
    columns = [units.c.id, *units.c[_DECLARED]]
    return keeping(
        rows_for_each(tx.dialect, given, table=units, source=units, columns=columns, where=same)
    )
