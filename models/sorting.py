"""Values that rows sort by. Each is never null, and sorts alike on both databases."""

from typing import Any

from sqlalchemy import Column, ColumnElement, Index, Table, func, literal_column, text

from models.base import Key, Moment, required

SORTED_CHARACTERS = 200
"""Names sort by this many characters, so that they fit a PostgreSQL index entry and a cursor."""
LAST_NUMBER = 2**63 - 1


def sortable(name: str | None) -> str:
    """What a name sorts by. Case is folded here because the databases fold differently."""
    return (name or "").casefold()[:SORTED_CHARACTERS]


def sort_name(name: str = "sort_name") -> Column[str]:
    """Declare a column that holds the result of `sortable`."""
    return required(name, Key, server_default=text("''"))


def nulls_last(value: ColumnElement[Any]) -> ColumnElement[Any]:
    """Replace null in a number or a time with the largest value, so that it sorts last."""
    # A literal, not a parameter: an index is used only for exactly the expression that it has.
    last = "'9999-12-31 00:00:00.000000'" if isinstance(value.type, Moment) else str(LAST_NUMBER)
    return func.coalesce(value, literal_column(last), type_=value.type)


def index_for_sorting(table: Table, **values: ColumnElement[Any]) -> None:
    """Declare an index on (owner, value, id) for each value that the table is sorted by."""
    for name, value in values.items():
        Index(f"{table.name}_by_{name}_ix", table.c.owner_id, value, table.c.id)
