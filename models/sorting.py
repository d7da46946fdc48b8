"""Values that rows sort by. Each is never null, and sorts alike on both databases."""

from typing import Any

from sqlalchemy import Column, ColumnElement, Index, Table, func, literal_column, text

from models.base import Key, Moment, required

SORTED_CHARACTERS = 200
"""Few enough for an index entry of PostgreSQL, and for a cursor."""
LAST_NUMBER = 2**63 - 1


def sortable(name: str | None) -> str:
    """What a name sorts by. Case is folded here because the databases fold differently."""
    return (name or "").casefold()[:SORTED_CHARACTERS]


def sort_name(name: str = "sort_name") -> Column[str]:
    """A column for what `sortable` answers."""
    return required(name, Key, server_default=text("''"))


def nulls_last(value: ColumnElement[Any]) -> ColumnElement[Any]:
    """A number or a time, where null is above all others."""
    # No parameter: an index serves only the very expression that it was made for.
    last = "'9999-12-31 00:00:00.000000'" if isinstance(value.type, Moment) else str(LAST_NUMBER)
    return func.coalesce(value, literal_column(last), type_=value.type)


def index_for_sorting(table: Table, **values: ColumnElement[Any]) -> None:
    for name, value in values.items():
        Index(f"{table.name}_by_{name}_ix", table.c.owner_id, value, table.c.id)
