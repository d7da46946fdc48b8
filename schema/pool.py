"""Pools."""

from datetime import datetime
from operator import itemgetter

import strawberry

import loaders.consumer
import loaders.owner
import loaders.pool
import loaders.product
import models.pool
from models.pool import PoolOrigin, PoolState, ProductRole
from schema import ref
from schema.common import AttributeInput, Payload, attribute_list
from schema.connections import connection
from schema.fields import computed, derived, field, optional, relation
from schema.node import Node, node_type
from schema.scalars import Long


@strawberry.type(description="The content delivery network that serves a subscription upstream.")
class Cdn:
    label = derived(str, "How the manifest names it.", itemgetter("label"))
    name = derived(str | None, "The name to show to people.", itemgetter("name"))
    url = derived(str | None, "What the content sets' paths are relative to.", itemgetter("url"))


@strawberry.type(description="Another name for a product, when it comes through one pool.")
class Branding:
    product_id = derived(str, "The product that is renamed.", itemgetter("product_id"))
    name = derived(str, "The name to show instead.", itemgetter("name"))
    type = derived(str | None, "The kind of brand, such as `OS`.", lambda one: one["type"] or None)


@node_type(
    models.pool.Pool,
    loaders.pool.BY_ID,
    "Units of a subscription that an owner may use, or split to the owners below it.",
)
class Pool(Node):
    origin: PoolOrigin = field("Where the pool came from.")
    state: PoolState = field("Whether it is in force now.")
    granted: Long | None = field(
        "What upstream, the parent pool or the creator gave this pool. Null is unlimited."
    )
    delegated: Long = field("The sum of the sub-pools' `granted`.")
    quantity: Long | None = field(
        "What the pool keeps for its own owner: `granted` less `delegated`, never below 0. "
        "Null is unlimited."
    )
    consumed: Long = field("The units that the owner's own consumers hold.")
    consumed_with_sub_pools = computed(
        Long,
        "Consumed from this pool and from its sub-pools at any depth.",
        lambda pool, context: loaders.pool.consumed_with_sub_pools(context.load, pool),
    )
    available: Long | None = field("`quantity` less `consumed`, never below 0. Null is unlimited.")
    shortfall: Long = field(
        "`consumed` plus `delegated`, less `granted`, never below 0. Above 0 the pool is out of "
        "compliance: see `poolReconcile`."
    )
    cdn: Cdn | None = field("Where upstream serves its content.")
    start_date: datetime = field("When it comes into force.")
    end_date: datetime = field("When it expires.")
    contract_number: str | None = field("The contract that it was sold under.")
    account_number: str | None = field("The account that it was sold to.")
    order_number: str | None = field("The order that it was sold in.")
    upstream_pool_id: str | None = field("For an imported pool, the pool that it is part of.")
    upstream_entitlement_id: str | None = field("For an imported pool, its entitlement upstream.")
    upstream_consumer_id: str | None = field("For an imported pool, the manifest's distributor.")
    owner = relation(ref.Owner, "Whose pool it is.", loaders.owner.BY_ID, "owner_id")
    product = relation(
        ref.Product, "What was subscribed to.", loaders.product.BY_KEY, "owner_id", "product_key"
    )
    provided_products = connection(
        ref.Product,
        "The other products that come with it, by `productId`.",
        loaders.product.OF_POOL,
        lambda pool: (pool.id, ProductRole.PROVIDED),
    )
    derived_product = relation(
        ref.Product | None,
        "The product for the guests of a host that uses this pool.",
        loaders.product.BY_KEY,
        "owner_id",
        "derived_product_key",
    )
    derived_provided_products = connection(
        ref.Product,
        "The products that come with the derived product, by `productId`.",
        loaders.product.OF_POOL,
        lambda pool: (pool.id, ProductRole.DERIVED_PROVIDED),
    )
    branding = derived(
        list[Branding], "Other names for its products.", lambda pool: pool.branding or ()
    )
    attributes = attribute_list("The pool's own attributes, not its product's.", "attributes")
    parent = relation(
        ref.Pool | None,
        "The pool that it was split from. Null too where the caller's token does not cover that.",
        loaders.pool.BY_ID,
        "parent_id",
    )
    children = connection(ref.Pool, "The pools split from it, oldest first.", loaders.pool.CHILDREN)
    descendants = connection(
        ref.Pool, "Its sub-pools at any depth, each after its parent.", loaders.pool.DESCENDANTS
    )
    entitlements = connection(
        ref.Entitlement,
        "Who holds its `consumed` units, oldest first.",
        loaders.consumer.ENTITLEMENTS_OF_POOL,
    )


@strawberry.input(description="A new custom pool. All the products must be the owner's.")
class PoolCreateInput:
    owner_key: str = field("Whose pool it is.")
    product_id: str = field("What is subscribed to.")
    quantity: Long | None = optional(
        "It is multiplied by the product's `multiplier` and `instance_multiplier` attribute. "
        "Give either this or `unlimited`."
    )
    unlimited: bool = field("Set no limit on the units.", default=False)
    start_date: datetime | None = optional("The default is now.")
    end_date: datetime | None = optional("The default is a year after the start.")
    provided_product_ids: list[str] | None = optional("The other products that come with it.")
    derived_product_id: str | None = optional("The product for the guests of a host.")
    derived_provided_product_ids: list[str] | None = optional("What comes with the derived one.")
    attributes: list[AttributeInput] | None = optional("The pool's own attributes.")
    contract_number: str | None = optional("The contract that it was sold under.")
    account_number: str | None = optional("The account that it was sold to.")
    order_number: str | None = optional("The order that it was sold in.")


@strawberry.input(description="Units to hand down.")
class PoolSplitInput:
    pool_id: strawberry.ID = field("The pool to take them from.")
    owner_key: str = field("The recipient: any owner below the pool's.")
    quantity: Long = field("At least 1, and at most the pool's `available`.")


@strawberry.input(description="A new size for a custom pool or a sub-pool.")
class PoolResizeInput:
    pool_id: strawberry.ID = field("The pool to resize.")
    granted: Long = field("Not multiplied, and never below `consumed` plus `delegated`.")


@strawberry.type(description="The outcome of a change to a pool.")
class PoolPayload(Payload):
    pool = relation(ref.Pool | None, "The pool as it is now.", loaders.pool.BY_ID, "id")
