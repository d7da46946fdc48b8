"""Entitlements, and revoking them to meet a shortfall."""

from datetime import datetime

import strawberry

import loaders.consumer
import loaders.pool
import models.consumer
import services.pools.shortfall
from schema import ref
from schema.common import Payload
from schema.fields import field, relation
from schema.node import Node, node_type
from schema.pool import PoolPayload
from schema.scalars import Long


@node_type(
    models.consumer.Entitlement,
    loaders.consumer.ENTITLEMENT_BY_ID,
    "Units of a pool that a consumer holds. It gives access while the pool is ACTIVE.",
)
class Entitlement(Node):
    quantity: Long = field("How many units.")
    created_at: datetime = field("When they were taken.")
    consumer = relation(ref.Consumer, "Who holds them.", loaders.consumer.BY_ID, "consumer_id")
    pool = relation(ref.Pool, "Where they are from.", loaders.pool.BY_ID, "pool_id")


@strawberry.input(description="Units for a consumer to take.")
class EntitlementCreateInput:
    consumer_id: strawberry.ID = field("Who takes them.")
    pool_id: strawberry.ID = field("An ACTIVE pool of the consumer's own owner.")
    quantity: Long = field("At least 1, and at most the pool's `available`.", default=1)


@strawberry.type(description="A new entitlement.")
class EntitlementPayload(Payload):
    entitlement = relation(
        ref.Entitlement | None, "The entitlement.", loaders.consumer.ENTITLEMENT_BY_ID, "id"
    )


@strawberry.type(description="Units that are taken from one entitlement.")
class Revocation:
    quantity: Long = field("How many. The last revocation may leave part of its entitlement.")
    consumer = relation(ref.Consumer, "Who loses them.", loaders.consumer.BY_ID, "consumer_id")
    pool = relation(ref.Pool, "The pool or sub-pool they were from.", loaders.pool.BY_ID, "pool_id")


@strawberry.input(description="The pool to bring back into compliance.")
class PoolReconcileInput:
    pool_id: strawberry.ID = field("A top pool. Only those have a shortfall.")
    dry_run: bool = field("Report what would be revoked, and change nothing.", default=False)


@strawberry.type(description="What it took to meet a shortfall.")
class PoolReconcilePayload(PoolPayload):
    revocations: list[services.pools.shortfall.Revocation] = field(
        "Newest entitlement first.", default_factory=list, graphql_type=list[Revocation]
    )
