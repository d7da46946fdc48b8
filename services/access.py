"""Finding what the actor may act on. Anything else looks exactly like a missing object.

Locks are always taken in this order: the top-level owner's row, then a top pool's row or a
repository's.
"""

from collections.abc import Callable
from typing import Any

from sqlalchemy import ColumnElement, Table

from models.errors import ErrorCode, Refusal, quoted
from models.owner import Owner, owners, within
from models.repository import Repository, repositories
from models.sql import among
from services.site import Transaction


async def find[T](
    tx: Transaction,
    record: Callable[..., T],
    table: Table,
    row_id: int,
    field: str | None,
    *,
    owner_id: ColumnElement[Any] | None = None,
    lock: bool = False,
) -> T:
    """Find a row by id. Pass `owner_id` if the table has no column of that name."""
    visible = within(tx.actor.scope, table.c.owner_id if owner_id is None else owner_id)
    found = await tx.record(record, table, table.c.id == row_id, visible, lock=lock)
    if found is None:
        raise Refusal(ErrorCode.NOT_FOUND, field, f"There is no {record.__name__} with this id.")
    return found


async def find_owner(tx: Transaction, key: str, field: str = "ownerKey") -> Owner:
    visible = within(tx.actor.scope, owners.c.id)
    owner = await tx.record(Owner, owners, owners.c.key == key, visible)
    if owner is None:
        raise _no_owner(key, field)
    return owner


async def owner_of(tx: Transaction, owner_id: int | None) -> Owner:
    """The owner of something already found, whether or not the actor covers it."""
    owner = await tx.record(Owner, owners, owners.c.id == owner_id)
    if owner is None:
        raise Refusal(ErrorCode.NOT_FOUND, None, "The owner has been deleted.")
    return owner


def covers(tx: Transaction, owner: Owner) -> bool:
    return owner.lineage.startswith(tx.actor.scope)


async def lock_trees(tx: Transaction, *members: Owner, field: str | None = None) -> list[Owner]:
    """Lock the trees of these owners, and return the owners as they are under the lock.

    An owner that was deleted meanwhile, or moved out of the actor's subtree, is NOT_FOUND.
    """
    locked: set[int] = set()
    current = list(members)
    # An owner may move to another tree while we wait for the lock of its old one.
    while tops := {owner.lineage_ids[0] for owner in current} - locked:
        await tx.records(Owner, owners, among(owners.c.id, tops), lock=True)
        locked |= tops
        current = [await _find_again(tx, owner, field) for owner in current]
    return current


async def lock_owner(tx: Transaction, key: str, field: str = "ownerKey") -> Owner:
    [owner] = await lock_trees(tx, await find_owner(tx, key, field), field=field)
    return owner


async def lock_owner_of(tx: Transaction, owner_id: int | None, field: str | None = None) -> Owner:
    [owner] = await lock_trees(tx, await owner_of(tx, owner_id), field=field)
    return owner


async def lock_repository(tx: Transaction, repository_id: int, field: str | None) -> Repository:
    """Every change to a repository or its versions holds this lock."""
    return await find(tx, Repository, repositories, repository_id, field, lock=True)


def require_superadmin(tx: Transaction, field: str | None, action: str) -> None:
    if not tx.actor.is_superadmin:
        raise Refusal(ErrorCode.FORBIDDEN, field, f"Only a superadmin may {action}.")


async def _find_again(tx: Transaction, before: Owner, field: str | None) -> Owner:
    owner = await tx.record(Owner, owners, owners.c.id == before.id)
    if owner is None or (covers(tx, before) and not covers(tx, owner)):
        raise _no_owner(before.key, field)
    return owner


def _no_owner(key: str, field: str | None) -> Refusal:
    return Refusal(ErrorCode.NOT_FOUND, field, f"There is no owner {quoted(key)}.")
