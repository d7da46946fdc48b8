"""Storing consumers' profiles. A report that changes nothing is not audited.

Consumers of one owner whose profiles are equal share one stored profile.
"""

from sqlalchemy import exists, select

from models.base import now
from models.consumer import Consumer, consumers
from models.db.connection import excluding, keeping
from models.profile import (
    Package,
    consumer_profiles,
    profile_distributions,
    profile_packages,
    profiles,
)
from models.repository import series_of
from services.access import find
from services.audit import audited, concerns
from services.consumers.profile_input import (
    DistributionPath,
    Profile,
    ProfileReport,
    advisory_sort_key,
    checked_profile,
)
from services.inputs import UNSET
from services.site import Transaction
from services.threads import in_thread


async def store_profile(tx: Transaction, consumer_id: int, report: ProfileReport) -> None:
    """Store the profile that a host reports through subscription-manager."""
    consumer = await find(tx, Consumer, consumers, consumer_id, None, lock=True)
    if await set_profile(tx, consumer, await reported_profile(tx, consumer, report)):
        await _record_change(tx, consumer)


@audited("consumerUpdate", "Consumer")
async def _record_change(tx: Transaction, consumer: Consumer) -> None:
    """Write the audit event for a changed profile."""
    concerns(tx, consumer.id, name=consumer.name, owner_id=consumer.owner_id)


async def reported_profile(
    tx: Transaction, consumer: Consumer, report: ProfileReport, prefix: str = ""
) -> Profile:
    """Validate a report, and fill in the parts that it leaves out from the stored profile."""
    is_whole = UNSET not in (report.packages, report.enabled_streams, report.distribution_urls)
    before = Profile() if is_whole else await stored_profile(tx, await _profile_id(tx, consumer))
    return await in_thread(checked_profile, report, before, prefix)


async def set_profile(tx: Transaction, consumer: Consumer, profile: Profile | None) -> bool:
    """Set or clear a consumer's profile, and return whether it changed.

    The caller has locked the consumer.
    """
    old_id, new_id = await _profile_id(tx, consumer), None
    await tx.delete(consumer_profiles, consumer_profiles.c.consumer_id == consumer.id)
    if profile:
        new_id = await _store(tx, consumer.owner_id, profile)
        link = {"consumer_id": consumer.id, "owner_id": consumer.owner_id, "profile_id": new_id}
        await tx.execute(consumer_profiles.insert().values(**link, profiled_at=now()))
    if old_id not in (None, new_id):
        # Without the lock, the last two consumers to leave a profile would each think that the
        # other still uses it, and it would never be deleted.
        await tx.all(excluding(select(profiles.c.id).where(profiles.c.id == old_id)))
        is_used = exists().where(consumer_profiles.c.profile_id == old_id)
        await tx.delete(profiles, profiles.c.id == old_id, ~is_used)
    return old_id != new_id


async def stored_profile(tx: Transaction, profile_id: int | None) -> Profile:
    if profile_id is None:
        return Profile()
    streams = await tx.scalar(select(profiles.c.streams).where(profiles.c.id == profile_id))
    packages, places = profile_packages, profile_distributions
    return Profile(
        sorted(await tx.records(Package, packages, packages.c.profile_id == profile_id)),
        streams.split(),
        sorted(await tx.records(DistributionPath, places, places.c.profile_id == profile_id)),
    )


async def _profile_id(tx: Transaction, consumer: Consumer) -> int | None:
    of_consumer = consumer_profiles.c.consumer_id == consumer.id
    found: int | None = await tx.scalar(select(consumer_profiles.c.profile_id).where(of_consumer))
    return found


async def _store(tx: Transaction, owner_id: int, profile: Profile) -> int:
    same = {"owner_id": owner_id, "fingerprint": profile.fingerprint()}
    if known := await tx.scalar(keeping(select(profiles.c.id).filter_by(**same))):
        return int(known)
    profile_id = await tx.insert(profiles, **same, streams="\n".join(profile.streams))
    rows = await in_thread(_package_rows, profile_id, profile)
    await tx.insert_many(profile_packages, profile_packages.c.keys(), rows)
    places = [(profile_id, one.owner_key, one.base_path) for one in profile.places]
    await tx.insert_many(profile_distributions, profile_distributions.c.keys(), places)
    return profile_id


def _package_rows(profile_id: int, profile: Profile) -> list[tuple[int, str, str, str, str, bytes]]:
    return [
        (
            profile_id,
            series_of(one.name, one.arch),
            one.name,
            one.version,
            one.arch,
            advisory_sort_key(one),
        )
        for one in profile.packages
    ]
