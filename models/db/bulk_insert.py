"""The statements behind `Connection.insert_many` and `Connection.insert_new`."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import chain
from typing import Any

from sqlalchemy import (
    ARRAY,
    Column,
    Dialect,
    Executable,
    Integer,
    LargeBinary,
    Table,
    bindparam,
    func,
    select,
    true,
)
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.ext.asyncio import AsyncConnection

from models.sql import given_rows

Rows = Sequence[Sequence[Any]]

_MOST_SQLITE_ROWS = 256


def upsert(
    dialect: str,
    table: Table,
    names: Sequence[str],
    rows: Rows,
    unique: Sequence[str],
    overwrite: Sequence[str],
) -> tuple[Executable, list[dict[str, Any]] | None]:
    """The statement of `insert_many`, and on SQLite its parameters for each row."""
    statement: postgresql.Insert | sqlite.Insert
    parameters = None
    if dialect == "postgresql":
        arrays = [
            func.unnest(bindparam(None, values, ARRAY(table.c[name].type, dimensions=1)))
            for name, values in zip(names, zip(*rows, strict=True), strict=True)
        ]
        statement = postgresql.insert(table).from_select(names, select(*arrays))
    else:
        statement = sqlite.insert(table)
        parameters = [dict(zip(names, row, strict=True)) for row in rows]
    if overwrite:
        changes = {name: statement.excluded[name] for name in overwrite}
        statement = statement.on_conflict_do_update(index_elements=unique, set_=changes)
    elif unique:
        statement = statement.on_conflict_do_nothing(index_elements=unique)
    return statement, parameters


async def insert_new_rows(
    connection: AsyncConnection,
    table: Table,
    same: Mapping[str, Any],
    names: Sequence[str],
    rows: Rows,
    returning: Sequence[str],
) -> Sequence[Any]:
    """Send the rows as one JSON value, which is cheapest, unless they hold bytes."""
    dialect = connection.dialect
    if not any(isinstance(table.c[name].type, LargeBinary) for name in names):
        statement = _json_insert(dialect.name, table, tuple(same), tuple(names), tuple(returning))
        values = {f"same_{name}": value for name, value in same.items()}
        result = await connection.execute(statement, {"rows": rows, **values})
        return result.all() if returning else ()
    ending = " ON CONFLICT DO NOTHING"
    if returning:
        ending += f" RETURNING {', '.join(returning)}"
    added: list[Any] = []
    for sql, arguments in _binary_inserts(dialect, table, same, names, rows):
        result = await connection.exec_driver_sql(sql + ending, arguments)
        if returning:
            added += result.all()
    return added


@cache
def _json_insert(
    dialect: str,
    table: Table,
    same: tuple[str, ...],
    names: tuple[str, ...],
    returning: tuple[str, ...],
) -> Executable:
    kinds = {name: int if isinstance(table.c[name].type, Integer) else str for name in names}
    given = given_rows(None, **kinds)
    constants = (bindparam(f"same_{name}", type_=table.c[name].type) for name in same)
    # Without a WHERE, SQLite would take the ON CONFLICT for part of a join.
    source = select(*constants, *(given.c[name] for name in names)).where(true())
    insert = postgresql.insert(table) if dialect == "postgresql" else sqlite.insert(table)
    statement = insert.from_select([*same, *names], source).on_conflict_do_nothing()
    return statement.returning(*(table.c[name] for name in returning)) if returning else statement


def _binary_inserts(
    dialect: Dialect, table: Table, same: Mapping[str, Any], names: Sequence[str], rows: Rows
) -> Iterator[tuple[str, tuple[Any, ...]]]:
    """The driver's SQL and arguments, for rows that hold bytes."""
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
    else:
        arrays = ", ".join(
            f"${at}::{_postgresql_type(table.c[name])}[]"
            for at, name in enumerate(names, len(same) + 1)
        )
        places = "".join(f"${at + 1}, " for at in range(len(same)))
        sql = f"{insert} SELECT {places}* FROM unnest({arrays})"
        yield sql, (*constants, *zip(*rows, strict=True))


def _postgresql_type(column: Column[Any]) -> str:
    if isinstance(column.type, LargeBinary):
        return "bytea"
    return "bigint" if isinstance(column.type, Integer) else "text"


def _in_powers_of_two(rows: Rows) -> Iterator[Rows]:
    """Split rows into batches of few different sizes.

    Each size is another statement, which the driver caches together with its last values.
    """
    while rows:
        size = min(2 ** (len(rows).bit_length() - 1), _MOST_SQLITE_ROWS)
        yield rows[:size]
        rows = rows[size:]
