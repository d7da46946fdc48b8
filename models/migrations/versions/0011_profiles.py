"""Profiles: what is installed on consumers."""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "profiles",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("fingerprint", KEY, nullable=False),
        sa.Column("streams", sa.Text(), nullable=False),
        _part_of("profiles", "owner_id", "owners"),
        sa.PrimaryKeyConstraint("id", name="profiles_pk"),
        sa.UniqueConstraint("owner_id", "fingerprint", name="profiles_owner_id_fingerprint_uq"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "profile_packages",
        sa.Column("profile_id", ID, nullable=False),
        sa.Column("series", KEY, nullable=False),
        sa.Column("name", KEY, nullable=False),
        sa.Column("version", sa.Text(), nullable=False),
        sa.Column("arch", sa.Text(), nullable=False),
        sa.Column("sort_key", sa.LargeBinary(), nullable=False),
        _part_of("profile_packages", "profile_id", "profiles"),
        sa.PrimaryKeyConstraint("profile_id", "series", name="profile_packages_pk"),
    )
    op.create_table(
        "profile_distributions",
        sa.Column("profile_id", ID, nullable=False),
        sa.Column("owner_key", KEY, nullable=False),
        sa.Column("base_path", KEY, nullable=False),
        _part_of("profile_distributions", "profile_id", "profiles"),
        sa.PrimaryKeyConstraint(
            "profile_id", "owner_key", "base_path", name="profile_distributions_pk"
        ),
    )
    op.create_table(
        "consumer_profiles",
        sa.Column("consumer_id", ID, nullable=False, autoincrement=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("profile_id", ID, nullable=False),
        sa.Column("profiled_at", sa.DateTime(timezone=True), nullable=False),
        _part_of("consumer_profiles", "consumer_id", "consumers"),
        _part_of("consumer_profiles", "profile_id", "profiles"),
        sa.PrimaryKeyConstraint("consumer_id", name="consumer_profiles_pk"),
    )
    op.create_index("consumer_profiles_profile_id_ix", "consumer_profiles", ["profile_id"])


def _part_of(table: str, column: str, whole: str) -> sa.Constraint:
    name = f"{table}_{column}_fk"
    return sa.ForeignKeyConstraint([column], [f"{whole}.id"], name=name, ondelete="CASCADE")
