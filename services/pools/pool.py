"""Creating, splitting, resizing and deleting pools."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import MAXYEAR, datetime

from formats.subscriptions.catalogue import ProductData
from models.base import now
from models.errors import ErrorCode, Refusal, invalid, quoted
from models.limits import LARGEST_LONG
from models.owner import Owner
from models.pool import Pool, PoolOrigin, pools
from models.product import PRODUCTS
from services.access import (
    covers,
    find,
    find_owner,
    lock_owner,
    lock_owner_of,
    owner_of,
)
from services.audit import audited, concerns
from services.inputs import Attribute, all_problems, checked_attributes, checked_minimum
from services.pools.quantities import adjust_counters, lock_pool, require_available
from services.pools.terms import Terms, add_pool, terms_of
from services.pools.tree import remove_pools
from services.products.holdings import require_holdings
from services.products.instance import instance_json
from services.products.sharing import lend
from services.site import Transaction


@dataclass(frozen=True, slots=True, kw_only=True)
class PoolOptions:
    start_date: datetime | None = None
    end_date: datetime | None = None
    provided_product_ids: Collection[str] | None = None
    derived_product_id: str | None = None
    derived_provided_product_ids: Collection[str] | None = None
    attributes: Sequence[Attribute] | None = None
    contract_number: str | None = None
    account_number: str | None = None
    order_number: str | None = None


_NO_OPTIONS = PoolOptions()


@audited("poolCreate", "Pool")
async def create_pool(
    tx: Transaction,
    owner_key: str,
    product_id: str,
    quantity: int | None = None,
    *,
    unlimited: bool = False,
    options: PoolOptions = _NO_OPTIONS,
) -> int:
    owner = await lock_owner(tx, owner_key)
    start_date = options.start_date or now().replace(microsecond=0)
    product, factor = None, 1
    with all_problems() as check:
        with check:
            if unlimited == (quantity is not None):
                raise invalid("quantity", "Give either quantity or unlimited.")
        with check:
            end_date = options.end_date or _a_year_after(start_date)
        with check:
            attributes = checked_attributes("attributes", options.attributes)
        with check:
            if options.end_date:
                require_period(start_date, options.end_date, "endDate")
        with check:
            product = await _main_product(tx, owner, product_id)
        with check:
            await _require_other_products(tx, owner, options)
        with check:
            factor = _units_per_quantity(product) if product and quantity is not None else 1
        granted = None if quantity is None else _multiplied(quantity, factor)
    terms = Terms(
        product_key=product_id,
        provided_keys=frozenset(options.provided_product_ids or ()),
        derived_product_key=options.derived_product_id or None,
        derived_provided_keys=frozenset(options.derived_provided_product_ids or ()),
        start_date=start_date,
        end_date=end_date,
        attributes=attributes or None,
        contract_number=options.contract_number or None,
        account_number=options.account_number or None,
        order_number=options.order_number or None,
    )
    pool_id = await add_pool(tx, owner.id, terms, origin=PoolOrigin.CUSTOM, granted=granted)
    concerns(tx, pool_id, name=product_id, owner_id=owner.id)
    return pool_id


@audited("poolSplit", "Pool")
async def split_pool(tx: Transaction, pool_id: int, owner_key: str, quantity: int) -> int:
    """Hand part of a pool to a sub-owner, with the products that it needs."""
    pool, lender = await lock_with_owner(tx, pool_id, "poolId")
    with all_problems() as check:
        with check:
            recipient = await find_owner(tx, owner_key)
            if not recipient.is_below(lender):
                message = (
                    f"{quoted(owner_key)} is not below the pool's owner, {quoted(lender.key)}."
                )
                raise Refusal(ErrorCode.NOT_A_SUB_OWNER, "ownerKey", message)
        checked_minimum("quantity", quantity, 1)
    require_available(pool, quantity, "quantity")
    terms = (await terms_of(tx, [pool]))[pool.id]
    await lend(tx, lender, terms.product_keys, to=recipient)
    await adjust_counters(tx, delegated={pool.id: quantity})
    sub_pool_id = await add_pool(
        tx,
        recipient.id,
        terms,
        origin=PoolOrigin.SPLIT,
        granted=quantity,
        parent_id=pool.id,
        top_id=pool.tree_id,
    )
    concerns(tx, sub_pool_id, name=pool.product_key, owner_id=lender.id, also=[recipient.id])
    return sub_pool_id


@audited("poolResize", "Pool")
async def resize_pool(tx: Transaction, pool_id: int, granted: int) -> int:
    pool = await lock_pool(tx, await find(tx, Pool, pools, pool_id, "poolId"), "poolId")
    concerns(tx, pool.id, name=pool.product_key, owner_id=pool.owner_id)
    require_not_imported(pool, "poolId")
    if checked_minimum("granted", granted, 0) < pool.consumed + pool.delegated:
        raise Refusal(
            ErrorCode.INSUFFICIENT_QUANTITY,
            "granted",
            f"{granted:,} is less than the pool's {pool.consumed:,} consumed "
            f"and {pool.delegated:,} delegated units.",
        )
    if pool.parent_id:
        growth = granted - (pool.granted or 0)
        if growth > 0:
            await _require_parent_can_give(tx, pool.parent_id, growth)
        await adjust_counters(tx, delegated={pool.parent_id: growth})
    await tx.update(pools, pool.id, granted=granted)
    return pool.id


@audited("poolDelete", "Pool")
async def delete_pool(tx: Transaction, pool_id: int) -> None:
    pool, _ = await lock_with_owner(tx, pool_id, "id")
    concerns(tx, pool.id, name=pool.product_key, owner_id=pool.owner_id)
    require_not_imported(pool, "id")
    await remove_pools(tx, [pool])


async def lock_with_owner(tx: Transaction, pool_id: int, field: str) -> tuple[Pool, Owner]:
    """Lock the tree of a pool's owner and then the pool, which is the order for all writes."""
    pool = await find(tx, Pool, pools, pool_id, field)
    owner = await lock_owner_of(tx, pool.owner_id, field)
    return await lock_pool(tx, pool, field), owner


