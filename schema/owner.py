"""Owners."""

from datetime import datetime

import strawberry

import loaders.consumer
import loaders.environment
import loaders.manifest
import loaders.owner
import loaders.product
import loaders.publication
import loaders.repository
import loaders.schedule
import loaders.signing_key
import models.owner
from loaders.batching.later import then
from models.owner import ContentAccess
from schema import ref
from schema.common import Payload
from schema.connections import connection, search_in
from schema.consumer import OWNER_CONSUMERS
from schema.event import OWNER_EVENTS
from schema.fields import Argument, computed, derived, field, optional, parent_key, relation
from schema.job import OWNER_JOBS
from schema.node import Node, node_type
from schema.pool_lists import OWNER_POOLS
from schema.product_lists import OWNER_PRODUCTS
from schema.source import CredentialsInput, address_for
from schema.usage import Usage
from schema.version import VERSION_FILTERS


@node_type(
    models.owner.Owner,
    loaders.owner.BY_ID,
    "An organisation, or a part of one. Owners form trees, and everything else belongs to one.",
)
class Owner(Node):
    key: str = field("Unique on this server. It never changes.")
    display_name: str = field("The name to show to people.")
    content_access: ContentAccess = field(
        "What its consumers may download. Sub-owners have their own."
    )
    created_at: datetime = field("When the owner was created.")
    parent = relation(
        ref.Owner | None,
        "Null at the top of a tree, and where the caller's token does not cover the parent.",
        loaders.owner.BY_ID,
        "parent_id",
    )
    is_top_level = derived(
        bool,
        "Whether it has no parent, seen or unseen. Only such an owner holds a manifest.",
        lambda owner: owner.parent_id is None,
    )
    children = connection(ref.Owner, "The owners directly below, by key.", loaders.owner.CHILDREN)
    ancestors = computed(
        list[ref.Owner],
        "The owners above it, from the top down, as far as the viewer sees.",
        lambda owner, context: loaders.owner.ancestors(context.load, owner),
    )
    descendants = connection(
        ref.Owner,
        "The owners below it at any depth, by key.",
        loaders.owner.DESCENDANTS,
        parent_key("lineage"),
        search=search_in("their key or display name"),
    )
    usage = derived(Usage, "Totals over the owner and all below it.", lambda owner: owner)
    pools = OWNER_POOLS
    products = OWNER_PRODUCTS
    product = relation(
        ref.Product | None,
        "One of the owner's products.",
        loaders.product.BY_KEY,
        "id",
        product_id=Argument(str, "The product's `productId`."),
    )
    content_sets = connection(
        ref.ContentSet,
        "The owner's content sets, lent and imported ones too, by `contentId`.",
        loaders.product.CONTENT_SETS_OF_OWNER,
        search=search_in("their id, name or label"),
    )
    content_set = relation(
        ref.ContentSet | None,
        "One of the owner's content sets.",
        loaders.product.CONTENT_SET_BY_KEY,
        "id",
        content_id=Argument(str, "The content set's `contentId`."),
    )
    repositories = connection(
        ref.Repository,
        "The owner's repositories, by name.",
        loaders.repository.OF_OWNER,
        search=search_in("their name or description"),
    )
    repository = relation(
        ref.Repository | None,
        "One of the owner's repositories.",
        loaders.repository.BY_NAME,
        "id",
        name=Argument(str, "The repository's name."),
    )
    repository_versions = connection(
        ref.RepositoryVersion,
        "The versions of all the owner's repositories, newest first.",
        loaders.repository.VERSIONS_OF_OWNER,
        **VERSION_FILTERS,
    )
    distributions = connection(
        ref.Distribution,
        "What the owner serves, by base path.",
        loaders.publication.DISTRIBUTIONS_OF_OWNER,
    )
    distribution = relation(
        ref.Distribution | None,
        "One of the owner's distributions.",
        loaders.publication.DISTRIBUTION_BY_PATH,
        "id",
        base_path=Argument(str, "The distribution's `basePath`."),
    )
    signing_keys = connection(
        ref.SigningKey, "The owner's signing keys, by name.", loaders.signing_key.OF_OWNER
    )
    signing_key = relation(
        ref.SigningKey | None,
        "One of the owner's signing keys.",
        loaders.signing_key.BY_NAME,
        "id",
        name=Argument(str, "The key's name."),
    )
    environments = connection(
        ref.Environment, "The owner's environments, by name.", loaders.environment.OF_OWNER
    )
    environment = relation(
        ref.Environment | None,
        "One of the owner's environments.",
        loaders.environment.BY_NAME,
        "id",
        name=Argument(str, "The environment's name."),
    )
    consumers = OWNER_CONSUMERS
    consumer = relation(
        ref.Consumer | None,
        "One of the owner's consumers.",
        loaders.consumer.BY_UUID,
        "id",
        uuid=Argument(str, "The consumer's `uuid`."),
    )
    activation_keys = connection(
        ref.ActivationKey, "The owner's activation keys, by name.", loaders.consumer.KEYS_OF_OWNER
    )
    activation_key = relation(
        ref.ActivationKey | None,
        "One of the owner's activation keys.",
        loaders.consumer.KEY_BY_NAME,
        "id",
        name=Argument(str, "The key's name."),
    )
    manifest = relation(
        ref.Manifest | None, "The manifest that the owner holds.", loaders.manifest.LAST, "id"
    )
    manifest_url = computed(
        str | None,
        "Where `ownerRefresh` fetches the manifest. A READER does not see its query.",
        lambda owner, context: then(
            context.load.one(loaders.manifest.SOURCE, owner.id),
            lambda found: found and address_for(context.viewer, found.url),
        ),
    )
    imports = connection(
        ref.Job,
        "Every import, refresh and deletion of its manifest but for dry runs, newest first.",
        loaders.manifest.HISTORY,
    )
    events = OWNER_EVENTS
    schedules = connection(ref.Schedule, "Its schedules, oldest first.", loaders.schedule.OF_OWNER)
    jobs = OWNER_JOBS


@strawberry.input(description="A new owner.")
class OwnerCreateInput:
    key: str = field("1 to 64 letters, digits, `.`, `_` or `-`, starting with a letter or digit.")
    display_name: str | None = optional("The default is the key.")
    parent_key: str | None = optional("Without one the owner is top-level, for superadmins only.")


@strawberry.input(description="Changes to an owner. What is left out stays.")
class OwnerUpdateInput:
    key: str = field("The owner to change.")
    display_name: str | None = optional("Null sets it back to the key.")
    manifest_url: str | None = optional("Where `ownerRefresh` fetches the manifest. Null clears.")
    manifest_credentials: CredentialsInput | None = optional("How to reach it. Null clears.")
    content_access: ContentAccess | None = optional(
        "It takes an admin of the tree's top-level owner. Null is ENTITLEMENTS."
    )


@strawberry.input(description="A new place for an owner.")
class OwnerMoveInput:
    key: str = field("The owner to move, with all below it.")
    parent_key: str | None = optional("The new parent. Without one the owner becomes top-level.")


@strawberry.input(description="The owner to delete.")
class OwnerDeleteInput:
    key: str = field("The owner's key.")
    cascade: bool = field("Also delete its sub-owners, pools and repositories.", default=False)


@strawberry.type(description="The outcome of a change to an owner.")
class OwnerPayload(Payload):
    owner = relation(ref.Owner | None, "The owner as it is now.", loaders.owner.BY_ID, "id")
