"""A consumer's profile, as it was reported."""

from sqlalchemy import select

from loaders.reads import BY_NUMBER, Listing, Lookup, rows_of
from models.profile import ConsumerProfile, Package, consumer_profiles, profile_packages

_OF_CONSUMER = consumer_profiles.c.consumer_id == BY_NUMBER.c.id

PROFILE = Lookup(
    rows_of(ConsumerProfile, consumer_profiles),
    BY_NUMBER,
    _OF_CONSUMER,
    consumer_profiles.c.owner_id,
)
_PROFILE_ID = select(consumer_profiles.c.profile_id)
PACKAGES = Listing(
    rows_of(Package, profile_packages),
    BY_NUMBER,
    profile_packages.c.profile_id
    == _PROFILE_ID.where(_OF_CONSUMER).correlate_except(consumer_profiles).scalar_subquery(),
    profile_packages.c.series,
)
"""The parent is a consumer's id."""