async def _main_product(tx: Transaction, owner: Owner, key: str) -> ProductData:
    held = await require_holdings(tx, PRODUCTS, owner, [key], "productId")
    return ProductData.from_json(await instance_json(tx, PRODUCTS, held[key].instance_id))


async def _require_other_products(tx: Transaction, owner: Owner, options: PoolOptions) -> None:
    derived = options.derived_product_id
    with all_problems() as check:
        for field, keys in (
            ("providedProductIds", options.provided_product_ids),
            ("derivedProductId", [derived] if derived else None),
            ("derivedProvidedProductIds", options.derived_provided_product_ids),
        ):
            with check:
                await require_holdings(tx, PRODUCTS, owner, keys or (), field)


async def _require_parent_can_give(tx: Transaction, parent_id: int, units: int) -> None:
    [parent] = await tx.records(Pool, pools, pools.c.id == parent_id)
    if not covers(tx, await owner_of(tx, parent.owner_id)):
        message = "To grow a sub-pool takes an admin of its parent pool's owner."
        raise Refusal(ErrorCode.FORBIDDEN, "granted", message)
    require_available(parent, units, "granted", "The parent pool")


def require_not_imported(pool: Pool, field: str) -> None:
    if pool.origin == PoolOrigin.IMPORTED:
        message = "The pool is locked: the owner's manifest maintains it."
        raise Refusal(ErrorCode.LOCKED, field, message)


def require_period(start: datetime, end: datetime, field: str) -> None:
    if end <= start:
        message = f"The end {end.isoformat()} is not after the start, {start.isoformat()}."
        raise invalid(field, message)


def _units_per_quantity(product: ProductData) -> int:
    """As in Candlepin, the quantity is multiplied by both of the product's multipliers."""
    text = product.attributes.get("instance_multiplier", "").strip() or "1"
    try:
        return product.multiplier * max(1, int(text))
    except ValueError:
        message = f"The product's instance_multiplier, {quoted(text)}, is not a whole number."
        raise invalid("productId", message) from None


def _multiplied(quantity: int, factor: int) -> int:
    granted = checked_minimum("quantity", quantity, 1) * factor
    if granted > LARGEST_LONG:
        message = f"{quantity:,} times the product's multipliers is more than {LARGEST_LONG:,}."
        raise invalid("quantity", message)
    return granted


def _a_year_after(start: datetime) -> datetime:
    if start.year == MAXYEAR:
        raise invalid("endDate", f"A pool that starts in the year {MAXYEAR} needs an endDate.")
    leap_day = (start.month, start.day) == (2, 29)
    return start.replace(year=start.year + 1, day=28 if leap_day else start.day)
