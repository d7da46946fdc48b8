"""A schedule can be paused."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column(
        "schedules", sa.Column("paused", sa.Boolean(), nullable=False, server_default=sa.false())
    )
