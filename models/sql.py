"""SQL that SQLite and PostgreSQL spell differently.

A list travels as one parameter, so a statement is the same for five keys and for 500,000.
"""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

from sqlalchemy import (
    ARRAY,
    JSON,
    BigInteger,
    BindParameter,
    Boolean,
    ColumnElement,
    FromClause,
    Integer,
    Join,
    Select,
    Subquery,
    Table,
    Text,
    and_,
    bindparam,
    func,
    literal_column,
    select,
    true,
)
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.functions import FunctionElement
from sqlalchemy.types import TypeEngine

Condition = ColumnElement[bool]


def spelled(name: str, type_: TypeEngine[Any], sqlite: str, postgresql: str) -> Any:
    """Define a SQL function by one template per dialect."""
    function = type(name, (FunctionElement,), {"name": name, "type": type_, "inherit_cache": True})

    @compiles(function)
    def spell(element: FunctionElement[Any], compiler: SQLCompiler, **options: Any) -> str:
        template = sqlite if compiler.dialect.name == "sqlite" else postgresql
        return template.format(*(compiler.process(part, **options) for part in element.clauses))

    return function


_among = spelled("among", Boolean(), "({} IN (SELECT value FROM json_each({})))", "({} = ANY({}))")
_find = spelled("find", Integer(), "instr({}, {})", "strpos({}, {})")
_array_items = spelled(
    "array_items",
    JSON(),
    "json_each({}) AS item",
    "jsonb_array_elements(CAST({} AS jsonb)) WITH ORDINALITY AS item(value, key)",
)
_item_position = spelled("item_position", Integer(), "item.key", "item.key - 1")
_item_text = spelled("item_text", Text(), "json_extract(item.value, '$[{}]')", "item.value ->> {}")
_item_number = spelled(
    "item_number",
    BigInteger(),
    "json_extract(item.value, '$[{}]')",
    "CAST(item.value ->> {} AS bigint)",
)


json_member = spelled(
    "json_member", Text(), "(SELECT value FROM json_each({}) WHERE key = {})", "({} ->> {})"
)
"""The text that a JSON object has under a name, or null."""


def _list_of(column: ColumnElement[Any]) -> ARRAY[Any]:
    item = BigInteger() if isinstance(column.type, Integer) else Text()
    return ARRAY(item, dimensions=1).with_variant(JSON(), "sqlite")


def among(column: ColumnElement[Any], values: Iterable[Any]) -> Condition:
    """`column IN values`, for any number of values."""
    given = bindparam(None, list(values), _list_of(column))
    condition: Condition = _among(column, given).as_comparison(1, 2)
    return condition


def among_parameter(column: ColumnElement[Any], name: str) -> Condition:
    """Like `among`, for a list that is passed as the parameter `name` when the statement runs."""
    given = bindparam(name, type_=_list_of(column))
    condition: Condition = _among(column, given).as_comparison(1, 2)
    return condition


def contains(column: ColumnElement[str], part: ColumnElement[str]) -> Condition:
    """Whether `column` contains `part`. Unlike with LIKE, no character is special."""
    condition: Condition = _find(column, part) > 0
    return condition


def starts_with(column: ColumnElement[str], prefix: ColumnElement[str] | str) -> Condition:
    """A prefix match as a range, which an index on a bytewise column can serve."""
    return and_(column >= prefix, column < prefix + "\U0010ffff\U0010ffff")


def given_rows(
    rows: Sequence[Sequence[Any]] | None = None, /, **columns: type[int] | type[str]
) -> Subquery:
    """Tuples as a table, with their `position`. Without `rows`, the parameter `rows` holds them."""
    parameter: BindParameter[Any] = bindparam("rows", rows, JSON(), required=rows is None)
    values = [
        (_item_number if kind is int else _item_text)(literal_column(str(index))).label(name)
        for index, (name, kind) in enumerate(columns.items())
    ]
    return (
        select(_item_position().label("position"), *values)
        .select_from(_array_items(parameter))
        # An OFFSET stops the planners from unpacking the JSON again for every row compared.
        .limit(literal_column(str(2**62)))
        .offset(literal_column("0"))
        .subquery("given")
    )


class _OrderedJoin(Join):
    """A join whose left side SQLite must take as the outer loop.

    SQLite has no statistics here. Left to guess, some versions walk a whole repository and
    compare each of its rows with every given row.
    """

    inherit_cache = True


@compiles(_OrderedJoin, "sqlite")
def _cross_join(join: _OrderedJoin, compiler: SQLCompiler, **options: Any) -> str:
    if linter := options.get("from_linter"):
        linter.edges.update(product(join.left._from_objects, join.right._from_objects))
    left, right = (compiler.process(side, **options) for side in (join.left, join.right))
    assert join.onclause is not None
    condition = compiler.process(join.onclause, **{**options, "asfrom": False})
    return f"{left} {'LEFT' if join.isouter else 'CROSS'} JOIN {right} ON {condition}"


def _in_order(source: FromClause, first: FromClause | None = None) -> FromClause:
    """A join that SQLite runs in this order: `first`, then the tables of `source` as written."""
    if isinstance(source, Join):
        # Keep the join flat: SQLite would materialise a parenthesised one before reading `first`.
        left = _in_order(source.left, first)
        return _OrderedJoin(left, source.right, source.onclause, isouter=source.isouter)
    return source if first is None else _OrderedJoin(first, source, true())


def rows_for_each(
    dialect: str,
    given: Subquery,
    *,
    table: Table,
    source: FromClause,
    columns: Sequence[ColumnElement[Any]],
    where: Condition,
    order: Sequence[ColumnElement[Any]] = (),
    limit: BindParameter[int] | None = None,
) -> Select[Any]:
    """For each given row: its position, beside the first `limit` rows of `source` that match.

    Each given row costs one short index scan. A window function would read all of its matches.
    `source` is `table`, or a join that starts with it and has one row for each of its rows.
    """
    if dialect == "postgresql":
        labelled = [column.label(f"c{index}") for index, column in enumerate(columns)]
        matches = select(*labelled).select_from(source).where(where).order_by(*order)
        # The OFFSET keeps this an index probe, whatever the statistics say of the table's size.
        found = matches.limit(limit).offset(literal_column("0")).correlate(given).lateral("found")
        return select(given.c.position, found).select_from(given.join(found, true()))
    if limit is not None:
        # SQLite has no LATERAL, but a correlated subquery can pick the rows.
        row_id: ColumnElement[int] = literal_column(f"{table.name}.rowid")
        picked = select(row_id).select_from(_in_order(source)).where(where).order_by(*order)
        where = row_id.in_(picked.limit(limit).correlate(given))
    return select(given.c.position, *columns).select_from(_in_order(source, given)).where(where)


def count_for_each(given: Subquery, source: FromClause, where: Condition) -> Select[Any]:
    """For each given row: its position, and how many rows of `source` match."""
    matches = select(func.count()).select_from(_in_order(source)).where(where).correlate(given)
    return select(given.c.position, matches.scalar_subquery())
