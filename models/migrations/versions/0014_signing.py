"""Signing keys, and the files that each distribution has of its own."""

import sqlalchemy as sa
from alembic import op

revision = "0014"
down_revision = "0013"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "signing_keys",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("name", KEY, nullable=False),
        sa.Column("fingerprint", KEY, nullable=False),
        sa.Column("public_key", sa.Text(), nullable=False),
        sa.Column("sealed_secret", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["owner_id"], ["owners.id"], name="signing_keys_owner_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="signing_keys_pk"),
        sa.UniqueConstraint("owner_id", "name", name="signing_keys_owner_id_name_uq"),
        sqlite_autoincrement=True,
    )
    op.create_index("signing_keys_fingerprint_ix", "signing_keys", ["fingerprint"])
    # In SQL, because Alembic would copy the whole table to give it a foreign key on SQLite.
    op.execute(
        f"ALTER TABLE distributions ADD COLUMN signing_key_id {ID.compile(op.get_bind().dialect)} "
        "CONSTRAINT distributions_signing_key_id_fk REFERENCES signing_keys (id)"
    )
    op.create_index("distributions_signing_key_id_ix", "distributions", ["signing_key_id"])
    op.add_column("distributions", sa.Column("dated_at", sa.DateTime(timezone=True)))
    op.create_table(
        "distribution_files",
        sa.Column("distribution_id", ID, nullable=False),
        sa.Column("path", KEY, nullable=False),
        sa.Column("text", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["distribution_id"],
            ["distributions.id"],
            name="distribution_files_distribution_id_fk",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("distribution_id", "path", name="distribution_files_pk"),
    )
