"""Procrastinate's side of a job, on PostgreSQL.

Its row only says that a job of ours needs a worker. What became of the job is in our own table.
"""

from typing import Final

from sqlalchemy import Executable, text

TASK = "chandlery.run_job"

_DEFER = text(
    """SELECT procrastinate_defer_jobs_v1(ARRAY[
        ROW('default', :task, 0, :lock, NULL,
            jsonb_build_object('job_id', CAST(:id AS bigint)), NULL)
    ]::procrastinate_job_to_defer_v1[])"""
)

FORGET_ENDED: Executable = text(
    """DELETE FROM procrastinate_jobs WHERE status = 'doing' AND NOT EXISTS (
        SELECT FROM jobs WHERE jobs.id = CAST(args ->> 'job_id' AS bigint)
        AND (finished_at IS NULL OR finished_at > now() - interval '5 seconds')
    )"""
)
"""Deletes Procrastinate's rows for jobs that have ended.

Without it, a worker that lost the database just as its job ended would block the queue for ever.
"""

TURNS: Final = """
    WITH first_in_queue AS (
        SELECT DISTINCT ON (lock) * FROM procrastinate_jobs WHERE status IN ('todo', 'doing')
        ORDER BY lock, status = 'doing' DESC, id
    )
    SELECT DISTINCT ON (tree_id, CASE status WHEN 'doing' THEN first.id END)
        first.id, lock, CAST(status AS text),
        CAST(split_part(lineage, '/', 2) AS bigint) AS tree_id
    FROM first_in_queue AS first
    LEFT JOIN jobs ON jobs.id = CAST(args ->> 'job_id' AS bigint)
    LEFT JOIN owners ON owners.id = jobs.owner_id
    WHERE CASE status
        WHEN 'doing' THEN worker_id = %(worker_id)s
        ELSE scheduled_at IS NULL OR scheduled_at <= now()
    END
    ORDER BY tree_id, CASE status WHEN 'doing' THEN first.id END, first.id
"""
"""The jobs that one worker runs, and for each tree of owners the oldest that could start."""

TAKE: Final = """
    UPDATE procrastinate_jobs SET status = 'doing', worker_id = %(worker_id)s
    WHERE id = %(id)s AND status = 'todo' RETURNING *
"""


def deferral(job_id: int, queue: str) -> Executable:
    """The statement that queues a job. It runs in the transaction that asks for the job."""
    return _DEFER.bindparams(task=TASK, lock=queue, id=job_id)
