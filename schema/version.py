"""Repository versions, and the changes that make them."""

from datetime import datetime
from typing import Any

import strawberry

import loaders.content
import loaders.package_change
import loaders.publication
import loaders.repository
import loaders.rpm
import loaders.view
import models.repository
from models.repository import UnitKind
from schema import ref
from schema.common import AttributeInput, Payload, attribute_list
from schema.connections import connection, custom_connection, search_in
from schema.content import ContentUnitInput, unit_connection
from schema.fields import computed, field, optional, optional_argument, relation
from schema.node import Node, node_type
from schema.rpm import ERRATUM_FILTER, erratum_filters
from schema.scalars import Long

VERSION_FILTERS = {
    "label": optional_argument(str, "Only versions with this label: `stage`, or `stage=stable`."),
    "digest": optional_argument(str, "Only versions that hold this digest. Bare hex is SHA-256."),
}


def _records(node: Any, description: str, kind: UnitKind) -> Any:
    return connection(
        node, description, loaders.rpm.RECORDS, lambda one: (one.repository_id, one.number, kind)
    )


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
    size = computed(
        Long,
        "Bytes, of the units whose size is known.",
        lambda version, context: loaders.content.size_of(context.load, version),
    )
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
    sources = computed(
        list[ref.RepositoryVersion],
        "For a view: the versions that it was made from, of those that still exist.",
        lambda version, context: loaders.view.source_versions(context.load, version),
    )
    content = unit_connection("All that the version holds.", loaders.content.content_of)
    added_content = unit_connection("What `previous` lacks.", loaders.content.added_in)
    removed_content = unit_connection("What only `previous` holds.", loaders.content.removed_in)
    errata = custom_connection(
        ref.Erratum,
        "The advisories of an RPM repository, by id.",
        loaders.rpm.RECORDS.order,
        lambda version, _, window, chosen: loaders.rpm.errata_of(
            version, window, erratum_filters(chosen)
        ),
        filter=ERRATUM_FILTER,
    )
    package_groups = _records(ref.PackageGroup, "Its groups of packages, by id.", UnitKind.GROUP)
    modules = _records(
        ref.ModuleStream,
        "Its module streams, by `name:stream:version:context:arch`.",
        UnitKind.MODULE,
    )
    publications = connection(
        ref.Publication, "Its publications, newest first.", loaders.publication.OF_VERSION
    )
    distributions = connection(
        ref.Distribution,
        "Those that serve it, and so keep it from being deleted, by base path.",
        loaders.publication.DISTRIBUTIONS_OF_VERSION,
    )


@strawberry.type(description="The net change from one version to another.")
class VersionDiff:
    added_content = unit_connection("What only `to` holds.", loaders.content.added_by)
    removed_content = unit_connection("What only `from` holds.", loaders.content.removed_by)
    changed_content = custom_connection(
        ref.ContentChange,
        "Paths that both hold with different digests. They are also added and removed content.",
        loaders.content.CHANGES_ORDER,
        lambda diff, _, window, __: loaders.content.changed_by(diff, window),
    )
    added_errata = custom_connection(
        ref.Erratum,
        "The advisories that only `to` holds, by id. A changed one is both added and removed.",
        loaders.rpm.RECORDS.order,
        lambda diff, _, window, __: loaders.rpm.errata_added_by(diff, window),
    )
    removed_errata = custom_connection(
        ref.Erratum,
        "The advisories that only `from` holds, by id.",
        loaders.rpm.RECORDS.order,
        lambda diff, _, window, __: loaders.rpm.errata_removed_by(diff, window),
    )
    package_changes = custom_connection(
        ref.PackageChange,
        "The packages whose newest build differs, by name and architecture.",
        loaders.package_change.ORDER,
        lambda diff, _, window, filters: loaders.package_change.package_changes(
            diff, window, filters
        ),
        search=search_in("their name"),
    )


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
