"""An INSERT of many rows in the driver's own terms.

SQLAlchemy's handling of each value would cost more than the database takes to store it.
"""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

from sqlalchemy import Dialect, LargeBinary, Table


def binary_insert(
    dialect: Dialect,
    table: Table,
    same: Mapping[str, Any],
    names: Sequence[str],
    rows: Sequence[Sequence[Any]],
) -> tuple[str, tuple[Any, ...]]:
    """The SQL and its values. The rows hold only text and bytes, and all get those in `same`."""
    constants = []
    for name, value in same.items():
        convert = table.c[name].type.dialect_impl(dialect).bind_processor(dialect)
        constants.append(convert(value) if convert else value)
    insert = f"INSERT INTO {table.name} ({', '.join([*same, *names])})"
    if dialect.name == "sqlite":
        # Without a WHERE, SQLite would take an ON CONFLICT for part of a join.
        values = ", ".join([f"({', '.join('?' * len(names))})"] * len(rows))
        sql = f"{insert} SELECT {'?, ' * len(same)}* FROM (VALUES {values}) WHERE true"
        return sql, (*constants, *chain.from_iterable(rows))
    arrays = ", ".join(
        f"${at}::{'bytea' if isinstance(table.c[name].type, LargeBinary) else 'text'}[]"
        for at, name in enumerate(names, len(same) + 1)
    )
    places = "".join(f"${at + 1}, " for at in range(len(same)))
    return f"{insert} SELECT {places}* FROM unnest({arrays})", (
        *constants,
        *zip(*rows, strict=True),
    )
