"""Repositories."""

import strawberry

import loaders.owner
import loaders.repository
import models.repository
from models.repository import RepositoryFormat
from schema import ref
from schema.common import Payload
from schema.connections import connection
from schema.fields import Argument, computed, field, optional, relation
from schema.node import Node, node_type


@node_type(
    models.repository.Repository,
    loaders.repository.BY_ID,
    "A set of files with a history: each change makes a version.",
)
class Repository(Node):
    name: str = field("Unique for the owner.")
    description: str | None = field("What the repository is for.")
    format: RepositoryFormat = field("What it holds. It never changes.")
    owner = relation(ref.Owner, "Whose repository it is.", loaders.owner.BY_ID, "owner_id")
    latest_version = relation(
        ref.RepositoryVersion,
        "The newest version. A new repository has an empty version 0.",
        loaders.repository.VERSION_BY_NUMBER,
        "id",
        "latest_number",
    )
    version = relation(
        ref.RepositoryVersion | None,
        "One version, if it exists.",
        loaders.repository.VERSION_BY_NUMBER,
        "id",
        number=Argument(int, "The version's number."),
    )
    versions = connection(
        ref.RepositoryVersion, "The versions, newest first.", loaders.repository.VERSIONS
    )
    diff = computed(
        ref.VersionDiff | None,
        "The net change between any two versions, in either direction. Null if one does not exist.",
        lambda repository, context, start, end: loaders.repository.diff(
            context.load, repository.id, start, end
        ),
        start=Argument(int, "The number of the version to start from.", name="from"),
        end=Argument(int, "The number of the version to arrive at.", name="to"),
    )


@strawberry.input(description="A new repository.")
class RepositoryCreateInput:
    owner_key: str = field("Whose repository it is.")
    name: str = field("Unique for the owner.")
    description: str | None = optional("What the repository is for.")
    format: RepositoryFormat = field("What it holds.", default=RepositoryFormat.FILE)


@strawberry.input(description="Changes to a repository. What is left out stays, and null clears.")
class RepositoryUpdateInput:
    id: strawberry.ID = field("The repository to change.")
    name: str | None = optional("Unique for the owner.")
    description: str | None = optional("What the repository is for.")


@strawberry.input(description="Which old versions to delete.")
class RepositoryTrimInput:
    repository_id: strawberry.ID = field("The repository to trim.")
    before: int = field("Every version with a lower number goes.")


@strawberry.type(description="The outcome of a change to a repository.")
class RepositoryPayload(Payload):
    repository = relation(
        ref.Repository | None, "The repository as it is now.", loaders.repository.BY_ID, "id"
    )
