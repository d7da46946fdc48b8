"""What a scheduled reconciliation revoked."""

import strawberry

import loaders.consumer
import loaders.pool
import models.job
from schema import ref
from schema.fields import derived, field, relation
from schema.node import describes
from schema.scalars import Long


@strawberry.type(description="Units that a job took from one entitlement. Names are as they were.")
class RevokedUnits:
    quantity: Long = field("How many. The last of a pool may leave part of its entitlement.")
    owner_key: str = field("The consumer's owner.")
    consumer_name: str = field("Who lost them.")
    consumer_uuid: str = field("The consumer's `uuid`.")
    product_id: str = field("The pool's product.")
    consumer = relation(
        ref.Consumer | None, "Null once it is deleted.", loaders.consumer.BY_ID, "consumer_id"
    )
    pool = relation(
        ref.Pool | None,
        "The pool or sub-pool that they were from. Null once it is deleted.",
        loaders.pool.BY_ID,
        "pool_id",
    )


@describes(models.job.ReconcileReport, "What it took to meet all of an owner's shortfalls.")
class ReconcileReport:
    pools_reconciled: int = field("Pools that had a shortfall.")
    units_revoked: Long = field("Units taken from consumers, in all.")
    revocation_count: int = field("Entitlements that were revoked or reduced.")
    revocations = derived(
        list[RevokedUnits],
        f"The first {models.job.MOST_REVOCATIONS_LISTED}, by pool and then newest first. "
        "The audit trail has all of them, as `entitlementRevoked`.",
        lambda report: [models.job.RevokedUnits(**one) for one in report.revocations],
    )
