"""Repository versions, and the changes that make them."""

from datetime import datetime

import strawberry

import loaders.content
import loaders.repository
import models.repository
from schema import ref
from schema.common import AttributeInput, Payload, attribute_list
from schema.content import ContentUnitInput, unit_connection
from schema.fields import field, optional, relation
from schema.node import Node, node_type


@node_type(
    models.repository.Version,
    loaders.repository.VERSION_BY_ID,
    "What a repository held after one change. Its content never changes.",
)
class RepositoryVersion(Node):
    number: int = field("Counts up from 0, and is never used twice in a repository.")
    created_at: datetime = field("When the change was made.")
    pinned: bool = field("A pinned version cannot be deleted or trimmed.")
    labels = attribute_list("Notes on the version, such as `stage`.", "labels")
    repository = relation(
        ref.Repository, "Whose version it is.", loaders.repository.BY_ID, "repository_id"
    )
    previous = relation(
        ref.RepositoryVersion | None,
        "The closest older version that still exists.",
        loaders.repository.VERSION_BY_NUMBER,
        "repository_id",
        "previous_number",
    )
    content = unit_connection("All that the version holds.", loaders.content.content_of)
    added_content = unit_connection("What `previous` lacks.", loaders.content.added_in)
    removed_content = unit_connection("What only `previous` holds.", loaders.content.removed_in)


@strawberry.type(description="The net change from one version to another.")
class VersionDiff:
    added_content = unit_connection("What only `to` holds.", loaders.content.added_by)
    removed_content = unit_connection("What only `from` holds.", loaders.content.removed_by)


@strawberry.input(description="A change, applied in this order: base version, removals, additions.")
class RepositoryModifyInput:
    repository_id: strawberry.ID = field("The repository to change.")
    base_version_id: strawberry.ID | None = optional(
        "Start from this version, of this or another repository. An earlier version of this one "
        "is a roll-back. The default is the latest."
    )
    remove_all: bool = field("Empty the base.", default=False)
    remove_paths: list[str] | None = optional("Paths to remove. An absent one does nothing.")
    add: list[ContentUnitInput] | None = optional("Each replaces the unit at its path, if any.")
    expected_version: int | None = optional("STALE if the latest version has another number.")


@strawberry.input(description="Changes to a version. What is left out stays, and null clears.")
class RepositoryVersionUpdateInput:
    id: strawberry.ID = field("The version to change.")
    labels: list[AttributeInput] | None = optional("All of its labels.")
    pinned: bool | None = optional("A pinned version cannot be deleted or trimmed.")


@strawberry.type(description="The outcome of a change to a version.")
class RepositoryVersionPayload(Payload):
    version = relation(
        ref.RepositoryVersion | None,
        "The version as it is now.",
        loaders.repository.VERSION_BY_ID,
        "id",
    )


@strawberry.type(description="The outcome of a change to a repository's content.")
class RepositoryModifyPayload(Payload):
    changed: bool = field("False if the content is as it was: no version is made.", default=False)
    version = relation(
        ref.RepositoryVersion | None, "The latest version.", loaders.repository.VERSION_BY_ID, "id"
    )
