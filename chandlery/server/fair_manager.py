"""Makes Procrastinate take jobs fairly by tenant. By default it takes the oldest of all."""

from collections.abc import Iterable
from typing import Any

import structlog
from procrastinate.connector import BaseConnector
from procrastinate.exceptions import ConnectorException
from procrastinate.jobs import Job
from procrastinate.manager import JobManager, NotificationCallback

from models.db.postgresql.procrastinate import TAKE, TURNS
from services.job import JobTurn
from services.operations.job_slots import next_to_start

log = structlog.get_logger()


class FairManager(JobManager):
    def __init__(self, connector: BaseConnector) -> None:
        super().__init__(connector)
        self._wake_worker: NotificationCallback | None = None
        self._ended = 0

    async def fetch_job(self, queues: Iterable[str] | None, worker_id: int) -> Job | None:
        while True:
            ended = self._ended
            turns: dict[str, list[JobTurn]] = {"todo": [], "doing": []}
            for row in await self.connector.execute_query_all_async(TURNS, worker_id=worker_id):
                turns[row["status"]].append(JobTurn(row["id"], row["lock"], row["tree_id"]))
            if turn := next_to_start(turns["todo"], turns["doing"]):
                # Another node may have been quicker.
                for row in await self.connector.execute_query_all_async(
                    TAKE, id=turn.id, worker_id=worker_id
                ):
                    return Job.from_row(row)
            elif ended == self._ended:
                return None

    async def update_heartbeat(self, worker_id: int) -> None:
        """One error would end the heartbeats for good, and the worker would go on without them."""
        try:
            await super().update_heartbeat(worker_id)
        except ConnectorException:
            log.warning("the worker's heartbeat did not reach the database")

    async def listen_for_jobs(
        self, *, on_notification: NotificationCallback, queues: Iterable[str] | None = None
    ) -> None:
        self._wake_worker = on_notification
        await super().listen_for_jobs(on_notification=on_notification, queues=queues)

    async def finish_job(self, job: Job, *args: Any, **kwargs: Any) -> None:
        """Wake the worker too. It would sleep until its next poll, though a slot is now free."""
        await super().finish_job(job, *args, **kwargs)
        self._ended += 1
        if self._wake_worker and job.id:
            await self._wake_worker(
                channel=job.queue, notification={"type": "job_inserted", "job_id": job.id}
            )
