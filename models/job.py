"""Jobs: work that goes on after the request that asked for it."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import Column, Index, Integer, Text, text

from models.base import Id, Json, Key, Moment, entity, flag, part_of, required

QUEUE_TOPIC = "jobs"


class JobState(StrEnum):
    QUEUED = "QUEUED"
    RUNNING = "RUNNING"
    SUCCEEDED = "SUCCEEDED"
    FAILED = "FAILED"
    CANCELED = "CANCELED"


class JobKind(StrEnum):
    MANIFEST_IMPORT = "MANIFEST_IMPORT"
    OWNER_REFRESH = "OWNER_REFRESH"
    MANIFEST_DELETE = "MANIFEST_DELETE"
    REPOSITORY_SYNC = "REPOSITORY_SYNC"
    REPOSITORY_PUBLISH = "REPOSITORY_PUBLISH"
    REPOSITORY_EXPORT = "REPOSITORY_EXPORT"
    REPOSITORY_IMPORT = "REPOSITORY_IMPORT"
    ORPHANS_DELETE = "ORPHANS_DELETE"
    OWNER_RECONCILE = "OWNER_RECONCILE"
    VIEW_REFRESH = "VIEW_REFRESH"


MANIFEST_KINDS = (JobKind.MANIFEST_IMPORT, JobKind.OWNER_REFRESH, JobKind.MANIFEST_DELETE)
UNFINISHED = (JobState.QUEUED, JobState.RUNNING)
_IS_RUNNING = text("state = 'RUNNING'")

jobs = entity(
    "jobs",
    part_of("owners", "owner_id", nullable=True),
    required("kind", Text),
    # Jobs of one queue run one at a time, in the order asked.
    required("queue", Key),
    required("arguments", Json),
    flag("dry_run"),
    required("requested_by", Text),
    required("state", Key),
    # Counts how often the job was claimed. Only the worker with the latest claim may end it.
    required("attempt", Integer, server_default="0"),
    Column("heartbeat_at", Moment),
    Column("progress", Json),
    Column("errors", Json),
    Column("warnings", Json),
    Column("result", Json),
    required("created_at", Moment),
    Column("finished_at", Moment),
    # Without a foreign key: a job outlives its repository.
    Column("repository_id", Id),
    Column("started_at", Moment),
    Index(None, "owner_id", "id"),
    Index(None, "repository_id", "id"),
    Index(None, "state", "queue", "id"),
    # One running job for each queue, even if two processes claim at the same moment.
    Index(None, "queue", unique=True, sqlite_where=_IS_RUNNING, postgresql_where=_IS_RUNNING),
)


@dataclass(slots=True)
class Job:
    id: int
    owner_id: int | None
    kind: str
    queue: str
    arguments: dict[str, Any]
    dry_run: bool
    requested_by: str
    state: str
    attempt: int
    progress: dict[str, Any] | None
    errors: list[dict[str, Any]] | None
    warnings: list[str] | None
    result: dict[str, Any] | None
    created_at: datetime
    finished_at: datetime | None
    repository_id: int | None = None
    started_at: datetime | None = None

    @property
    def ended(self) -> bool:
        return self.state not in UNFINISHED

    @property
    def report(self) -> Any:
        return self.result and REPORTS[self.kind](**self.result)


def job_topic(job_id: int) -> str:
    return f"job:{job_id}"


@dataclass(slots=True)
class ImportReport:
    pools_created: int = 0
    pools_updated: int = 0
    pools_deleted: int = 0
    products_changed: int = 0
    units_reclaimed: int = 0
    shortfall: int = 0
    entitlements_revoked: int = 0
    forced: list[str] = field(default_factory=list)
    distributor_uuid: str | None = None
    exported_at: str | None = None
    unchanged: bool = False


MOST_REVOCATIONS_LISTED = 500
"""How many revocations a report lists, so that a default page of jobs fits in a response."""


@dataclass(frozen=True, slots=True, kw_only=True)
class RevokedUnits:
    """Units taken from one entitlement. It has names, as the consumer and pool may be deleted."""

    quantity: int
    pool_id: int
    product_id: str
    consumer_id: int
    consumer_name: str
    consumer_uuid: str
    owner_id: int
    owner_key: str


@dataclass(slots=True)
class ReconcileReport:
    pools_reconciled: int = 0
    units_revoked: int = 0
    revocation_count: int = 0
    revocations: list[dict[str, Any]] = field(default_factory=list)
    """`RevokedUnits`, as they are stored."""


@dataclass(slots=True)
class SyncReport:
    version_id: int
    changed: bool = False
    added: int = 0
    removed: int = 0


@dataclass(slots=True)
class ViewReport:
    version_id: int
    changed: bool = False
    added: int = 0
    removed: int = 0
    changes: list[dict[str, Any]] = field(default_factory=list)
    """Each change has the members `path`, `added` and `reason`."""


@dataclass(slots=True)
class PublishReport:
    publication_id: int


@dataclass(slots=True)
class CleanupReport:
    units_deleted: int = 0
    files_deleted: int = 0
    bytes_freed: int = 0


@dataclass(slots=True)
class ExportReport:
    job_id: int
    version_id: int
    sha256: str
    size: int
    units: int
    files: int


REPORTS: dict[str, type] = {
    **dict.fromkeys(MANIFEST_KINDS, ImportReport),
    JobKind.REPOSITORY_SYNC: SyncReport,
    JobKind.REPOSITORY_PUBLISH: PublishReport,
    JobKind.REPOSITORY_EXPORT: ExportReport,
    JobKind.REPOSITORY_IMPORT: SyncReport,
    JobKind.ORPHANS_DELETE: CleanupReport,
    JobKind.OWNER_RECONCILE: ReconcileReport,
    JobKind.VIEW_REFRESH: ViewReport,
}
"""What the stored result of each kind of job is. New fields need defaults, for older rows."""
