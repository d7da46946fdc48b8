"""Jobs that are asked for again and again."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from sqlalchemy import Column, Index, Text

from models.base import Id, Moment, entity, flag, part_of, required


class ScheduledTask(StrEnum):
    SYNC = "SYNC"
    REFRESH = "REFRESH"
    CLEANUP = "CLEANUP"
    RECONCILE = "RECONCILE"
    VIEW_REFRESH = "VIEW_REFRESH"


schedules = entity(
    "schedules",
    part_of("owners", "owner_id", nullable=True),
    part_of("repositories", "repository_id", nullable=True, index=True),
    required("task", Text),
    required("cron", Text),
    flag("mirror"),
    flag("publish"),
    required("next_run_at", Moment, index=True),
    Column("last_job_id", Id),
    Column("last_refusal", Text),
    flag("paused"),
    Index(None, "owner_id", "id"),
)


@dataclass(slots=True)
class Schedule:
    id: int
    owner_id: int | None
    repository_id: int | None
    task: str
    cron: str
    mirror: bool
    publish: bool
    next_run_at: datetime
    last_job_id: int | None
    last_refusal: str | None
    paused: bool = False
