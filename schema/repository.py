"""Repositories."""

import strawberry

import loaders.job
import loaders.owner
import loaders.publication
import loaders.repository
import loaders.view
import models.job
import models.repository
from models.repository import RepositoryFormat
from schema import ref
from schema.common import Payload
from schema.connections import connection
from schema.fields import Argument, computed, field, optional, relation
from schema.node import Node, node_type
from schema.orphans import CleanupReport
from schema.suite import Suite, SuiteInput
from schema.sync import RemoteInput
from schema.version import VERSION_FILTERS
from schema.view import View, ViewInput

_RETAIN = "How many of the newest versions to keep, besides the pinned and the served. Null is all."
_SUITE = "For DEB: what it is published as. Without it, as its remote or its first source is."
_KEEP_NEWEST = (
    "How many versions of each package a sync, an upload or a refresh keeps. Null is all. They are "
    "counted for each name, architecture, and component or module stream."
)


@node_type(
    models.repository.Repository,
    loaders.repository.BY_ID,
    "A set of files with a history: each change makes a version.",
)
class Repository(Node):
    name: str = field("Unique for the owner.")
    description: str | None = field("What the repository is for.")
    format: RepositoryFormat = field("What it holds. It never changes.")
    retain_versions: int | None = field(_RETAIN)
    keep_newest: int | None = field(_KEEP_NEWEST)
    suite: Suite | None = field(_SUITE)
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
        ref.RepositoryVersion,
        "The versions, newest first.",
        loaders.repository.VERSIONS,
        **VERSION_FILTERS,
    )
    publications = connection(
        ref.Publication, "Of all its versions, newest first.", loaders.publication.OF_REPOSITORY
    )
    remote = relation(ref.Remote | None, "Where it syncs from.", loaders.repository.REMOTE, "id")
    view = relation(View | None, "What it is computed from.", loaders.view.OF_REPOSITORY, "id")
    last_sync = relation(
        ref.Job | None,
        "The newest sync that is no dry run, in whichever state. Null if none is kept.",
        loaders.job.LAST_SYNC,
        "id",
    )
    jobs = connection(
        ref.Job,
        "Its syncs, refreshes, publishes, exports and imports, newest first.",
        loaders.job.OF_REPOSITORY,
    )
    distributions = connection(
        ref.Distribution,
        "Those that follow it or serve one of its publications, by base path.",
        loaders.publication.DISTRIBUTIONS_OF_REPOSITORY,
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


@strawberry.input
class _RepositoryValues:
    description: str | None = optional("What the repository is for.")
    remote: RemoteInput | None = optional("Where to sync from.")
    retain_versions: int | None = optional(_RETAIN)
    keep_newest: int | None = optional(_KEEP_NEWEST)
    suite: SuiteInput | None = optional(_SUITE)
    view: ViewInput | None = optional("What to compute it from, in place of a remote.")


@strawberry.input(description="A new repository.")
class RepositoryCreateInput(_RepositoryValues):
    owner_key: str = field("Whose repository it is.")
    name: str = field("Unique for the owner.")
    format: RepositoryFormat = field("What it holds.", default=RepositoryFormat.FILE)


@strawberry.input(description="Changes to a repository. What is left out stays, and null clears.")
class RepositoryUpdateInput(_RepositoryValues):
    id: strawberry.ID = field("The repository to change.")
    name: str | None = optional("Unique for the owner.")


@strawberry.input(description="Which old versions to delete.")
class RepositoryTrimInput:
    repository_id: strawberry.ID = field("The repository to trim.")
    before: int = field("Every version with a lower number goes.")
    delete_orphans: bool = field(
        "Also delete the units and files that only those versions had.", default=False
    )


@strawberry.type(description="The outcome of a change to a repository.")
class RepositoryPayload(Payload):
    cleanup: models.job.CleanupReport | None = field(
        "What a trim with `deleteOrphans` deleted of the owner's. Otherwise null.",
        default=None,
        graphql_type=CleanupReport | None,
    )
    repository = relation(
        ref.Repository | None, "The repository as it is now.", loaders.repository.BY_ID, "id"
    )
