"""Printing the API's objects as tables or as JSON."""

import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from rich.cells import cell_len

from chandlery.cli.client.documents import Layout
from chandlery.cli.client.transport import Json
from chandlery.cli.kit.terminal import escape_controls, say_all

_TIME = re.compile(r"(\d{4}-\d\d-\d\d)T(\d\d:\d\d):[\d.]+\+00:00")
_NOTHING = "-"


def value_at(value: Any, steps: Sequence[str]) -> Any:
    """The value at a path, or None. A path that passes through a list gives a list of values."""
    if not steps or value is None:
        return value
    if isinstance(value, list):
        return [value_at(item, steps) for item in value]
    step, *rest = steps
    return value_at(value if step[0].isupper() or " " in step else value.get(step), rest)


def print_json(value: object) -> None:
    """Print ASCII only, so that no text in the value can act on a terminal."""
    say_all(json.dumps(value, indent=2).splitlines())


def print_table(layout: Layout, rows: Sequence[Json]) -> None:
    say_all(table_lines(layout, rows))


def table_lines(layout: Layout, rows: Sequence[Json]) -> Iterator[str]:
    columns = [_column(heading, path, rows) for heading, path in layout.columns.items()]
    return ("  ".join(cells).rstrip() for cells in zip(*columns, strict=True))


def print_details(layout: Layout, row: Json) -> None:
    """Print a line for each field that has a value."""
    values = {heading: value_at(row, path.split(".")) for heading, path in layout.fields.items()}
    shown = {heading: _cell(value) for heading, value in values.items() if value not in (None, [])}
    width = max(map(len, shown), default=0)
    say_all(f"{heading:<{width}}  {cell}" for heading, cell in shown.items())


def _column(heading: str, path: str, rows: Sequence[Json]) -> list[str]:
    values = [value_at(row, path.split(".")) for row in rows]
    cells = [heading.upper(), *map(_cell, values)]
    width = max(map(cell_len, cells))
    if any(type(value) is int for value in values):
        return [cell.rjust(width) for cell in cells]
    return [cell + " " * (width - cell_len(cell)) for cell in cells]


def _cell(value: object) -> str:
    match value:
        case None | []:
            return _NOTHING
        case bool():
            return "yes" if value else "no"
        case list():
            return ", ".join(map(_cell, value))
        case dict():
            return "=".join(map(_cell, value.values()))
        case str() if time := _TIME.fullmatch(value):
            return f"{time[1]} {time[2]}"
    return escape_controls(str(value))
