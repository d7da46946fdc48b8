"""Covering indexes for `usage` and `search`, so that neither has to read the tables' wide rows."""

from sqlalchemy import ColumnElement, Index, Text

from models.consumer import consumers
from models.pool import pools
from models.sql import spelled

LIMITED = pools.c.granted.is_not(None)

Index(
    "pools_usage_ix",
    *pools.c["owner_id", "end_date", "start_date", "granted", "delegated", "consumed"],
    sqlite_where=LIMITED,
    postgresql_where=LIMITED,
)

Index(
    "consumers_search_ix",
    *consumers.c["owner_id", "search_text", "id"],
    postgresql_ops={"search_text": 'COLLATE "C"'},
)

_bytewise = spelled("bytewise", Text(), "{}", '{} COLLATE "C"')
CONSUMER_NAMES: ColumnElement[str] = _bytewise(consumers.c.search_text)
"""The search text in its index's collation, so that a prefix match can use the index."""
