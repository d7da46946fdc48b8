"""Shared instances: each is stored when the first owner needs it, and deleted when none does.

Different tenants use the same instance, so the lock of one tree does not protect it. Transactions
that stop using an instance lock it one at a time, so the last of them sees that it is unused. Only
that last one waits for transactions that are starting to use the instance, and then checks again.
If all of them waited, two owners that swap instances would keep deadlocking.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from sqlalchemy import exists, select

from formats.subscriptions.catalogue import ContentSetData, ProductData
from models.base import searchable
from models.db.connection import excluding, keeping, locking
from models.product import CONTENT_SETS, PRODUCTS, CatalogueKind, product_contents
from models.sorting import sortable
from models.sql import among
from services.site import Transaction


@dataclass(frozen=True, slots=True)
class Stored:
    ids: dict[str, int]
    """Instance ids, by the product's or content set's key."""
    ids_by_fingerprint: dict[str, int]
    """The same ids, for a batch in which several owners may have different data under one key."""
    created: set[str]
    """The keys for which a new instance was stored."""


async def store_content_sets(tx: Transaction, items: Iterable[ContentSetData]) -> Stored:
    return await _store(tx, CONTENT_SETS, items)


async def store_products(tx: Transaction, items: Collection[ProductData]) -> Stored:
    """Store the products that are not stored yet.

    Their content sets must be ones that the owner has, or that this transaction has just stored.
    """
    stored = await _store(tx, PRODUCTS, items)
    links = [
        (stored.ids_by_fingerprint[product.canonical.fingerprint], link.fingerprint)
        for product in items
        if product.key in stored.created
        for link in product.contents
    ]
    if links:
        ids = await _lock_ids(tx, CONTENT_SETS, {fingerprint for _, fingerprint in links})
        names = ("product_instance_id", "content_set_instance_id")
        rows = [(product_id, ids[fingerprint]) for product_id, fingerprint in links]
        await tx.insert_many(product_contents, names, rows, unique=names)
    return stored


def instance_sort_name(item: ProductData | ContentSetData) -> str:
    """The value that an instance sorts by. Each pool has a copy of its product's."""
    return sortable(item.name)


async def instance_json(tx: Transaction, kind: CatalogueKind, instance_id: int) -> str:
    table = kind.instances
    return str(await tx.scalar(select(table.c.data).where(table.c.id == instance_id)))


async def delete_unused_instances(
    tx: Transaction, kind: CatalogueKind, instance_ids: Collection[int]
) -> int:
    """Delete those of the instances that no owner has, and return how many there were.

    Call this for products before content sets, since product instances refer to those.
    """
    if not instance_ids:
        return 0
    table = kind.instances
    unused = ~exists().where(kind.mappings.c.instance_id == table.c.id)
    candidates = (
        select(table.c.id).where(among(table.c.id, instance_ids)).order_by(table.c.fingerprint)
    )
    await tx.all(locking(candidates))
    # Each statement sees what was committed while the one before it waited.
    unused_ids = await tx.scalars(excluding(candidates.where(unused)))
    return await tx.delete(table, among(table.c.id, unused_ids), unused) if unused_ids else 0


async def _store(
    tx: Transaction, kind: CatalogueKind, items: Iterable[ProductData] | Iterable[ContentSetData]
) -> Stored:
    wanted = {item.canonical.fingerprint: item for item in items}
    ids: dict[str, int] = {}
    created: set[str] = set()
    # More than two rounds are needed only if another owner adds and deletes one in between.
    while missing := wanted.keys() - ids.keys():
        ids |= await _lock_ids(tx, kind, missing)
        absent = [wanted[fingerprint] for fingerprint in sorted(missing - ids.keys())]
        rows = [
            (*item.canonical, searchable(*item.search_terms), instance_sort_name(item))
            for item in absent
        ]
        names = ("fingerprint", "data", "search_text", "sort_name")
        if await tx.insert_many(kind.instances, names, rows, unique=["fingerprint"]):
            created.update(item.key for item in absent)
    by_key = {item.key: ids[fingerprint] for fingerprint, item in wanted.items()}
    return Stored(by_key, ids, created)


async def _lock_ids(
    tx: Transaction, kind: CatalogueKind, fingerprints: Iterable[str]
) -> dict[str, int]:
    """The ids of instances by fingerprint, locked so that nobody deletes them meanwhile."""
    table = kind.instances
    found = select(table.c.fingerprint, table.c.id).where(among(table.c.fingerprint, fingerprints))
    return await tx.pairs(keeping(found.order_by(table.c.fingerprint)))
