"""Debian's suites."""

import sqlalchemy as sa
from alembic import op

revision = "0013"
down_revision = "0012"


def upgrade() -> None:
    for table in ("repositories", "remotes"):
        op.add_column(table, sa.Column("suite", sa.JSON(none_as_null=True)))
