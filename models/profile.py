"""Profiles: what is installed on consumers. Equal ones are stored once for each owner."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import LargeBinary, Table, Text, UniqueConstraint

from models.base import Id, Key, Moment, entity, metadata, part_of, required

ANY_ARCH = ("noarch", "all")
"""RPM's and Debian's word for a package that fits every machine."""
SOURCE_ARCHES = ("src", "nosrc", "source")

# A profile never changes. A consumer that reports something else moves to another.
profiles = entity(
    "profiles",
    part_of("owners", "owner_id"),
    required("fingerprint", Key),
    # Each enabled `name:stream`, on a line of its own.
    required("streams", Text),
    UniqueConstraint("owner_id", "fingerprint"),
)

profile_packages = Table(
    "profile_packages",
    metadata,
    part_of("profiles", "profile_id", primary_key=True),
    required("series", Key, primary_key=True),
    required("name", Key),
    required("version", Text),
    required("arch", Text),
    # In RPM's order, as only RPM has advisories. Upgrades take each distribution's own order.
    required("sort_key", LargeBinary),
)

# Distributions are stored by name, not by id, so a profile may name one that is created later.
profile_distributions = Table(
    "profile_distributions",
    metadata,
    part_of("profiles", "profile_id", primary_key=True),
    required("owner_key", Key, primary_key=True),
    required("base_path", Key, primary_key=True),
)

consumer_profiles = Table(
    "consumer_profiles",
    metadata,
    part_of("consumers", "consumer_id", primary_key=True, autoincrement=False),
    # The owner of both the consumer and the profile.
    required("owner_id", Id),
    part_of("profiles", "profile_id", index=True),
    required("profiled_at", Moment),
)


@dataclass(frozen=True, slots=True, order=True)
class Package:
    name: str
    version: str
    """The version with its epoch and release, such as `1:2.0-3`."""
    arch: str


@dataclass(slots=True)
class ConsumerProfile:
    profile_id: int
    profiled_at: datetime
