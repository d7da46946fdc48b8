"""Deleting what nothing uses: units that no version holds, and files that no unit needs.

An owner's orphans are deleted under an exclusive lock of its row. Every write that starts to use a
unit or a file waits for that lock. A file's bytes are deleted only after the deletion of its rows
has been committed.
"""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from functools import partial

from sqlalchemy import exists, func, select, union

from formats.kinds import FILE_KINDS
from models.errors import invalid
from models.file import CLEAR_DIGEST, files, owner_files
from models.job import UNFINISHED, CleanupReport, JobKind, jobs
from models.job_arguments import CleanupArguments
from models.publication import publications, published_files
from models.remote import remotes
from models.repository import (
    FILE_OF_UNIT,
    details,
    earlier_listings,
    memberships,
    units,
    versions,
)
from models.sql import Condition, among
from services.access import require_superadmin
from services.audit import audited, concerns
from services.file import lock_for_cleanup, sweep_files
from services.job import enqueue
from services.repositories.details import delete_unused_details
from services.site import Transaction

_LONGEST_MINUTES = 100 * 365 * 24 * 60
_KINDS_WITH_LOOSE_FILES = (
    JobKind.REPOSITORY_SYNC,
    JobKind.REPOSITORY_IMPORT,
    JobKind.MANIFEST_IMPORT,
)


@audited("orphansDelete", "Job")
async def request_cleanup(tx: Transaction, older_than_minutes: int) -> int:
    require_superadmin(tx, None, "delete orphans")
    if not 0 <= older_than_minutes <= _LONGEST_MINUTES:
        raise invalid("olderThanMinutes", f"olderThanMinutes must be from 0 to {_LONGEST_MINUTES}.")
    arguments = CleanupArguments(minutes=older_than_minutes)
    job_id = await enqueue(tx, JobKind.ORPHANS_DELETE, None, "orphans", arguments)
    concerns(tx, job_id, owner_id=None)
    return job_id


@dataclass(frozen=True, slots=True)
class Candidates:
    """What deleting versions of one repository may leave unused."""

    unit_ids: Collection[int]
    details_ids: Collection[int]
    published: Collection[str]
    """The SHA-256 of each of the repository's published metadata files."""
    uploaded_again: Collection[str]
    """Files that were uploaded again after their units were removed, so are about to be used."""


async def candidates_in(tx: Transaction, repository_id: int) -> Candidates:
    ended = (memberships.c.repository_id == repository_id, memberships.c.removed.is_not(None))
    left_at = (
        select(versions.c.created_at)
        .where(versions.c.repository_id == repository_id)
        .where(versions.c.number >= memberships.c.removed)
        .order_by(versions.c.number)
        .limit(1)
        .scalar_subquery()
    )
    uploaded_again = (
        select(units.c.digest)
        .join_from(memberships, units)
        .where(*ended, FILE_OF_UNIT, units.c.remote_id.is_(None))
        .group_by(units.c.digest, owner_files.c.touched_at)
        .having(owner_files.c.touched_at > func.max(left_at))
    )
    metadata = select(published_files.c.sha256).join(publications)
    return Candidates(
        await tx.scalars(select(memberships.c.unit_id).where(*ended)),
        await tx.scalars(
            select(memberships.c.details_id).where(*ended, memberships.c.details_id + 0 > 0)
        ),
        await tx.scalars(metadata.where(publications.c.repository_id == repository_id)),
        await tx.scalars(uploaded_again),
    )


async def delete_orphans_among(
    tx: Transaction, owner_id: int, candidates: Candidates
) -> CleanupReport:
    """Delete the candidates that nothing uses. The caller has locked the owner.

    The report counts the owner's files, so that it does not reveal whether others have them too.
    """
    digests = await _delete_units(tx, owner_id, among(units.c.id, candidates.unit_ids))
    await delete_unused_details(tx, owner_id, among(details.c.id, candidates.details_ids))
    unwanted = set(digests).difference(candidates.uploaded_again)
    dropped = await _drop_files(tx, owner_id, among(owner_files.c.digest, unwanted))
    tx.follow_ups.append(
        partial(sweep_files, tx.site, among(files.c.sha256, {*dropped, *candidates.published}))
    )
    return CleanupReport(len(digests), len(dropped), sum(dropped.values()))


async def delete_orphans_of(owner_id: int, cutoff: datetime, tx: Transaction) -> int:
    """Delete an owner's orphans from before `cutoff`. Return the number of units deleted."""
    await lock_for_cleanup(tx, owner_id)
    digests = await _delete_units(tx, owner_id, units.c.touched_at < cutoff)
    mine = units.c.owner_id == owner_id
    has_unit = exists().where(mine, units.c.digest == details.c.digest)
    await delete_unused_details(tx, owner_id, (details.c.touched_at < cutoff) | ~has_unit)
    await _drop_files(tx, owner_id, owner_files.c.touched_at < cutoff)
    needed = union(
        select(units.c.remote_id).where(mine, units.c.remote_id.is_not(None)),
        select(earlier_listings.c.remote_id).join(units).where(mine),
    )
    retired = remotes.c.replaced | remotes.c.repository_id.is_(None)
    await tx.delete(remotes, remotes.c.owner_id == owner_id, retired, remotes.c.id.not_in(needed))
    return len(digests)


async def _delete_units(tx: Transaction, owner_id: int, chosen: Condition) -> list[str]:
    """Delete the chosen units that no version holds. Return the digests of those that are files."""
    orphaned = ~exists().where(memberships.c.unit_id == units.c.id)
    deleted = units.delete().where(units.c.owner_id == owner_id, chosen, orphaned)
    rows = await tx.all(deleted.returning(units.c.kind, units.c.digest))
    return [digest for kind, digest in rows if kind in FILE_KINDS]


async def _drop_files(tx: Transaction, owner_id: int, chosen: Condition) -> dict[str, int]:
    """Delete the owner's chosen files that no unit needs. Return their sizes by SHA-256."""
    # A sync's downloads and an import's upload have no unit yet. They wait for the next cleanup.
    under_way = (jobs.c.state.in_(UNFINISHED), jobs.c.kind.in_(_KINDS_WITH_LOOSE_FILES))
    if await tx.count(jobs, *under_way, jobs.c.owner_id == owner_id):
        return {}
    needed = exists().where(units.c.owner_id == owner_id, units.c.digest == CLEAR_DIGEST)
    dropped = owner_files.delete().where(owner_files.c.owner_id == owner_id, chosen, ~needed)
    return await tx.pairs(dropped.returning(owner_files.c.sha256, owner_files.c.size))
