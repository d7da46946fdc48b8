"""The migration: check every owner, and only then write them, parents first."""

from collections.abc import Iterable, Iterator
from functools import partial

from models.db.sqlite.library import sqlite3
from models.errors import ErrorCode, Problem, Refusal, counted, invalid
from models.token import OPERATOR
from services.importers.candlepin.checks import DEPTHS, source_faults
from services.importers.candlepin.copy import Copy
from services.importers.candlepin.reader import PlanReader
from services.importers.candlepin.tally import Tally
from services.importers.clashes import ClashFinder
from services.importers.plan import Plan
from services.importers.writing import write_owners
from services.job_run import Progress
from services.site import Site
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
    _refuse_if_any(ErrorCode.INVALID, list(source_faults(copy, site.limits.max_owner_depth)))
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
        # The plans are built a second time, as all of them together may not fit in memory.
        for plans in _plan_batches(PlanReader(copy, Tally()), to_write):
            await write(site, OPERATOR, partial(write_owners, plans))
            progress("Writing owners", done := done + len(plans), copy.row_counts["cp_owner"])
    return tally


def _parents_first(copy: Copy) -> Iterator[sqlite3.Row]:
    return copy.each(
        f"{DEPTHS} SELECT * FROM cp_owner JOIN depths USING (id) ORDER BY depth, account"
    )


def _plan_batches(reader: PlanReader, rows: Iterable[sqlite3.Row]) -> Iterator[list[Plan]]:
    """A batch ends early once it has many rows, so that large owners do not add up in memory."""
    batch, size = [], 0
    for plan in map(reader.plan, rows):
        batch.append(plan)
        size += plan.size
        if len(batch) == _OWNERS_AT_ONCE or size >= _ROWS_AT_ONCE:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


async def _check_target(site: Site, copy: Copy, tally: Tally, progress: Progress) -> set[str]:
    """Fill the tally, and refuse if anything clashes with this server's data.

    Return the legacy ids of the owners that an earlier run wrote.
    """
    finder = ClashFinder(site)
    for plans in _plan_batches(PlanReader(copy, tally), _parents_first(copy)):
        await finder.check(plans)
        progress("Checking owners", tally.moved["cp_owner"], copy.row_counts["cp_owner"])
    _refuse_if_any(ErrorCode.ALREADY_EXISTS, finder.clashes)
    return finder.already_written


def _refuse_if_any(code: ErrorCode, faults: list[str]) -> None:
    if faults:
        summary = f"Nothing was written. The migration found {counted(len(faults), 'fault')}:"
        raise Refusal(code, None, summary, *(Problem(code, None, f"{one}.") for one in faults))
