"""Importing a subscription manifest."""

import asyncio
from dataclasses import asdict
from functools import partial
from pathlib import Path

from formats.errors import FormatError, TooLarge
from formats.manifest import Manifest, Subscription, read_manifest
from models.base import now
from models.errors import ErrorCode, Refusal, invalid, quoted
from models.job import ImportReport, JobKind
from models.manifest import manifests
from models.owner import Owner
from models.pool import PoolOrigin
from services.access import find_owner, lock_trees, owner_of
from services.catalogue import Reason
from services.file import require_upload
from services.instance import store_content_sets, store_products
from services.job import enqueue
from services.pool_terms import Terms, add_pool
from services.run import Run
from services.sharing import Bundle, put
from services.site import Transaction


async def request_import(tx: Transaction, owner_key: str, upload: str) -> int:
    owner = await find_owner(tx, owner_key)
    _require_top_level(owner)
    sha256 = await require_upload(tx, owner, upload, "upload")
    return await enqueue(tx, JobKind.MANIFEST_IMPORT, owner.id, f"owner:{owner.id}", upload=sha256)


async def run_import(run: Run) -> None:
    run.report("Opening the manifest")
    store = run.site.store
    async with store.spool(store.read(run.job.arguments["upload"])) as file:
        manifest = await asyncio.to_thread(_read, run, file.path)
    run.warnings += manifest.warnings
    run.report("Storing products and pools", 0, len(manifest.products))
    await run.finish(partial(_import, run, manifest))


def _read(run: Run, path: Path) -> Manifest:
    limits = run.site.limits
    try:
        with path.open("rb") as file:
            progress = partial(run.report, "Reading products")
            return read_manifest(file, limits.max_manifest_bytes, progress)
    except TooLarge as error:
        raise limits.exceeded("max_manifest_bytes", "upload", str(error)) from error
    except FormatError as error:
        raise invalid("upload", str(error)) from error


async def _import(run: Run, manifest: Manifest, tx: Transaction) -> ImportReport:
    [owner] = await lock_trees(tx, await owner_of(tx, run.job.owner_id))
    _require_top_level(owner)
    if await tx.count(manifests, manifests.c.owner_id == owner.id):
        message = f"{quoted(owner.key)} has imported a manifest already."
        raise Refusal(ErrorCode.ALREADY_EXISTS, "ownerKey", message)
    if await tx.count(manifests, manifests.c.distributor_uuid == manifest.distributor_uuid):
        message = "Another owner holds this distributor's manifest. Use poolSplit to share it."
        raise Refusal(ErrorCode.IN_USE, "upload", message)
    await tx.execute(
        manifests.insert().values(
            owner_id=owner.id,
            distributor_uuid=manifest.distributor_uuid,
            distributor_name=manifest.distributor_name,
            exported_at=manifest.created,
            imported_at=now(),
        )
    )
    content_sets = await store_content_sets(tx, manifest.content_sets.values())
    products = await store_products(tx, manifest.products.values())
    outcome = await put(tx, owner, Reason.LISTED, Bundle(products.ids, content_sets.ids), "upload")
    for subscription in manifest.subscriptions:
        if subscription.end_date < now():
            product, day = quoted(subscription.product_key), subscription.end_date.date()
            run.warnings.append(f"The subscription to {product} expired on {day}.")
        await add_pool(
            tx,
            owner.id,
            _terms(subscription),
            origin=PoolOrigin.IMPORTED,
            granted=subscription.quantity,
            upstream_pool_id=subscription.pool_id,
            upstream_entitlement_id=subscription.entitlement_id,
            upstream_consumer_id=manifest.distributor_uuid,
        )
    return ImportReport(
        pools_created=len(manifest.subscriptions), products_changed=len(outcome.changed_products)
    )


def _terms(subscription: Subscription) -> Terms:
    return Terms(
        product_key=subscription.product_key,
        provided_keys=subscription.provided_keys,
        derived_product_key=subscription.derived_key,
        derived_provided_keys=subscription.derived_provided_keys,
        start_date=subscription.start_date,
        end_date=subscription.end_date,
        attributes=subscription.attributes or None,
        branding=[asdict(brand) for brand in subscription.branding] or None,
        contract_number=subscription.contract_number,
        account_number=subscription.account_number,
        order_number=subscription.order_number,
    )


def _require_top_level(owner: Owner) -> None:
    if owner.parent_id:
        message = f"{quoted(owner.key)} is a sub-owner, and only top-level owners import. "
        raise invalid("ownerKey", message + "Split a pool to it instead.")
