"""Schedules."""

from datetime import datetime

import strawberry

import loaders.job
import loaders.owner
import loaders.repository
import loaders.schedule
import models.schedule
from models.schedule import ScheduledTask
from schema import ref
from schema.common import Payload
from schema.fields import field, optional, relation
from schema.node import Node, node_type

_CRON = "Five cron fields in UTC, such as `30 2 * * *`, or `@hourly` or `@daily`."
_MIRROR = "For SYNC: also remove what upstream no longer has."
_PUBLISH = "For SYNC and VIEW_REFRESH: then publish the latest version, unless it is published."


@node_type(
    models.schedule.Schedule,
    loaders.schedule.BY_ID,
    "A job that is asked for at set times. A time is skipped while the last job has not ended.",
)
class Schedule(Node):
    task: ScheduledTask = field("What it asks for.")
    cron: str = field(_CRON)
    mirror: bool = field(_MIRROR)
    publish: bool = field(_PUBLISH)
    paused: bool = field("While true, it asks for nothing.")
    next_run_at: datetime = field("When it is next due, unless it is paused.")
    last_refusal: str | None = field("Why no job was made the last time that it was due.")
    owner = relation(ref.Owner | None, "Null for a CLEANUP.", loaders.owner.BY_ID, "owner_id")
    repository = relation(
        ref.Repository | None,
        "What it syncs or refreshes.",
        loaders.repository.BY_ID,
        "repository_id",
    )
    last_job = relation(ref.Job | None, "The newest job it made.", loaders.job.BY_ID, "last_job_id")


@strawberry.input(description="A new schedule.")
class ScheduleCreateInput:
    task: ScheduledTask = field("What to ask for.")
    cron: str = field(_CRON)
    repository_id: strawberry.ID | None = optional(
        "For SYNC: a repository with a remote. For VIEW_REFRESH: a view."
    )
    owner_key: str | None = optional(
        "For REFRESH: an owner with a `manifestUrl`. For RECONCILE: the owner of the pools."
    )
    mirror: bool = field(_MIRROR, default=False)
    publish: bool = field(_PUBLISH, default=False)


@strawberry.input(description="Changes to a schedule. What is left out or null stays.")
class ScheduleUpdateInput:
    id: strawberry.ID = field("The schedule.")
    cron: str | None = optional(_CRON)
    paused: bool | None = optional("Resuming does not make up for the times that were missed.")


@strawberry.type(description="The outcome of a change to a schedule.")
class SchedulePayload(Payload):
    schedule = relation(ref.Schedule | None, "The schedule.", loaders.schedule.BY_ID, "id")
