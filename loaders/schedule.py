"""Schedules."""

from loaders.reads import BY_NAME, Listing, by_id, children, rows_of
from models.owner import within
from models.schedule import Schedule, schedules

_SCHEDULES = rows_of(Schedule, schedules)

BY_ID = by_id(_SCHEDULES)
OF_OWNER = children(_SCHEDULES, schedules.c.owner_id, schedules.c.id)
VISIBLE = Listing(_SCHEDULES, BY_NAME, within(BY_NAME.c.name, schedules.c.owner_id), schedules.c.id)
"""The parent is the viewer's scope."""
