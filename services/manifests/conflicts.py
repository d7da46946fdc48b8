"""The conflicts that stop the import of a manifest."""

from collections.abc import Collection
from enum import StrEnum

from formats.subscriptions.manifest import Manifest
from formats.subscriptions.manifest_archive import USUAL_ALGORITHM, Signature
from formats.x509.certificates import is_signed_by
from formats.x509.signature_algorithms import is_known
from models.consumer import entitlements
from models.errors import ErrorCode, Problem, counted, listed, quoted
from models.manifest import LastManifest, manifests
from models.owner import Owner
from models.pool import Pool, PoolState, pools
from models.sql import among
from services.site import Transaction


class ManifestConflict(StrEnum):
    """The conflicts that can be forced. Each is also an `ErrorCode`."""

    MANIFEST_SAME = "MANIFEST_SAME"
    MANIFEST_OLD = "MANIFEST_OLD"
    SIGNATURE_CONFLICT = "SIGNATURE_CONFLICT"
    DISTRIBUTOR_CONFLICT = "DISTRIBUTOR_CONFLICT"
    WOULD_REVOKE = "WOULD_REVOKE"


async def find_conflicts(
    tx: Transaction,
    owner: Owner,
    manifest: Manifest,
    held: LastManifest | None,
    vanishing: Collection[Pool],
) -> list[Problem]:
    """Return every conflict. The caller has locked `vanishing`, the pools that would be deleted."""
    found: dict[ErrorCode, str] = {}
    signers, signature = tx.site.certificates.manifest_signers, manifest.signature
    if signers and not (signature and is_signed_by(signature, signers)):
        found[ErrorCode.SIGNATURE_CONFLICT] = f"The manifest {_signature_fault(signature)}."
    if held:
        found |= _conflicts_with_last(manifest, held)
    elsewhere = manifests.c.owner_id != owner.id
    if await tx.count(
        manifests, manifests.c.distributor_uuid == manifest.distributor_uuid, elsewhere
    ):
        found[ErrorCode.DISTRIBUTOR_IN_USE] = (
            "Another owner holds this distributor's manifest. To share its subscriptions, "
            "use poolSplit from that owner to one below it."
        )
    if message := await _describe_losses(tx, vanishing):
        found[ErrorCode.WOULD_REVOKE] = message
    return [
        Problem(code, "force" if code in ManifestConflict.__members__ else None, message)
        for code, message in found.items()
    ]


def _signature_fault(signature: Signature | None) -> str:
    if signature is None:
        return "has no signature"
    name = quoted(signature.algorithm)
    if not is_known(signature.algorithm):
        return f"is signed with the algorithm {name}, which this server cannot verify"
    scheme = "" if signature.algorithm == USUAL_ALGORITHM else f". Its algorithm is {name}"
    return f"is signed by no trusted certificate{scheme}"


def _conflicts_with_last(manifest: Manifest, held: LastManifest) -> dict[ErrorCode, str]:
    found = {}
    new, old = (time.replace(microsecond=0) for time in (manifest.created, held.exported_at))
    made = f"The manifest was made at {new.isoformat()}"
    if new < old:
        found[ErrorCode.MANIFEST_OLD] = f"{made}, before the last one, of {old.isoformat()}."
    elif new == old:
        found[ErrorCode.MANIFEST_SAME] = f"{made}, like the last one."
    if manifest.distributor_uuid != held.distributor_uuid:
        found[ErrorCode.DISTRIBUTOR_CONFLICT] = (
            f"The manifest is for the distributor {quoted(manifest.distributor_uuid)}, "
            f"and the last one was for {quoted(held.distributor_uuid)}."
        )
    return found


async def _describe_losses(tx: Transaction, vanishing: Collection[Pool]) -> str | None:
    """Say which sub-pools and live entitlements would be deleted with these pools, if any."""
    if not vanishing:
        return None
    sub_pools = await tx.records(Pool, pools, among(pools.c.top_id, [one.id for one in vanishing]))
    live = [pool for pool in (*vanishing, *sub_pools) if pool.state != PoolState.EXPIRED]
    held = await tx.count(entitlements, among(entitlements.c.pool_id, [pool.id for pool in live]))
    if not sub_pools and not held:
        return None
    used = {pool.product_key for pool in (*sub_pools, *(one for one in live if one.consumed))}
    return (
        f"The subscriptions to {listed(sorted(used))} are gone, and would take "
        f"{counted(len(sub_pools), 'sub-pool')} and {counted(held, 'live entitlement')} with them."
    )
