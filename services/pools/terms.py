"""A pool's terms: the products, dates and other values that sub-pools copy from their top pool."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from datetime import datetime
from typing import Any

from sqlalchemy import select

from models.base import searchable
from models.pool import Pool, ProductRole, pool_products, pools
from models.sql import among
from services.access import owner_of
from services.products.holdings import drop_unneeded
from services.products.pool_names import copy_product_names
from services.products.sharing import lend
from services.site import Transaction


@dataclass(frozen=True, slots=True, kw_only=True)
class Terms:
    product_key: str
    derived_product_key: str | None
    start_date: datetime
    end_date: datetime
    attributes: dict[str, str] | None
    branding: list[dict[str, Any]] | None = None
    cdn: dict[str, str | None] | None = None
    contract_number: str | None
    account_number: str | None
    order_number: str | None
    provided_keys: frozenset[str]
    derived_provided_keys: frozenset[str]

    @property
    def roles(self) -> list[tuple[ProductRole, str]]:
        """Each product's key with its role in the pool, as `pool_products` stores them."""
        derived = [self.derived_product_key] if self.derived_product_key else []
        return [
            (ProductRole.MAIN, self.product_key),
            *((ProductRole.PROVIDED, key) for key in sorted(self.provided_keys)),
            *((ProductRole.DERIVED, key) for key in derived),
            *((ProductRole.DERIVED_PROVIDED, key) for key in sorted(self.derived_provided_keys)),
        ]

    @property
    def product_keys(self) -> set[str]:
        return {key for _, key in self.roles}

    @property
    def columns(self) -> dict[str, Any]:
        """The values for the pool's row, including the search text that is derived from them."""
        search_text = searchable(self.contract_number, self.account_number, self.order_number)
        return {name: getattr(self, name) for name in _COLUMNS} | {"search_text": search_text}


_COLUMNS = [field.name for field in fields(Terms) if field.name in pools.c]


async def terms_of(tx: Transaction, some_pools: Collection[Pool]) -> dict[int, Terms]:
    """The terms of each of these pools, by the pool's id."""
    keys: Mapping[tuple[int, str], set[str]] = defaultdict(set)
    uses = select(pool_products).where(
        among(pool_products.c.pool_id, [pool.id for pool in some_pools])
    )
    for use in await tx.all(uses):
        keys[use.pool_id, use.role].add(use.product_key)
    return {
        pool.id: Terms(
            **{name: getattr(pool, name) for name in _COLUMNS},
            provided_keys=frozenset(keys[pool.id, ProductRole.PROVIDED]),
            derived_provided_keys=frozenset(keys[pool.id, ProductRole.DERIVED_PROVIDED]),
        )
        for pool in some_pools
    }


async def add_pool(tx: Transaction, owner_id: int, terms: Terms, **columns: Any) -> int:
    """Insert a pool and return its id. The owner must already have the pool's products."""
    pool_id = await tx.insert(pools, owner_id=owner_id, **terms.columns, **columns)
    await _add_products(tx, [(pool_id, owner_id)], terms)
    return pool_id


async def narrow_products(tx: Transaction, top: Pool, terms: Terms) -> None:
    """Remove from a top pool and its sub-pools the products that the new terms lack.

    Call this before `set_terms`.
    """
    sub_pools = await tx.records(Pool, pools, pools.c.top_id == top.id)
    in_tree = among(pool_products.c.pool_id, [pool.id for pool in (top, *sub_pools)])
    if await tx.delete(
        pool_products, in_tree, ~among(pool_products.c.product_key, terms.product_keys)
    ):
        await drop_unneeded(tx, {pool.owner_id for pool in sub_pools})


async def set_terms(tx: Transaction, top: Pool, terms: Terms) -> None:
    """Change the terms of a top pool and all its sub-pools, lending any new products to those.

    The top pool's owner must already have the products.
    """
    sub_pools = await tx.records(Pool, pools, pools.c.top_id == top.id)
    owner_ids = {pool.id: pool.owner_id for pool in (top, *sub_pools)}
    await tx.execute(pools.update().where(among(pools.c.id, owner_ids)).values(terms.columns))
    named = select(pool_products.c.product_key).where(pool_products.c.pool_id == top.id)
    if new_keys := terms.product_keys - set(await tx.scalars(named)):
        # A pool is older than its sub-pools, so each lender has the products before it lends.
        loans = dict.fromkeys((owner_ids[pool.parent_id or 0], pool.owner_id) for pool in sub_pools)
        for lender_id, borrower_id in loans:
            lender, borrower = await owner_of(tx, lender_id), await owner_of(tx, borrower_id)
            await lend(tx, lender, new_keys, to=borrower)
    await tx.delete(pool_products, among(pool_products.c.pool_id, owner_ids))
    await _add_products(tx, list(owner_ids.items()), terms)


async def link_products(tx: Transaction, new_pools: Iterable[tuple[int, int, Terms]]) -> None:
    """Write the rows of `pool_products`, given each pool's id, owner's id and terms."""
    rows = [
        (pool_id, owner_id, *role) for pool_id, owner_id, terms in new_pools for role in terms.roles
    ]
    await tx.insert_many(pool_products, ("pool_id", "owner_id", "role", "product_key"), rows)


async def _add_products(
    tx: Transaction, pools_and_owners: Sequence[tuple[int, int]], terms: Terms
) -> None:
    await link_products(tx, ((*pool, terms) for pool in pools_and_owners))
    await copy_product_names(tx, among(pools.c.id, [pool_id for pool_id, _ in pools_and_owners]))
