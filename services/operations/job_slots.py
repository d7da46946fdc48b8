"""Which job a process starts next, so that no tenant takes every slot.

A tenant is a whole tree of owners. A job counts for its owner's tree, whoever asked for it.
"""

from collections import Counter
from collections.abc import Iterable

from services.job import JobTurn
from services.operations.job_runner import JOBS_AT_ONCE

SHARED_SLOTS = 2 * JOBS_AT_ONCE
SLOTS = 4 * JOBS_AT_ONCE
"""The slots beyond the shared ones are kept for tenants that have no job running."""


def next_to_start(waiting: Iterable[JobTurn], running: Iterable[JobTurn]) -> JobTurn | None:
    """The oldest job of the tenant that runs the fewest, if there is a slot for it."""
    taken = Counter(one.tree_id for one in running)
    first = min(waiting, key=lambda one: (taken[one.tree_id], one.id), default=None)
    if first is None or taken[first.tree_id] >= JOBS_AT_ONCE:
        return None
    return first if taken.total() < (SHARED_SLOTS if taken[first.tree_id] else SLOTS) else None
