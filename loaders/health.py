"""The reads behind the health checks and the metrics."""

from typing import Any

from sqlalchemy import Select, func, literal_column, or_, select

from models.db.database import Database
from models.job import UNFINISHED, jobs

_PING: Select[Any] = select(literal_column("1"))
_UNFINISHED: Any = (
    select(jobs.c.state, func.count())
    .where(or_(*(jobs.c.state == state for state in UNFINISHED)))
    .group_by(jobs.c.state)
)


async def ping(database: Database) -> None:
    await database.fetch(_PING, {})


async def unfinished_jobs(database: Database) -> dict[str, int]:
    """How many jobs are queued, and how many are running."""
    counts = dict(await database.fetch(_UNFINISHED, {}))
    return {state: counts.get(state, 0) for state in UNFINISHED}
