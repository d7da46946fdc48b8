"""Activation keys."""

import strawberry

import loaders.consumer
import loaders.environment
import loaders.owner
import loaders.pool
import models.consumer
from schema import ref
from schema.common import Payload
from schema.connections import connection
from schema.content_override import OVERRIDES, RELEASE, ContentOverrideInput, override_list
from schema.context import Context
from schema.fields import computed, field, optional, relation
from schema.node import Node, node_type
from schema.scalars import Long
from services.consumers.register_command import register_command

_ENVIRONMENT = "The environment that its consumers are put in."
_MAX_CONSUMERS = "How many consumers it may have at a time. Null is any number."
_BY_NAME = "Whether a host may give the key's name in place of its secret."


@node_type(
    models.consumer.ActivationKey,
    loaders.consumer.KEY_BY_ID,
    "What a host that registers, or a consumer that is created, is given under one name.",
)
class ActivationKey(Node):
    name: str = field("Unique for the owner.")
    description: str | None = field("What the key is for.")
    owner = relation(ref.Owner, "Whose key it is.", loaders.owner.BY_ID, "owner_id")
    pools = connection(
        ref.ActivationKeyPool,
        "What the consumer is entitled to. A pool that is deleted leaves the key.",
        loaders.consumer.POOLS_OF_KEY,
    )
    products = connection(
        ref.Product,
        "What is added to the consumer's installed products, by `productId`.",
        loaders.consumer.PRODUCTS_OF_KEY,
    )
    environment = relation(
        ref.Environment | None, _ENVIRONMENT, loaders.environment.BY_ID, "environment_id"
    )
    release: str | None = field(RELEASE)
    content_overrides = override_list()
    max_consumers: int | None = field(_MAX_CONSUMERS)
    registers_by_name: bool = field(_BY_NAME)
    consumers = connection(
        ref.Consumer,
        "Those that were made with it, oldest first.",
        loaders.consumer.CONSUMERS_OF_KEY,
    )


@strawberry.type(description="Units of a pool that an activation key attaches.")
class ActivationKeyPool:
    quantity: Long = field("How many, for each consumer.")
    pool = relation(ref.Pool, "Where they come from.", loaders.pool.BY_ID, "pool_id")


@strawberry.input(description="Units of a pool for an activation key to attach.")
class ActivationKeyPoolInput:
    pool_id: strawberry.ID = field("A pool of the key's own owner.")
    quantity: Long = field("How many, for each consumer.", default=1)


@strawberry.input
class _ActivationKeyValues:
    description: str | None = optional("What the key is for.")
    pools: list[ActivationKeyPoolInput] | None = optional("All that it attaches.")
    product_ids: list[str] | None = optional("All of the owner's products that it installs.")
    environment_id: strawberry.ID | None = optional(_ENVIRONMENT)
    release: str | None = optional(RELEASE)
    content_overrides: list[ContentOverrideInput] | None = optional(OVERRIDES)
    max_consumers: int | None = optional(_MAX_CONSUMERS)
    registers_by_name: bool | None = optional(f"{_BY_NAME} Names are easy to guess.")


@strawberry.input(description="A new activation key.")
class ActivationKeyCreateInput(_ActivationKeyValues):
    owner_key: str = field("Whose key it is.")
    name: str = field("Unique for the owner.")


@strawberry.input(description="Changes to a key. What is left out stays, and null clears.")
class ActivationKeyUpdateInput(_ActivationKeyValues):
    id: strawberry.ID = field("The activation key to change.")
    name: str | None = optional("Unique for the owner.")


@strawberry.input(description="The activation key that gets a new secret.")
class ActivationKeySecretResetInput:
    id: strawberry.ID = field("The key's id.")


async def _register_command(payload: ActivationKeyPayload, context: Context) -> str | None:
    if not payload.secret or not (address := context.hosts_address()):
        return None
    key = await context.load.one(loaders.consumer.KEY_BY_ID, payload.id)
    owner = await context.load.one(loaders.owner.BY_ID, key.owner_id) if key else None
    if owner is None:
        return None
    return await register_command(context.site, address, owner.key, payload.secret)


@strawberry.type(description="The outcome of a change to an activation key.")
class ActivationKeyPayload(Payload):
    secret: str | None = field(
        "Shown once, by create and reset: what follows --activationkey.", default=None
    )
    register_command = computed(
        str | None,
        "With the secret: shell lines that trust this server's CA and register a host. Null if "
        "the server knows no TLS address for hosts, or not its CA.",
        _register_command,
    )
    activation_key = relation(
        ref.ActivationKey | None, "The key as it is now.", loaders.consumer.KEY_BY_ID, "id"
    )
