"""Deleting orphans."""

import strawberry

import models.job
from schema.fields import field
from schema.node import describes
from schema.scalars import Long


@describes(models.job.CleanupReport, "What was deleted because nothing used it.")
class CleanupReport:
    units_deleted: int = field("Files and packages that no version held any more.")
    files_deleted: int = field("Stored files that nothing needed.")
    bytes_freed: Long = field("Their size.")


@strawberry.input(description="Which orphans to delete.")
class OrphansDeleteInput:
    older_than_minutes: int = field("Spare what was touched more recently.", default=1440)
