"""A remote's trusted keys, installer tree and mirrors."""

import sqlalchemy as sa
from alembic import op

revision = "0015"
down_revision = "0014"


def upgrade() -> None:
    for name in ("trusted_keys", "mirrors"):
        op.add_column("remotes", sa.Column(name, sa.JSON(none_as_null=True)))
    op.add_column(
        "remotes",
        sa.Column("installer_tree", sa.Boolean, nullable=False, server_default=sa.false()),
    )
