"""Publications."""

from datetime import datetime

import strawberry

import loaders.publication
import loaders.repository
import models.job
import models.publication
from schema import ref
from schema.fields import field, optional, relation
from schema.node import Node, describes, node_type


@node_type(
    models.publication.Publication,
    loaders.publication.BY_ID,
    "A version with the metadata that clients need. It never changes, and goes with its version.",
)
class Publication(Node):
    created_at: datetime = field("When it was published.")
    version = relation(
        ref.RepositoryVersion, "What it holds.", loaders.repository.VERSION_BY_ID, "version_id"
    )


@describes(models.job.PublishReport, "What publishing made.")
class PublishReport:
    publication = relation(
        ref.Publication | None,
        "Null if it has been deleted since.",
        loaders.publication.BY_ID,
        "publication_id",
    )


@strawberry.input(description="A version to publish.")
class RepositoryPublishInput:
    repository_id: strawberry.ID = field("The repository.")
    number: int | None = optional("Without one: the version that is latest when the job runs.")
