"""Pools, consumers and products can be sorted: names as they sort, and an index for each order."""

import json
from collections.abc import Callable

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")

_FREE = "(granted - delegated) - consumed"
_INDEXES = {
    "pools": {
        "product_name": "product_sort_name",
        "end_date": "end_date",
        "granted": f"coalesce(granted, {2**63 - 1})",
        "available": f"coalesce(CASE WHEN ({_FREE} < 0) THEN 0 ELSE {_FREE} END, {2**63 - 1})",
    },
    "consumers": {"name": "sort_name", "created_at": "created_at"},
}


def upgrade() -> None:
    _add_sort_name("consumers", "name", str)
    for table in ("product_instances", "content_set_instances"):
        _add_sort_name(table, "data", lambda data: json.loads(data).get("name", ""))
    op.add_column("pools", sa.Column("product_sort_name", KEY, nullable=False, server_default=""))
    op.execute(
        """UPDATE pools SET product_sort_name = coalesce((
            SELECT sort_name FROM products
            JOIN product_instances ON product_instances.id = products.instance_id
            WHERE products.owner_id = pools.owner_id AND products.key = pools.product_key
        ), '') WHERE id > 0"""
    )
    for table, values in _INDEXES.items():
        for name, value in values.items():
            op.execute(f"CREATE INDEX {table}_by_{name}_ix ON {table} (owner_id, {value}, id)")


def _add_sort_name(name: str, source: str, name_in: Callable[[str], str]) -> None:
    op.add_column(name, sa.Column("sort_name", KEY, nullable=False, server_default=""))
    table = sa.table(
        name, sa.column("id", sa.BigInteger), sa.column(source), sa.column("sort_name")
    )
    batch = sa.select(table.c.id, table.c[source]).order_by(table.c.id).limit(1000)
    update = table.update().where(table.c.id == sa.bindparam("row_id"))
    connection, after = op.get_bind(), 0
    while rows := connection.execute(batch.where(table.c.id > after)).all():
        values = [
            {"row_id": one, "sort_name": name_in(text).casefold()[:200]} for one, text in rows
        ]
        connection.execute(update, values)
        after = rows[-1].id
