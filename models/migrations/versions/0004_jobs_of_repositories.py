"""A job names its repository, and says when it started.

The jobs that are stored already get their repository from the name of their queue. When they
started was not recorded.
"""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.add_column("jobs", sa.Column("repository_id", ID))
    op.add_column("jobs", sa.Column("started_at", sa.DateTime(timezone=True)))
    op.execute(
        """UPDATE jobs SET repository_id = CAST(replace(queue, 'repository:', '') AS BIGINT)
        WHERE queue LIKE 'repository:%'"""
    )
    op.create_index("jobs_repository_id_id_ix", "jobs", ["repository_id", "id"])
