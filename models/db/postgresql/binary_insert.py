"""An INSERT of many rows in the driver's own terms.

SQLAlchemy's handling of each value would cost more than the database takes to store it.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

from sqlalchemy import Dialect, LargeBinary, Table

Rows = Sequence[Sequence[Any]]

_MOST_SQLITE_ROWS = 256


def binary_inserts(
    dialect: Dialect, table: Table, same: Mapping[str, Any], names: Sequence[str], rows: Rows
) -> Iterator[tuple[str, tuple[Any, ...]]]:
    """Statements and their values. The rows hold only text and bytes, and all get `same`."""
    constants = []
    for name, value in same.items():
        convert = table.c[name].type.dialect_impl(dialect).bind_processor(dialect)
        constants.append(convert(value) if convert else value)
    insert = f"INSERT INTO {table.name} ({', '.join([*same, *names])})"
    if dialect.name == "sqlite":
        for some in _in_powers_of_two(rows):
            values = ", ".join([f"({', '.join('?' * len(names))})"] * len(some))
            # Without a WHERE, SQLite would take an ON CONFLICT for part of a join.
            sql = f"{insert} SELECT {'?, ' * len(same)}* FROM (VALUES {values}) WHERE true"
            yield sql, (*constants, *chain.from_iterable(some))
    elif rows:
        arrays = ", ".join(
            f"${at}::{'bytea' if isinstance(table.c[name].type, LargeBinary) else 'text'}[]"
            for at, name in enumerate(names, len(same) + 1)
        )
        places = "".join(f"${at + 1}, " for at in range(len(same)))
        sql = f"{insert} SELECT {places}* FROM unnest({arrays})"
        yield sql, (*constants, *zip(*rows, strict=True))


def _in_powers_of_two(rows: Rows) -> Iterator[Rows]:
    """Few sizes, because the driver keeps each distinct statement with its last values."""
    while rows:
        size = min(2 ** (len(rows).bit_length() - 1), _MOST_SQLITE_ROWS)
        yield rows[:size]
        rows = rows[size:]
