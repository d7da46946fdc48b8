"""Rows of a PULP_MANIFEST that a spreadsheet has saved: headers, quotes and other separators."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

_SEPARATORS = ",;\t"
_FILLER = re.compile(r'[,;\t "]*|"?sep=.?"?', re.IGNORECASE)
_HEADINGS = (
    re.compile("(rel|relative)?(file)?(path|name)|file|location"),
    re.compile("(file)?(sha256(sum|hash|checksum|digest)?|(checksum|digest|hash)(sha256)?)"),
    re.compile("(file)?(size|length)((in)?bytes)?|bytes"),
)


class Cells(NamedTuple):
    path: str
    sha256: str
    size: str


class HeaderRow(NamedTuple):
    separator: str
    columns: tuple[int, ...]
    """The positions of the path, the digest and the size."""
    width: int


def is_filler(line: str) -> bool:
    """An empty row, or the `sep=;` that tells Excel the separator."""
    return bool(_FILLER.fullmatch(line))


def read_header(line: str) -> HeaderRow | None:
    for separator in _SEPARATORS:
        names = [re.sub(r"[\W_]", "", cell.lower()) for cell in _split(line, separator)]
        columns = [
            [column for column, name in enumerate(names) if heading.fullmatch(name)]
            for heading in _HEADINGS
        ]
        if all(len(found) == 1 for found in columns):
            return HeaderRow(separator, tuple(found[0] for found in columns), len(names))
    return None


def possible_cells(line: str, header: HeaderRow | None) -> Iterator[Cells]:
    """The ways to split a row, likeliest first. The caller takes the first with a valid digest."""
    if header and len(cells := _split(line, header.separator)) == header.width:
        yield Cells(*(cells[column] for column in header.columns))
    for separator in _SEPARATORS:
        cells = _split(line, separator)
        # A path with a separator has spread over several cells, and the other rows are padded.
        while len(cells) >= 3:
            yield Cells(separator.join(cells[:-2]), *cells[-2:])
            if cells.pop().strip():
                break


def _split(line: str, separator: str) -> list[str]:
    with suppress(csv.Error):
        cells = next(csv.reader([line], delimiter=separator), [])
        # A spreadsheet that expects another separator takes the whole line for one cell.
        return cells[0].split(separator) if len(cells) == 1 else cells
    return []
