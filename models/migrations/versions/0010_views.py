"""Views and filters. Stored advisories and modules are read again, for their facts and terms."""

import json
import zlib
from typing import Any

import sqlalchemy as sa
from alembic import op

from formats.changes import Change
from formats.errors import FormatError
from formats.kinds import UnitKind
from formats.registry import FORMATS

revision = "0010"
down_revision = "0009"

ID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
JSON = sa.JSON(none_as_null=True)

_LONGEST_TEXT = 65_536
_NEXT_RECORDS = sa.text(
    """SELECT id, owner_id, digest, key, facts, document,
        (SELECT kind FROM memberships WHERE details_id = details.id LIMIT 1) AS kind
    FROM details WHERE id > :after AND series IS NULL ORDER BY id LIMIT 200"""
)


def upgrade() -> None:
    op.add_column("repositories", sa.Column("keep_newest", sa.Integer()))
    op.add_column("remotes", sa.Column("include", JSON))
    op.add_column("remotes", sa.Column("exclude", JSON))
    op.add_column("details", sa.Column("component", sa.Text()))
    _create_views()
    # A record that no version holds is stored again when it is needed, and then with its terms.
    op.execute(
        """DELETE FROM details WHERE series IS NULL
        AND NOT EXISTS (SELECT 1 FROM memberships WHERE details_id = details.id)"""
    )
    terms, connection, after = _create_terms(), op.get_bind(), 0
    set_facts = sa.text("UPDATE details SET facts = :facts WHERE id = :id")
    while rows := connection.execute(_NEXT_RECORDS, {"after": after}).all():
        if found := [term for row in rows for term in _terms(row)]:
            connection.execute(terms.insert(), found)
        if errata := [row for row in rows if row.kind == UnitKind.ERRATUM]:
            connection.execute(set_facts, [{"id": row.id, "facts": _facts(row)} for row in errata])
        after = rows[-1].id


def _terms(row: Any) -> list[dict[str, Any]]:
    found = FORMATS["RPM"].terms_of(UnitKind(row.kind), zlib.decompress(row.document))
    return [
        {"details_id": row.id, "position": position, "owner_id": row.owner_id}
        | {"role": int(term.role), "term": term.text[:300], "arch": term.arch}
        | {"version": term.version, "stream": term.stream}
        | {"sort_key": term.sort_key and term.sort_key[:1000]}
        for position, term in enumerate(found)
    ]


def _facts(row: Any) -> str:
    document = zlib.decompress(row.document).decode()
    change = Change(kind=row.kind, path=row.key, digest=row.digest, documents=(document,))
    try:
        description = FORMATS["RPM"].read_change(change, row.digest).description
    except FormatError:
        return str(row.facts)
    assert description
    facts = {
        name: value[:_LONGEST_TEXT] if isinstance(value, str) else value
        for name, value in description.facts.items()
    }
    return json.dumps(facts | json.loads(row.facts), ensure_ascii=False, separators=(",", ":"))


def _part_of(table: str, column: str, whole: str, ondelete: str = "CASCADE") -> sa.Constraint:
    name = f"{table}_{column}_fk"
    return sa.ForeignKeyConstraint([column], [f"{whole}.id"], name=name, ondelete=ondelete)


def _create_terms() -> sa.Table:
    terms = op.create_table(
        "terms",
        sa.Column("details_id", ID, nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("role", sa.SmallInteger(), nullable=False),
        sa.Column("term", KEY, nullable=False),
        sa.Column("arch", sa.Text()),
        sa.Column("version", sa.Text()),
        sa.Column("sort_key", sa.LargeBinary()),
        sa.Column("stream", sa.Text()),
        _part_of("terms", "details_id", "details"),
        sa.PrimaryKeyConstraint("details_id", "position", name="terms_pk"),
    )
    columns = ["owner_id", "role", "term", "sort_key"]
    op.create_index("terms_owner_id_role_term_sort_key_ix", "terms", columns)
    return terms


def _create_views() -> None:
    op.create_table(
        "views",
        sa.Column("repository_id", ID, nullable=False, autoincrement=False),
        sa.Column("owner_id", ID, nullable=False),
        sa.Column("shadow_names", sa.Boolean(), nullable=False, server_default=sa.false()),
        sa.Column("refreshed_number", sa.Integer()),
        _part_of("views", "repository_id", "repositories"),
        sa.PrimaryKeyConstraint("repository_id", name="views_pk"),
    )
    op.create_table(
        "view_sources",
        sa.Column("repository_id", ID, nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("source_id", ID, nullable=False),
        sa.Column("number", sa.Integer()),
        sa.Column("include", JSON),
        sa.Column("exclude", JSON),
        sa.Column("used_version_id", ID),
        _part_of("view_sources", "repository_id", "repositories"),
        _part_of("view_sources", "source_id", "repositories"),
        _part_of("view_sources", "used_version_id", "versions", "SET NULL"),
        sa.PrimaryKeyConstraint("repository_id", "position", name="view_sources_pk"),
    )
    op.create_table(
        "version_sources",
        sa.Column("version_id", ID, nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("source_version_id", ID, nullable=False),
        _part_of("version_sources", "version_id", "versions"),
        _part_of("version_sources", "source_version_id", "versions"),
        sa.PrimaryKeyConstraint("version_id", "position", name="version_sources_pk"),
    )
    for table, column in (
        ("view_sources", "source_id"),
        ("view_sources", "used_version_id"),
        ("version_sources", "source_version_id"),
    ):
        op.create_index(f"{table}_{column}_ix", table, [column])
