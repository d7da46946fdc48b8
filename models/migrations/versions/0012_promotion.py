"""Environments in a line, their distributions, and what the last promotion replaced."""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    id_type = ID.compile(op.get_bind().dialect)
    for table, column in (("environments", "prior_id"), ("distributions", "environment_id")):
        # In SQL, because Alembic would copy the whole table to give it a foreign key on SQLite.
        op.execute(
            f"ALTER TABLE {table} ADD COLUMN {column} {id_type} "
            f"CONSTRAINT {table}_{column}_fk REFERENCES environments (id)"
        )
        op.create_index(f"{table}_{column}_ix", table, [column])
    op.create_table(
        "promoted",
        sa.Column("distribution_id", ID, nullable=False, autoincrement=False),
        sa.Column("replaced_id", ID),
        sa.Column("added_content_key", KEY),
        sa.ForeignKeyConstraint(
            ["distribution_id"],
            ["distributions.id"],
            name="promoted_distribution_id_fk",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(
            ["replaced_id"], ["publications.id"], name="promoted_replaced_id_fk"
        ),
        sa.PrimaryKeyConstraint("distribution_id", name="promoted_pk"),
    )
    op.create_index("promoted_replaced_id_ix", "promoted", ["replaced_id"])
