"""Hosts that register. Stored activation keys have no secret, and so stay closed to them."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
MOMENT = sa.DateTime(timezone=True)
JSON = sa.JSON(none_as_null=True)


def upgrade() -> None:
    access = sa.Column("content_access", sa.Text(), nullable=False, server_default="ENTITLEMENTS")
    op.add_column("owners", access)
    for table in ("consumers", "activation_keys"):
        op.add_column(table, sa.Column("release", sa.Text()))
        op.add_column(table, sa.Column("content_overrides", JSON))
    op.add_column("consumers", sa.Column("last_check_in", MOMENT))
    op.execute(
        "CREATE INDEX consumers_by_last_check_in_ix ON consumers "
        "(owner_id, coalesce(last_check_in, '9999-12-31 00:00:00.000000'), id)"
    )
    _extend_keys()
    op.create_table(
        "hosts",
        sa.Column("consumer_id", ID, nullable=False, autoincrement=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("identity_serial", sa.BigInteger()),
        sa.Column("identity_ends_at", MOMENT),
        sa.Column("previous_identity_serial", sa.BigInteger()),
        sa.Column("content_serial", sa.BigInteger()),
        sa.Column("content_ends_at", MOMENT),
        sa.Column("content_hash", sa.Text()),
        sa.Column("content_updated_at", MOMENT),
        sa.Column("machine", sa.Text()),
        sa.Column("purpose", JSON),
        sa.Column("sealed_identity", sa.Text()),
        sa.Column("sealed_content", sa.Text()),
        sa.Column("facts", JSON),
        _part_of("hosts", "consumer_id", "consumers"),
        sa.PrimaryKeyConstraint("consumer_id", name="hosts_pk"),
    )


def _extend_keys() -> None:
    op.add_column("activation_keys", sa.Column("secret_hash", KEY))
    op.add_column("activation_keys", sa.Column("max_consumers", sa.Integer()))
    by_name: sa.Column[bool] = sa.Column(
        "registers_by_name", sa.Boolean(), nullable=False, server_default=sa.false()
    )
    op.add_column("activation_keys", by_name)
    # In SQL, because Alembic would copy the whole table to give it a foreign key on SQLite.
    id_type = ID.compile(op.get_bind().dialect)
    op.execute(
        f"ALTER TABLE activation_keys ADD COLUMN environment_id {id_type} "
        "CONSTRAINT activation_keys_environment_id_fk REFERENCES environments (id)"
    )
    for column in ("secret_hash", "environment_id"):
        op.create_index(f"activation_keys_{column}_ix", "activation_keys", [column])
    op.create_table(
        "activations",
        sa.Column("activation_key_id", ID, nullable=False),
        sa.Column("consumer_id", ID, nullable=False),
        _part_of("activations", "activation_key_id", "activation_keys"),
        _part_of("activations", "consumer_id", "consumers"),
        sa.PrimaryKeyConstraint("activation_key_id", "consumer_id", name="activations_pk"),
    )
    op.create_index("activations_consumer_id_ix", "activations", ["consumer_id"])


def _part_of(table: str, column: str, whole: str) -> sa.ForeignKeyConstraint:
    name = f"{table}_{column}_fk"
    return sa.ForeignKeyConstraint([column], [f"{whole}.id"], name=name, ondelete="CASCADE")
