"""Consumers."""

from datetime import datetime
from operator import itemgetter

import strawberry

import loaders.consumer
import loaders.environment
import loaders.host
import loaders.owner
import models.consumer
from loaders.batching.later import then
from models.consumer import BY_CHECK_IN, consumers
from schema import ref
from schema.common import Attribute, Payload
from schema.connections import connection, search_in
from schema.content_override import OVERRIDES, RELEASE, ContentOverrideInput, override_list
from schema.fields import computed, derived, field, optional, optional_argument, relation
from schema.node import Node, node_type
from schema.orders import WITH_SUB_OWNERS, order_argument, owned_connection, visible_connection
from schema.profile import (
    NEEDS,
    ProfileInput,
    available_upgrades,
    installed_packages,
    needed_errata,
    only_needing,
    profiled_at,
)

_PRODUCT_ID = "The product's id. The owner need not have such a product."
_NAME = "The product's name, as the system reports it."
_VERSION = "The version that is installed."
_ARCH = "The architecture that is installed."

_LIST_ARGUMENTS = {
    "search": search_in("their name or uuid"),
    "checked_in_before": optional_argument(
        datetime, "Only those that have a `lastCheckIn`, and one earlier than this."
    ),
    "needs": NEEDS,
    "order_by": order_argument(
        "Consumer",
        NAME=(consumers.c.sort_name, "Its name, whatever the case."),
        CREATED_AT=(consumers.c.created_at, "When it was created."),
        LAST_CHECK_IN=(BY_CHECK_IN, "When it last checked in. Never comes after every time."),
    ),
}
OWNER_CONSUMERS = owned_connection(
    ref.Consumer,
    "The owner's consumers, oldest first.",
    loaders.consumer.OF_OWNER,
    only_needing,
    **_LIST_ARGUMENTS,
    with_sub_owners=WITH_SUB_OWNERS,
)
VISIBLE_CONSUMERS = visible_connection(
    ref.Consumer,
    "The consumers of all the owners that the caller may see, oldest first.",
    loaders.consumer.OF_OWNER,
    loaders.consumer.VISIBLE,
    only_needing,
    **_LIST_ARGUMENTS,
)


@strawberry.type(description="A product that is installed on a consumer.")
class InstalledProduct:
    product_id = derived(str, _PRODUCT_ID, itemgetter("product_id"))
    name = derived(str | None, _NAME, itemgetter("name"))
    version = derived(str | None, _VERSION, itemgetter("version"))
    arch = derived(str | None, _ARCH, itemgetter("arch"))


@strawberry.input(description="A product that is installed on a consumer.")
class InstalledProductInput:
    product_id: str = field(_PRODUCT_ID)
    name: str | None = optional(_NAME)
    version: str | None = optional(_VERSION)
    arch: str | None = optional(_ARCH)


@node_type(models.consumer.Consumer, loaders.consumer.BY_ID, "A system that holds entitlements.")
class Consumer(Node):
    uuid: str = field("Unique on this server: the user name for downloads.")
    name: str = field("Usually the host's name. It need not be unique.")
    created_at: datetime = field("When the consumer was created.")
    owner = relation(ref.Owner, "Whose system it is.", loaders.owner.BY_ID, "owner_id")
    environment = relation(
        ref.Environment | None,
        "If it is in one, it may download only that environment's content sets.",
        loaders.environment.BY_ID,
        "environment_id",
    )
    entitlements = connection(
        ref.Entitlement, "What it holds, oldest first.", loaders.consumer.ENTITLEMENTS_OF_CONSUMER
    )
    installed_products = derived(
        list[InstalledProduct],
        "What is installed on it, by `productId`.",
        lambda consumer: consumer.installed_products or (),
    )
    release: str | None = field(RELEASE)
    content_overrides = override_list()
    last_check_in: datetime | None = field("When subscription-manager last spoke for it.")
    profiled_at = profiled_at()
    packages = installed_packages()
    upgrades = available_upgrades()
    errata = needed_errata()
    facts = computed(
        list[Attribute],
        "What subscription-manager reports of the host, by name.",
        lambda consumer, context: then(
            context.load.one(loaders.host.FACTS, consumer.id),
            lambda found: sorted(found.facts.items()) if found and found.facts else [],
        ),
    )


@strawberry.input(description="A new consumer.")
class ConsumerCreateInput:
    owner_key: str = field("Whose system it is.")
    name: str = field("Usually the host's name.")
    installed_products: list[InstalledProductInput] | None = optional("What is installed on it.")
    environment_id: strawberry.ID | None = optional("One of the owner's environments.")
    activation_keys: list[str] | None = optional(
        "Names of the owner's activation keys. All their pools are attached, or nothing is created."
    )
    skip_unusable_pools: bool = field(
        "Pass over the keys' expired and exhausted pools, and refuse only if none is left.",
        default=False,
    )


@strawberry.input(description="Changes to a consumer. What is left out stays, and null clears.")
class ConsumerUpdateInput:
    id: strawberry.ID = field("The consumer to change.")
    name: str | None = optional("Usually the host's name.")
    installed_products: list[InstalledProductInput] | None = optional("All that is installed.")
    environment_id: strawberry.ID | None = optional("One of the owner's environments.")
    release: str | None = optional(RELEASE)
    content_overrides: list[ContentOverrideInput] | None = optional(OVERRIDES)
    profile: ProfileInput | None = optional("Its packages, and where it installs them from.")


@strawberry.input(description="The consumer that gets a new secret.")
class ConsumerSecretResetInput:
    id: strawberry.ID = field("The consumer's id.")


@strawberry.type(description="The outcome of a change to a consumer.")
class ConsumerPayload(Payload):
    consumer = relation(
        ref.Consumer | None, "The consumer as it is now.", loaders.consumer.BY_ID, "id"
    )


@strawberry.type(description="A consumer and its new secret.")
class ConsumerSecretPayload(ConsumerPayload):
    secret: str | None = field("Shown once: the password for downloads.", default=None)
