"""The audit trail."""

from collections.abc import AsyncGenerator
from contextlib import aclosing

from sqlalchemy import and_, bindparam

import loaders.owner
from loaders.batching.batches import Loaders
from loaders.paging import Window
from loaders.reads import BY_NAME, Filter, Listing, by_id, children, rows_of
from models.event import Event, events, events_topic
from models.owner import within

_EVENTS = rows_of(Event, events)
_PAGE_SIZE = 100

BY_ID = by_id(_EVENTS)
_IS_ABOUT_OBJECT = and_(
    events.c.object_type == bindparam("object_type"), events.c.object_id == bindparam("object_id")
)
OF_OWNER = children(
    _EVENTS,
    events.c.owner_id,
    events.c.id,
    descending=True,
    action=Filter(events.c.action == bindparam("action"), lambda action: {"action": action}),
    object_id=Filter(
        _IS_ABOUT_OBJECT, lambda parsed: {"object_type": parsed[0], "object_id": parsed[1]}
    ),
    since=Filter(events.c.created_at >= bindparam("since"), lambda moment: {"since": moment}),
)
VISIBLE = Listing(
    _EVENTS, BY_NAME, within(BY_NAME.c.name, events.c.owner_id), events.c.id, descending=True
)
"""The parent is the viewer's scope."""


async def follow_events(load: Loaders, owner_id: int, last_id: int | None) -> AsyncGenerator[Event]:
    """Each event after `last_id`, or from now on, oldest first, until the owner is gone."""
    if last_id is None:
        newest = await load.page(OF_OWNER, (owner_id,), Window(1))
        last_id = newest.nodes[0].id if newest.nodes else 0
    async with aclosing(load.database.signals.watch(events_topic(owner_id))) as changes:
        async for _ in changes:
            more = True
            while more:
                fresh = Loaders(load.database, load.viewer)
                if not await fresh.one(loaders.owner.BY_ID, owner_id):
                    return
                window = Window(_PAGE_SIZE, before=last_id, from_end=True)
                page = await fresh.page(OF_OWNER, (owner_id,), window)
                more = page.has_previous_page
                for event in reversed(page.nodes):
                    yield event
                    last_id = event.id
