"""The invariants of profiles, as statements that find what breaks them."""

from typing import Any

from sqlalchemy import Select, exists, or_, select

from models.consumer import consumers
from models.owner import owners
from models.profile import consumer_profiles, profiles

PROFILE_CHECKS: dict[str, Select[Any]] = {
    "No consumer has the profile {} of {!r}.": (
        select(profiles.c.id, owners.c.key)
        .join_from(profiles, owners)
        .where(~exists().where(consumer_profiles.c.profile_id == profiles.c.id))
    ),
    "The profile of the consumer {} is filed under another owner.": (
        select(consumers.c.uuid)
        .join_from(consumer_profiles, consumers)
        .join_from(consumer_profiles, profiles)
        .where(
            or_(*(one.c.owner_id != consumers.c.owner_id for one in (consumer_profiles, profiles)))
        )
    ),
}
