"""The job that revokes entitlements until none of an owner's pools has a shortfall."""

from collections.abc import Sequence
from dataclasses import asdict
from functools import partial

from sqlalchemy import select

from models.consumer import consumers
from models.job import MOST_REVOCATIONS_LISTED, JobKind, ReconcileReport, RevokedUnits
from models.job_arguments import JobArguments
from models.owner import Owner, owners
from models.pool import OUT_OF_COMPLIANCE, Pool, pools
from models.sql import among
from services.access import lock_owner_of
from services.audit import audited, concerns, record_event
from services.job import enqueue
from services.job_run import JobRun
from services.pools.shortfall import revoke_shortfall
from services.site import Transaction


@audited("ownerReconcile", "Job")
async def request_reconcile(tx: Transaction, owner: Owner) -> int:
    # The job waits behind the owner's manifest imports, since one of them may end the shortfall.
    job_id = await enqueue(
        tx, JobKind.OWNER_RECONCILE, owner.id, f"owner:{owner.id}", JobArguments()
    )
    concerns(tx, job_id, owner_id=owner.id)
    return job_id


async def run_reconcile(run: JobRun) -> None:
    run.report("Meeting shortfalls")
    await run.finish(partial(_reconcile_owner, run))


async def _reconcile_owner(run: JobRun, tx: Transaction) -> ReconcileReport:
    owner = await lock_owner_of(tx, run.job.owner_id)
    short_pools = await tx.records(
        Pool, pools, pools.c.owner_id == owner.id, OUT_OF_COMPLIANCE, lock=True
    )
    revoked = [units for pool in short_pools for units in await _revoke(tx, pool)]
    await _audit_revocations(tx, run.job.requested_by, revoked)
    return ReconcileReport(
        pools_reconciled=len(short_pools),
        units_revoked=sum(one.quantity for one in revoked),
        revocation_count=len(revoked),
        revocations=[asdict(one) for one in revoked[:MOST_REVOCATIONS_LISTED]],
    )


async def _revoke(tx: Transaction, pool: Pool) -> list[RevokedUnits]:
    revocations = await revoke_shortfall(tx, pool)
    affected = await tx.all(
        select(
            consumers.c.id, consumers.c.name, consumers.c.uuid, consumers.c.owner_id, owners.c.key
        )
        .join_from(consumers, owners, owners.c.id == consumers.c.owner_id)
        .where(among(consumers.c.id, {one.consumer_id for one in revocations}))
    )
    by_id = {consumer.id: consumer for consumer in affected}
    return [
        RevokedUnits(
            quantity=one.quantity,
            pool_id=one.pool_id,
            product_id=pool.product_key,
            consumer_id=one.consumer_id,
            consumer_name=by_id[one.consumer_id].name,
            consumer_uuid=by_id[one.consumer_id].uuid,
            owner_id=by_id[one.consumer_id].owner_id,
            owner_key=by_id[one.consumer_id].key,
        )
        for one in revocations
    ]


async def _audit_revocations(tx: Transaction, actor: str, revoked: Sequence[RevokedUnits]) -> None:
    """Write an event for each consumer's owner, whose admin may not be able to see the job."""
    for one in sorted(revoked, key=lambda one: one.owner_id):
        await record_event(
            tx,
            one.owner_id,
            actor,
            action="entitlementRevoked",
            object_type="Consumer",
            object_id=one.consumer_id,
            object_name=one.consumer_name,
            details={"productId": one.product_id, "quantity": str(one.quantity)},
        )
