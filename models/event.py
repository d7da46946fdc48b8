"""The audit trail."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Column, Index, Text

from models.base import Id, Json, Moment, entity, required

# Without foreign keys: deleting something must not erase who did what to it.
events = entity(
    "events",
    Column("owner_id", Id),
    required("actor", Text),
    required("action", Text),
    required("object_type", Text),
    required("object_id", Id),
    Column("object_name", Text),
    Column("details", Json),
    required("created_at", Moment),
    Index(None, "owner_id", "id"),
)


@dataclass(slots=True)
class Event:
    id: int
    owner_id: int | None
    actor: str
    action: str
    object_type: str
    object_id: int
    object_name: str | None
    details: dict[str, str] | None
    created_at: datetime


def events_topic(owner_id: int | None) -> str:
    return f"events:{owner_id}"
