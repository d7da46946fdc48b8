"""Environments."""

import strawberry

import loaders.environment
import loaders.owner
import loaders.publication
import models.environment
from schema import ref
from schema.common import Payload
from schema.connections import connection
from schema.fields import field, optional, relation
from schema.node import Node, node_type


@node_type(
    models.environment.Environment,
    loaders.environment.BY_ID,
    "A named list of an owner's content sets. Its consumers may download only those.",
)
class Environment(Node):
    name: str = field("Unique for the owner.")
    description: str | None = field("What the environment is for.")
    owner = relation(ref.Owner, "Whose environment it is.", loaders.owner.BY_ID, "owner_id")
    prior = relation(
        ref.Environment | None,
        "The environment that it is promoted from.",
        loaders.environment.BY_ID,
        "prior_id",
    )
    distributions = connection(
        ref.Distribution,
        "What it serves, by base path. It has at most one for each repository.",
        loaders.publication.DISTRIBUTIONS_OF_ENVIRONMENT,
    )
    content_sets = connection(
        ref.ContentSet,
        "What its consumers may download if they are entitled to it, by `contentId`.",
        loaders.environment.CONTENT_SETS,
    )
    consumers = connection(
        ref.Consumer, "Who is in it, oldest first.", loaders.environment.CONSUMERS
    )


@strawberry.input
class _EnvironmentValues:
    description: str | None = optional("What the environment is for.")
    content_ids: list[str] | None = optional("All of the owner's content sets that it holds.")
    prior_id: strawberry.ID | None = optional("The owner's environment to promote from.")


@strawberry.input(description="A new environment.")
class EnvironmentCreateInput(_EnvironmentValues):
    owner_key: str = field("Whose environment it is.")
    name: str = field("Unique for the owner.")


@strawberry.input(description="Changes to an environment. What is left out stays, and null clears.")
class EnvironmentUpdateInput(_EnvironmentValues):
    id: strawberry.ID = field("The environment to change.")
    name: str | None = optional("Unique for the owner. IN_USE while it has distributions.")


@strawberry.type(description="The outcome of a change to an environment.")
class EnvironmentPayload(Payload):
    environment = relation(
        ref.Environment | None, "The environment as it is now.", loaders.environment.BY_ID, "id"
    )
