"""The migration: check every owner, and only then write them, parents first."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial

from sqlalchemy import select

from models.candlepin import migrated_owners
from models.consumer import consumers
from models.db.sqlite.library import sqlite3
from models.errors import ErrorCode, Problem, Refusal, counted, invalid, quoted
from models.manifest import manifests
from models.owner import owners
from models.sql import among
from models.token import OPERATOR
from services.importers.candlepin.checks import DEPTHS, source_faults
from services.importers.candlepin.copy import Copy
from services.importers.candlepin.mapping import Mapper, Plan
from services.importers.candlepin.tally import Tally
from services.importers.candlepin.writing import write_owners
from services.job_attempt import Progress
from services.site import Site, Transaction
from services.writes import write

_OWNERS_AT_ONCE = 100
_ROWS_AT_ONCE = 20_000


async def migrate(site: Site, copy: Copy, progress: Progress, *, dry_run: bool = False) -> Tally:
    """Each owner is written whole or not at all, and one that is there already is skipped."""
    if not copy.has_products and copy.row_counts["cp_pool"]:
        raise invalid(
            None, "The source's product tables are empty. Give a catalogue with --products."
        )
    progress("Checking the source", 0, None)
    _refuse(ErrorCode.INVALID, list(source_faults(copy, site.limits.max_owner_depth)))
    tally = Tally()
    done_before = await _check_target(site, copy, tally, progress)
    tally.owners_done_before = len(done_before)
    tally.left_behind = {
        table: rows - tally.moved[table]
        for table, rows in copy.row_counts.items()
        if rows > tally.moved[table]
    }
    if not dry_run:
        to_write = (owner for owner in _parents_first(copy) if owner["id"] not in done_before)
        done = len(done_before)
        for plans in _planned(Mapper(copy, Tally()), to_write):
            await write(site, OPERATOR, partial(write_owners, plans))
            progress("Writing owners", done := done + len(plans), copy.row_counts["cp_owner"])
    return tally


def _parents_first(copy: Copy) -> Iterator[sqlite3.Row]:
    return copy.each(
        f"{DEPTHS} SELECT * FROM cp_owner JOIN depths USING (id) ORDER BY depth, account"
    )


def _planned(mapper: Mapper, rows: Iterable[sqlite3.Row]) -> Iterator[list[Plan]]:
    """Large owners come fewer at a time, so that memory follows the largest alone."""
    batch, size = [], 0
    for plan in map(mapper.plan, rows):
        batch.append(plan)
        size += plan.size
        if len(batch) == _OWNERS_AT_ONCE or size >= _ROWS_AT_ONCE:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


async def _check_target(site: Site, copy: Copy, tally: Tally, progress: Progress) -> set[str]:
    """Refuse all that this server has already. Answer with the owners that an earlier run wrote."""
    done_before: set[str] = set()
    clashes: list[str] = []
    distributors: Counter[str] = Counter()
    for plans in _planned(Mapper(copy, tally), _parents_first(copy)):
        written, found = await site.transact(OPERATOR, partial(_clashes, plans))
        done_before |= written
        clashes += found
        distributors.update(plan.manifest["distributor_uuid"] for plan in plans if plan.manifest)
        progress("Checking owners", tally.moved["cp_owner"], copy.row_counts["cp_owner"])
    shared = (uuid for uuid, holders in distributors.items() if holders > 1)
    clashes += [
        f"Several owners hold the manifest of the distributor {quoted(one)}" for one in shared
    ]
    _refuse(ErrorCode.ALREADY_EXISTS, clashes)
    return done_before


async def _clashes(plans: list[Plan], tx: Transaction) -> tuple[set[str], list[str]]:
    legacy_ids = {plan.owner["account"]: plan.owner["id"] for plan in plans}
    present = select(owners.c.key, migrated_owners.c.legacy_id).outerjoin(migrated_owners)
    here = await tx.pairs(present.where(among(owners.c.key, legacy_ids)))
    written = {legacy_id for key, legacy_id in here.items() if legacy_id == legacy_ids[key]}
    found = [
        f"The owner key {quoted(key)} exists already"
        for key in here
        if legacy_ids[key] not in written
    ]
    new = [plan for plan in plans if plan.owner["id"] not in written]
    for column, values, what in (
        (consumers.c.uuid, [row["uuid"] for plan in new for row, _ in plan.consumers], "consumer"),
        (
            manifests.c.distributor_uuid,
            [plan.manifest["distributor_uuid"] for plan in new if plan.manifest],
            "manifest of the distributor",
        ),
    ):
        taken = await tx.scalars(select(column).where(among(column, values)))
        found += [f"The {what} {quoted(one)} is on this server already" for one in taken]
    return written, found


def _refuse(code: ErrorCode, faults: list[str]) -> None:
    if faults:
        summary = f"Nothing was written. The migration found {counted(len(faults), 'fault')}:"
        raise Refusal(code, None, summary, *(Problem(code, None, f"{one}.") for one in faults))
