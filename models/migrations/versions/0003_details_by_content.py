"""Details are addressed by their content, and each version says which it holds.

Until now a unit had the details of whichever upstream listed it first. Those become the details of
every version that holds it, so each publishes what it did before.
"""

import hashlib
import json
import zlib
from typing import Any

import sqlalchemy as sa
from alembic import op

from formats.registry import FORMATS

revision = "0003"
down_revision = "0002"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
MOMENT = sa.DateTime(timezone=True)

_NEXT_UNITS = sa.text(
    """SELECT id, kind, path, digest, facts, document, filelists, other
    FROM unit_details JOIN units ON id = unit_id
    WHERE unit_id > :after ORDER BY unit_id LIMIT 500"""
)


def upgrade() -> None:
    _create_tables()
    prints = op.create_table(
        "fingerprints",
        sa.Column("unit_id", ID, primary_key=True, autoincrement=False),
        sa.Column("fingerprint", KEY, nullable=False),
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("version", sa.Text()),
        sa.Column("series", KEY),
        sa.Column("sort_key", sa.LargeBinary()),
    )
    connection, after = op.get_bind(), 0
    while rows := connection.execute(_NEXT_UNITS, {"after": after}).all():
        values = [
            {"unit_id": row.id, "fingerprint": _fingerprint(row), "key": _key(row)} | _package(row)
            for row in rows
        ]
        connection.execute(prints.insert(), values)
        after = rows[-1].id
    op.execute(
        """INSERT INTO details (owner_id, digest, fingerprint, touched_at, format, key,
            name, arch, version, series, sort_key, facts, document, filelists, other)
        SELECT owner_id, digest, fingerprint, touched_at, 'RPM', key,
            name, arch, version, series, sort_key, facts, document, filelists, other
        FROM fingerprints JOIN unit_details USING (unit_id) JOIN units ON id = unit_id
        WHERE unit_id > 0 ORDER BY unit_id ON CONFLICT DO NOTHING"""
    )
    op.execute(
        """UPDATE memberships SET details_id = (
            SELECT details.id FROM fingerprints
            JOIN units ON units.id = fingerprints.unit_id
            JOIN details ON details.owner_id = units.owner_id AND details.digest = units.digest
                AND details.fingerprint = fingerprints.fingerprint
            WHERE fingerprints.unit_id = memberships.unit_id
        ) WHERE repository_id IN (SELECT id FROM repositories WHERE format = 'RPM')"""
    )
    # The next sync must read its upstream again, to correct what the earlier ones passed over.
    op.execute("UPDATE repositories SET last_sync = NULL WHERE format = 'RPM'")
    op.drop_table("fingerprints")
    op.drop_table("unit_details")


def _create_tables() -> None:
    op.create_table(
        "details",
        sa.Column("id", ID, nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("digest", KEY, nullable=False),
        sa.Column("fingerprint", KEY, nullable=False),
        sa.Column("touched_at", MOMENT, nullable=False),
        sa.Column("format", sa.Text(), nullable=False),
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("name", sa.Text()),
        sa.Column("arch", sa.Text()),
        sa.Column("version", sa.Text()),
        sa.Column("series", KEY),
        sa.Column("sort_key", sa.LargeBinary()),
        sa.Column("facts", sa.Text(), nullable=False),
        sa.Column("document", sa.LargeBinary(), nullable=False),
        sa.Column("filelists", sa.LargeBinary()),
        sa.Column("other", sa.LargeBinary()),
        sa.ForeignKeyConstraint(
            ["owner_id"], ["owners.id"], name="details_owner_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="details_pk"),
        sa.UniqueConstraint(
            "owner_id", "digest", "fingerprint", name="details_owner_id_digest_fingerprint_uq"
        ),
        sqlite_autoincrement=True,
    )
    op.create_index(
        "details_owner_id_series_sort_key_ix", "details", ["owner_id", "series", "sort_key"]
    )
    # In SQL, because Alembic would copy the whole table to give it a foreign key on SQLite.
    id_type = ID.compile(op.get_bind().dialect)
    op.execute(
        f"ALTER TABLE memberships ADD COLUMN details_id {id_type} "
        "CONSTRAINT memberships_details_id_fk REFERENCES details (id)"
    )
    has_details = sa.text("details_id IS NOT NULL")
    op.create_index(
        "memberships_details_id_ix",
        "memberships",
        ["details_id"],
        sqlite_where=has_details,
        postgresql_where=has_details,
    )
    op.create_table(
        "earlier_listings",
        sa.Column("unit_id", ID, nullable=False),
        sa.Column("remote_id", ID, nullable=False),
        sa.Column("reference", sa.Text()),
        sa.ForeignKeyConstraint(
            ["unit_id"], ["units.id"], name="earlier_listings_unit_id_fk", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("unit_id", "remote_id", name="earlier_listings_pk"),
    )


def _fingerprint(row: Any) -> str:
    packed = (row.document, row.filelists, row.other)
    hashes = (hashlib.sha256(zlib.decompress(one)).hexdigest() if one else "" for one in packed)
    return hashlib.sha256(" ".join(hashes).encode()).hexdigest()


def _key(row: Any) -> str:
    if row.kind == 0:
        return "{name}-{epoch}:{version}-{release}.{arch}".format_map(json.loads(row.facts))
    # A record whose id was taken had the start of its digest before it.
    return str(row.path.removeprefix(f"{row.digest.partition(':')[2][:12]}/"))


def _package(row: Any) -> dict[str, Any]:
    if row.kind != 0:
        return {"version": None, "series": None, "sort_key": None}
    facts = json.loads(row.facts)
    version = "{epoch}:{version}".format_map(facts) + (facts["release"] and f"-{facts['release']}")
    return {
        "version": version,
        "series": f"{facts['name'][:300]}\x01{facts['arch'][:50]}",
        "sort_key": FORMATS["RPM"].sort_key(version)[:1000],
    }
