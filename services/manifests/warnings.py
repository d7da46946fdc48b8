"""Warnings about effects of an import that the user may not expect."""

from collections import defaultdict
from collections.abc import Collection

from sqlalchemy import select

from formats.subscriptions.manifest import Manifest
from models.base import now
from models.consumer import activation_key_pools, activation_keys
from models.errors import listed, quoted
from models.owner import ContentAccess, Owner, owners
from models.pool import Pool
from models.sql import among
from services.pools.tree import with_sub_pools
from services.site import Transaction


def manifest_warnings(tx: Transaction, manifest: Manifest) -> list[str]:
    warnings = [
        f"The subscription to {quoted(one.product_key)} expired on {one.end_date.date()}."
        for one in manifest.subscriptions
        if one.end_date < now()
    ]
    if not manifest.subscriptions:
        warnings.append("The manifest has no subscriptions, so it leaves no imported pool.")
    if not tx.site.certificates.manifest_signers:
        warnings.append("The signature was not checked: CHANDLERY_MANIFEST_CA is not set.")
    return warnings + manifest.warnings


def content_access_warnings(owner: Owner, manifest: Manifest) -> list[str]:
    if not manifest.simple_content_access or owner.content_access == ContentAccess.POOLS:
        return []
    return [
        f"The manifest is for Simple Content Access, but a consumer of {quoted(owner.key)} gets "
        "only the content of its entitlements. To give all of them the content of all pools, run "
        f"`chandlery owner update {owner.key} --content-access pools`, or set contentAccess with "
        "ownerUpdate. `import-manifest --content-access pools` does it with the import."
    ]


async def activation_key_warnings(tx: Transaction, vanishing: Collection[Pool]) -> list[str]:
    """Warn of each activation key that would lose one of these pools, or a sub-pool of one.

    Call this before the pools are deleted.
    """
    if not vanishing:
        return []
    product_of = {pool.id: pool.product_key for pool in await with_sub_pools(tx, vanishing)}
    links = await tx.all(
        select(owners.c.key, activation_keys.c.name, activation_key_pools.c.pool_id)
        .select_from(activation_key_pools.join(activation_keys))
        .join(owners, owners.c.id == activation_keys.c.owner_id)
        .where(among(activation_key_pools.c.pool_id, product_of))
    )
    lost = defaultdict(set)
    for owner_key, name, pool_id in links:
        lost[owner_key, name].add(product_of[pool_id])
    return [
        f"The activation key {quoted(name)} of {quoted(owner_key)} loses its pool of "
        f"{listed(sorted(products))}. Give it another with activationKeyUpdate."
        for (owner_key, name), products in sorted(lost.items())
    ]
