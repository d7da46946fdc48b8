"""Owners."""

from datetime import datetime

import strawberry

import loaders.job
import loaders.owner
import loaders.pool
import loaders.product
import loaders.repository
import models.owner
from models.job import JobState
from models.pool import PoolState
from schema import ref
from schema.common import Payload
from schema.connections import connection, search_in
from schema.fields import Argument, field, optional, optional_argument, relation
from schema.node import Node, node_type


@node_type(
    models.owner.Owner,
    loaders.owner.BY_ID,
    "An organisation, or a part of one. Owners form trees, and everything else belongs to one.",
)
class Owner(Node):
    key: str = field("Unique on this server. It never changes.")
    display_name: str = field("The name to show to people.")
    created_at: datetime = field("When the owner was created.")
    parent = relation(
        ref.Owner | None,
        "Null at the top of a tree, and where the caller's token does not cover the parent.",
        loaders.owner.BY_ID,
        "parent_id",
    )
    children = connection(ref.Owner, "The owners directly below, by key.", loaders.owner.CHILDREN)
    pools = connection(
        ref.Pool,
        "The owner's pools, oldest first.",
        loaders.pool.OF_OWNER,
        product_id=optional_argument(str, "Only pools that sell, provide or derive this product."),
        state=optional_argument(PoolState, "Only pools in this state."),
        search=search_in("their product's id or name, or their contract, account or order number"),
    )
    products = connection(
        ref.Product,
        "The owner's products, lent and imported ones too, by `productId`.",
        loaders.product.OF_OWNER,
        search=search_in("their id or name"),
    )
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
    jobs = connection(
        ref.Job,
        "The owner's jobs, newest first.",
        loaders.job.OF_OWNER,
        state=optional_argument(JobState, "Only jobs in this state."),
    )


@strawberry.input(description="A new owner.")
class OwnerCreateInput:
    key: str = field("1 to 64 letters, digits, `.`, `_` or `-`, starting with a letter or digit.")
    display_name: str | None = optional("The default is the key.")
    parent_key: str | None = optional("Without one the owner is top-level, for superadmins only.")


@strawberry.input(description="Changes to an owner. What is left out stays.")
class OwnerUpdateInput:
    key: str = field("The owner to change.")
    display_name: str | None = optional("Null sets it back to the key.")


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
