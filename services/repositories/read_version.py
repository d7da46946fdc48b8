"""Reading what a version holds, inside the transaction that makes the next one."""

from collections.abc import AsyncIterator
from typing import NamedTuple

from sqlalchemy import select

from models.repository import UnitKind, details, held_at, memberships, units
from services.repositories.draft import BATCH
from services.site import Transaction


class HeldUnit(NamedTuple):
    path: str
    digest: str
    size: int | None
    remote_id: int | None
    reference: str | None
    fingerprint: str | None
    key: str | None


async def read_version(
    tx: Transaction, repository_id: int, number: int, kind: UnitKind = UnitKind.CONTENT
) -> AsyncIterator[list[HeldUnit]]:
    """A version's units in batches, ordered by path."""
    listing = (
        select(memberships.c.path, *units.c["digest", "size", "remote_id", "reference"])
        .add_columns(*details.c["fingerprint", "key"])
        .join_from(memberships, units)
        .outerjoin(details, details.c.id == memberships.c.details_id)
        .where(memberships.c.repository_id == repository_id, memberships.c.kind == kind)
        .where(held_at(number))
        .order_by(memberships.c.path)
        .limit(BATCH)
    )
    after = ""
    while rows := await tx.all(listing.where(memberships.c.path > after)):
        yield [HeldUnit(*row) for row in rows]
        after = rows[-1].path
