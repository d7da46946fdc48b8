"""Northwind, whose subscription is imported, split, used, and then cut from 100 units to 40.

Of the 60 units that go, 20 were never split and 25 come back unused. The shortfall is 15.
"""

from datetime import datetime, timedelta

from formats.subscriptions.catalogue import ProductData
from formats.subscriptions.manifest import Manifest, Subscription
from models.base import now
from services.access import lock_owner
from services.consumers.consumer import create_consumer
from services.consumers.entitlement import create_entitlement
from services.manifests.manifest_jobs import record_manifest
from services.manifests.matching import match
from services.manifests.refresh import lock_imported_pools, refresh
from services.owners.owner import create_owner
from services.pools.pool import split_pool
from services.site import Transaction

_PRODUCT = ProductData("monitoring", "Monitoring")

_SUB_OWNERS = (
    ("northwind-east", "Northwind East", 50, {"east-1": 20, "east-2": 15}),
    ("northwind-west", "Northwind West", 30, {"west-1": 12, "west-2": 8}),
)
"""Each sub-owner's key, name and share of the pool, and the units that its consumers use."""


async def add_shortfall(tx: Transaction) -> None:
    start = now().replace(microsecond=0) - timedelta(days=30)
    await create_owner(tx, "northwind", "Northwind")
    top_id = await _import(tx, _manifest(start, 100))
    for key, name, share, consumption in _SUB_OWNERS:
        await create_owner(tx, key, name, "northwind")
        pool_id = await split_pool(tx, top_id, key, share)
        for consumer, quantity in consumption.items():
            consumer_id, _ = await create_consumer(tx, key, consumer)
            await create_entitlement(tx, consumer_id, pool_id, quantity)
    await _import(tx, _manifest(start, 40))


async def _import(tx: Transaction, manifest: Manifest) -> int:
    """Import a manifest for Northwind, and return the id of its one pool."""
    owner = await lock_owner(tx, "northwind")
    matching = match(await lock_imported_pools(tx, owner), manifest.subscriptions)
    await record_manifest(tx, owner, manifest, manifest.fingerprint())
    await refresh(tx, owner, manifest, matching)
    [pool] = await lock_imported_pools(tx, owner)
    return pool.id


def _manifest(start: datetime, quantity: int) -> Manifest:
    subscription = Subscription(
        entitlement_id="demo-entitlement",
        pool_id="demo-pool",
        quantity=quantity,
        start_date=start,
        end_date=start + timedelta(days=365),
        product_key=_PRODUCT.key,
        provided_keys=frozenset(),
        derived_key=None,
        derived_provided_keys=frozenset(),
        attributes={},
        branding=[],
        contract_number=None,
        account_number=None,
        order_number=None,
        certificate=None,
    )
    return Manifest(
        created=now(),
        distributor_uuid="demo-distributor",
        distributor_name="Northwind",
        signature=None,
        subscriptions=[subscription],
        products={_PRODUCT.key: _PRODUCT},
    )
