"""Jobs."""

from datetime import datetime
from operator import itemgetter
from typing import Annotated

import strawberry

import loaders.job
import loaders.owner
import loaders.repository
import models.job
from loaders.batching.batches import Filters
from loaders.batching.selection import Selection
from loaders.paging import Window
from models.errors import Problem
from models.job import JobKind, JobState
from models.owner import Owner
from schema import ref
from schema.common import Payload, UserError
from schema.connections import custom_connection
from schema.context import Context
from schema.export import ExportReport
from schema.fields import Argument, derived, field, optional_argument, relation
from schema.manifest import ImportReport
from schema.node import Node, node_type
from schema.orphans import CleanupReport
from schema.publication import PublishReport
from schema.reconcile import ReconcileReport
from schema.scalars import Long
from schema.sync import SyncReport
from schema.view import ViewReport

JobResult = Annotated[
    ImportReport
    | SyncReport
    | PublishReport
    | CleanupReport
    | ExportReport
    | ReconcileReport
    | ViewReport,
    strawberry.union("JobResult", description="What a job that succeeded did."),
]


@strawberry.type(description="What a job is doing.")
class JobProgress:
    step = derived(str, "The step that it is at, for a person to read.", itemgetter("step"))
    done = derived(Long, "How many of the step's items are done.", itemgetter("done"))
    total = derived(Long | None, "How many there are, if that is known.", itemgetter("total"))


@node_type(models.job.Job, loaders.job.BY_ID, "Work that goes on after the mutation has answered.")
class Job(Node):
    kind: JobKind = field("What the job does.")
    state: JobState = field("How far it has come.")
    dry_run: bool = field("Whether it only reports what it would do.")
    requested_by: str = field("The name of the token that asked for it.")
    progress: JobProgress | None = field("Null until it has started.")
    created_at: datetime = field("When it was asked for.")
    started_at: datetime | None = field(
        "When it first ran. Null until then, and for a job from before starts were recorded."
    )
    finished_at: datetime | None = field("When it ended.")
    owner = relation(
        ref.Owner | None, "Null for a job of the whole server.", loaders.owner.BY_ID, "owner_id"
    )
    repository = relation(
        ref.Repository | None,
        "The one that it works on, if any. Null too once that has been deleted.",
        loaders.repository.BY_ID,
        "repository_id",
    )
    errors = derived(
        list[UserError],
        "Why it failed. A failed job has changed nothing, though a cleanup may have begun.",
        lambda job: [Problem(**error) for error in job.errors or ()],
    )
    warnings = derived(
        list[str], "What was odd, but did not stop it.", lambda job: job.warnings or ()
    )
    result = derived(JobResult | None, "Null until it has succeeded.", "report")


JOB_FILTERS = {
    "state": optional_argument(JobState, "Only jobs in this state."),
    "kind": optional_argument(JobKind, "Only jobs of this kind."),
    "since": optional_argument(datetime, "Only jobs created at this time or later."),
}


def _select_of_owner(
    owner: Owner, _: Context, window: Window, chosen: Filters
) -> Selection[models.job.Job]:
    filters = tuple((name, value) for name, value in chosen if name in JOB_FILTERS)
    if dict(chosen).get("with_sub_owners"):
        return Selection(loaders.job.OF_SUBTREE, (owner.lineage,), window, filters)
    return Selection(loaders.job.OF_OWNER, (owner.id,), window, filters)


OWNER_JOBS = custom_connection(
    ref.Job,
    "The owner's jobs, newest first.",
    loaders.job.OF_OWNER.order,
    _select_of_owner,
    **JOB_FILTERS,
    with_sub_owners=Argument(bool, "Also those of the owners below it, at any depth.", False),
)


@strawberry.type(description="A job that has been queued.")
class JobPayload(Payload):
    job = relation(
        ref.Job | None, "Wait for it with `job(id:, waitSeconds:)`.", loaders.job.BY_ID, "id"
    )


@strawberry.input(description="The job to cancel.")
class JobCancelInput:
    id: strawberry.ID = field("A job that has not ended.")
