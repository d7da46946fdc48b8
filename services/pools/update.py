"""Changing the terms of a custom pool, and with them those of its sub-pools."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from models.errors import ErrorCode, Refusal, invalid
from models.owner import Owner
from models.pool import PoolOrigin
from models.product import PRODUCTS
from services.audit import audited, concerns
from services.inputs import UNSET, Attribute, Unset, all_problems, checked_attributes, chosen
from services.pools.pool import lock_with_owner, require_not_imported, require_period
from services.pools.terms import Terms, narrow_products, set_terms, terms_of
from services.products.holdings import require_holdings
from services.site import Transaction


@dataclass(frozen=True, slots=True, kw_only=True)
class PoolChanges:
    start_date: datetime | Unset | None = UNSET
    end_date: datetime | Unset | None = UNSET
    provided_product_ids: Collection[str] | Unset | None = UNSET
    attributes: Sequence[Attribute] | Unset | None = UNSET
    contract_number: str | Unset | None = UNSET
    account_number: str | Unset | None = UNSET
    order_number: str | Unset | None = UNSET


@audited("poolUpdate", "Pool")
async def update_pool(tx: Transaction, pool_id: int, changes: PoolChanges) -> int:
    pool, owner = await lock_with_owner(tx, pool_id, "poolId")
    concerns(tx, pool.id, name=pool.product_key, owner_id=owner.id)
    require_not_imported(pool, "poolId")
    if pool.origin == PoolOrigin.SPLIT:
        message = "The pool is locked: a sub-pool has the terms of the pool that it was split from."
        raise Refusal(ErrorCode.LOCKED, "poolId", message)
    terms = await _changed_terms(tx, owner, (await terms_of(tx, [pool]))[pool.id], changes)
    # Removed products go first, so that their content sets cannot clash with the added products'.
    await narrow_products(tx, pool, terms)
    try:
        await set_terms(tx, pool, terms)
    except Refusal as clash:
        raise Refusal.of(
            replace(problem, field="providedProductIds") for problem in clash.problems
        ) from clash
    return pool.id


async def _changed_terms(
    tx: Transaction, owner: Owner, terms: Terms, changes: PoolChanges
) -> Terms:
    start, end = (
        chosen(changes.start_date, terms.start_date),
        chosen(changes.end_date, terms.end_date),
    )
    provided = terms.provided_keys
    if changes.provided_product_ids is not UNSET:
        provided = frozenset(changes.provided_product_ids or ())
    attributes = terms.attributes
    with all_problems() as check:
        for field, date in (("startDate", start), ("endDate", end)):
            with check:
                if date is None:
                    raise invalid(field, f"{field} must not be null.")
        with check:
            if start and end:
                require_period(start, end, "startDate" if changes.end_date is UNSET else "endDate")
        with check:
            await require_holdings(tx, PRODUCTS, owner, provided, "providedProductIds")
        with check:
            if changes.attributes is not UNSET:
                attributes = checked_attributes("attributes", changes.attributes) or None
    return replace(
        terms,
        start_date=start or terms.start_date,
        end_date=end or terms.end_date,
        provided_keys=provided,
        attributes=attributes,
        contract_number=chosen(changes.contract_number, terms.contract_number) or None,
        account_number=chosen(changes.account_number, terms.account_number) or None,
        order_number=chosen(changes.order_number, terms.order_number) or None,
    )
