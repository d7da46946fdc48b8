"""Bringing an owner's imported pools and products in line with a manifest.

The caller holds the lock of the owner's tree.
"""

from collections.abc import Collection, Mapping
from dataclasses import asdict, replace

from formats.subscriptions.manifest import Manifest, Subscription
from models.consumer import entitlements
from models.job import ImportReport
from models.owner import Owner
from models.pool import Pool, PoolOrigin, pools
from models.product import products
from models.sql import among
from services.manifests.matching import Matching
from services.pools.shortfall import reclaim
from services.pools.terms import Terms, add_pool, narrow_products, set_terms, terms_of
from services.pools.tree import remove_pools, with_sub_pools
from services.pools.upstream import UpstreamEntitlement
from services.products.holdings import Reason, drop_unneeded, unlist
from services.products.instance import store_content_sets, store_products
from services.products.sharing import Bundle, give_instances
from services.site import Transaction


async def lock_imported_pools(tx: Transaction, owner: Owner) -> list[Pool]:
    imported = (pools.c.owner_id == owner.id, pools.c.origin == PoolOrigin.IMPORTED)
    return await tx.records(Pool, pools, *imported, lock=True)


async def refresh(
    tx: Transaction, owner: Owner, manifest: Manifest, matching: Matching
) -> ImportReport:
    before = await terms_of(tx, [*(pool for pool, _ in matching.kept), *matching.gone])
    changed = [
        (pool, terms)
        for pool, subscription in matching.kept
        if (terms := _terms(manifest, subscription)) != before[pool.id]
    ]
    await _add_moving_products(tx, before, changed, matching.gone)
    # Pools and products are removed first. A sub-owner that stops borrowing a product must not
    # get a conflict from that product's new data.
    report = await _remove(tx, matching.gone)
    for pool, terms in changed:
        await narrow_products(tx, pool, terms)
    had_products = await tx.count(products, products.c.owner_id == owner.id, products.c.listed)
    content_sets = await store_content_sets(tx, manifest.content_sets.values())
    stored = await store_products(tx, manifest.products.values())
    outcome = await give_instances(
        tx, owner, Reason.LISTED, Bundle(stored.ids, content_sets.ids), None
    )
    report.products_changed = len(outcome.changed_products)
    for pool, terms in changed:
        await set_terms(tx, pool, terms)
    await _write_pools(tx, owner, manifest, matching)
    if had_products:
        dropped = await unlist(tx, owner, manifest.products)
        report.products_changed = len(outcome.changed_products | dropped)
        await drop_unneeded(tx, [owner.id])
    resized = {pool.id for pool, new in matching.kept if pool.granted != new.quantity}
    report.pools_created = len(matching.new)
    report.pools_updated = len(resized | {pool.id for pool, _ in changed})
    report.units_reclaimed = await reclaim(tx, resized)
    report.shortfall = sum(pool.shortfall for pool in await lock_imported_pools(tx, owner))
    return report


async def remove_imported(tx: Transaction, owner: Owner) -> ImportReport:
    """Remove the pools and products that the owner has from a manifest."""
    report = await _remove(tx, await lock_imported_pools(tx, owner))
    report.products_changed = len(await unlist(tx, owner, ()))
    await drop_unneeded(tx, [owner.id])
    return report


async def _add_moving_products(
    tx: Transaction,
    before: Mapping[int, Terms],
    changed: Collection[tuple[Pool, Terms]],
    gone: Collection[Pool],
) -> None:
    """Add each product that moves between subscriptions to its new pool, before it leaves the old.

    Otherwise a sub-owner that has sub-pools of both would lose the product in between.
    """
    leaving = {key for pool in gone for key in before[pool.id].product_keys}
    for pool, terms in changed:
        leaving |= before[pool.id].product_keys - terms.product_keys
    for pool, terms in changed:
        old = before[pool.id]
        if arriving := leaving & (terms.product_keys - old.product_keys):
            await set_terms(tx, pool, replace(old, provided_keys=old.provided_keys | arriving))


async def _remove(tx: Transaction, gone: Collection[Pool]) -> ImportReport:
    report = ImportReport(pools_deleted=len(gone))
    if gone:
        pool_ids = [pool.id for pool in await with_sub_pools(tx, gone)]
        held = among(entitlements.c.pool_id, pool_ids)
        report.entitlements_revoked = await tx.count(entitlements, held)
        await remove_pools(tx, gone)
    return report


async def _write_pools(
    tx: Transaction, owner: Owner, manifest: Manifest, matching: Matching
) -> None:
    def columns(subscription: Subscription) -> dict[str, object]:
        upstream = UpstreamEntitlement(
            pool_id=subscription.pool_id,
            entitlement_id=subscription.entitlement_id,
            consumer_id=manifest.distributor_uuid,
            certificate=subscription.certificate,
        )
        return {"granted": subscription.quantity, **upstream.columns(tx.site.vault)}

    for pool, subscription in matching.kept:
        await tx.update(pools, pool.id, **columns(subscription))
    for subscription in matching.new:
        terms = _terms(manifest, subscription)
        await add_pool(tx, owner.id, terms, origin=PoolOrigin.IMPORTED, **columns(subscription))


def _terms(manifest: Manifest, subscription: Subscription) -> Terms:
    return Terms(
        product_key=subscription.product_key,
        provided_keys=subscription.provided_keys,
        derived_product_key=subscription.derived_key,
        derived_provided_keys=subscription.derived_provided_keys,
        start_date=subscription.start_date,
        end_date=subscription.end_date,
        attributes=subscription.attributes or None,
        branding=[asdict(brand) for brand in subscription.branding] or None,
        cdn=asdict(manifest.cdn) if manifest.cdn else None,
        contract_number=subscription.contract_number,
        account_number=subscription.account_number,
        order_number=subscription.order_number,
    )
