"""Indexes for totals over a subtree, and for the search of consumers."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    limited = sa.text("granted IS NOT NULL")
    op.create_index(
        "pools_usage_ix",
        "pools",
        ["owner_id", "end_date", "start_date", "granted", "delegated", "consumed"],
        sqlite_where=limited,
        postgresql_where=limited,
    )
    op.create_index(
        "consumers_search_ix",
        "consumers",
        ["owner_id", "search_text", "id"],
        postgresql_ops={"search_text": 'COLLATE "C"'},
    )
