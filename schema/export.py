"""Exports of repositories, and their import."""

import strawberry

import loaders.repository
import models.job
from schema import ref
from schema.context import Context
from schema.fields import computed, field, optional, relation
from schema.node import describes, encode_id
from schema.scalars import Long


def _url(report: models.job.ExportReport, context: Context) -> str:
    return f"{context.public_url()}/exports/{encode_id('Job', report.job_id)}"


@describes(models.job.ExportReport, "An archive that is ready to be downloaded.")
class ExportReport:
    sha256: str = field("The archive's checksum.")
    size: Long = field("The archive's size in bytes.")
    units: int = field("Files or packages that it adds.")
    files: int = field("Distinct files in it.")
    url = computed(str, "Where an admin downloads it, until orphans are next deleted.", _url)
    version = relation(
        ref.RepositoryVersion | None,
        "The version that was exported. Null if it has been deleted since.",
        loaders.repository.VERSION_BY_ID,
        "version_id",
    )


@strawberry.input(description="What to export.")
class RepositoryExportInput:
    repository_id: strawberry.ID = field("The repository.")
    number: int | None = optional("Without one: the version that is latest when the job runs.")
    since: int | None = optional("Only what changed since this version, which the other side has.")
    with_files: bool = field("False for the listing and the metadata alone.", default=True)


@strawberry.input(description="An archive to import.")
class RepositoryImportInput:
    repository_id: strawberry.ID = field("The repository that comes to hold what was exported.")
    upload: str = field("The `sha256` that `POST /uploads/{ownerKey}` answered with.")
