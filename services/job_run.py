"""One attempt at a job, as its handler sees it."""

from collections.abc import Awaitable, Callable
from dataclasses import asdict
from typing import Any

from models.base import now
from models.job import Job, JobState
from models.job_arguments import JobArguments
from models.token import OPERATOR
from services.audit import record_event
from services.job import update_claimed
from services.site import Site, Transaction

Progress = Callable[[str, int, int | None], None]
"""Takes a step, how many of its items are done, and how many there are if that is known."""

_MOST_WARNINGS = 100


class ClaimLost(Exception):
    """The job was cancelled, or has gone to another process."""


class JobRun:
    def __init__(self, site: Site, job: Job) -> None:
        self.site = site
        self.job = job
        self.progress: dict[str, Any] | None = None
        self.warnings: list[str] = []
        self.abandoned = False

    def arguments[A: JobArguments](self, kind: type[A]) -> A:
        return kind(**self.job.arguments)

    def report(self, step: str, done: int = 0, total: int | None = None) -> None:
        """Note progress, which the next heartbeat stores. It is cheap, and safe in a thread."""
        if self.abandoned:
            # A thread cannot be cancelled, so its next report stops it.
            raise ClaimLost
        self.progress = {"step": step, "done": done, "total": total}

    async def finish(self, work: Callable[[Transaction], Awaitable[Any]]) -> None:
        """Make the job's change and record its report in one transaction, so it counts once."""
        earlier_warnings = len(self.warnings)

        async def work_and_end(tx: Transaction) -> None:
            del self.warnings[earlier_warnings:]
            async with tx.rehearsal(undo=self.job.dry_run):
                report = await work(tx)
            if self.progress and self.progress["total"] is not None:
                self.progress = self.progress | {"done": self.progress["total"]}
            await self.end(tx, JobState.SUCCEEDED, result=asdict(report))
            if not self.job.dry_run:
                what = {
                    "object_type": "Job",
                    "object_id": self.job.id,
                    "object_name": self.job.kind,
                }
                await record_event(
                    tx, self.job.owner_id, self.job.requested_by, action="jobSucceeded", **what
                )

        await self.site.transact(OPERATOR, work_and_end)

    async def finish_with(self, report: Any) -> None:
        """End a job that has nothing left to write."""

        async def reported(_: Transaction) -> Any:
            return report

        await self.finish(reported)

    async def end(self, tx: Transaction, state: JobState, **outcome: Any) -> None:
        warnings = self.warnings[:_MOST_WARNINGS]
        if omitted := len(self.warnings) - len(warnings):
            warnings.append(f"There are {omitted:,} more warnings.")
        values = {"state": state, "finished_at": now(), "progress": self.progress}
        if not await update_claimed(tx, self.job, **values, warnings=warnings, **outcome):
            raise ClaimLost
