"""Drawing owners and pools, a line for each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rich.cells import cell_len, set_cell_size
from rich.text import Text

from chandlery.cli.kit.terminal import escape_controls

_BAR_CELLS = 16
_PARTS = ("used", "delegated", "free")
_COLOURS = ("yellow", "cyan", "green")
_GAP = "  "
_TO_ASCII = str.maketrans("█▒·├└│─", "#=.+`|-")
_FILLS = "█▒·"
"""The parts differ in shape, so that a bar reads without colour."""


@dataclass(frozen=True, slots=True)
class PoolUsage:
    product_id: str
    product_name: str
    state: str
    consumed: int
    delegated: int
    available: int | None
    """None if the pool is unlimited."""
    shortfall: int


@dataclass(slots=True)
class Branch:
    """An owner, with its pools and its sub-owners."""

    key: str
    display_name: str
    pools: list[PoolUsage] = field(default_factory=list)
    children: list[Branch] = field(default_factory=list)


class _Row(NamedTuple):
    guide: str
    """The lines of the tree to the left of the key."""
    key: str
    name: str
    pool: PoolUsage | None = None

    def label(self, room: int | None = None) -> Text:
        """The text to the left of the bar. Only the name is shortened to fit `room` cells."""
        label = Text.assemble(
            (self.guide, "dim"), (escape_controls(self.key), "" if self.pool else "bold")
        )
        if self.pool and self.pool.state != "ACTIVE":
            label.append(f" ({self.pool.state.lower()})", "red")
        if self.pool and self.pool.shortfall:
            label.append(f" ({self.pool.shortfall:,} short)", "red")
        name = "" if self.name in ("", self.key) else _GAP + escape_controls(self.name)
        if room is not None and cell_len(name) > (left := room - label.cell_len):
            name = set_cell_size(name, left - 3) + "..." if left > 8 else ""
        return label.append(name, "dim")


def draw(tops: Sequence[Branch], width: int | None, *, ascii_only: bool) -> Iterator[Text]:
    """Yield the lines of the tree. Names are shortened to fit `width`, if that is given."""
    glyphs = _TO_ASCII if ascii_only else {}
    fills = _FILLS.translate(glyphs)
    rows = [
        row._replace(guide=row.guide.translate(glyphs))
        for top in tops
        for row in _rows(top, "", "")
    ]
    headings = [f"{fill} {part}" for fill, part in zip(fills, _PARTS, strict=True)]
    figures = [headings, *(_figures(row.pool) for row in rows if row.pool)]
    widths = [len(_GAP) + max(map(len, column)) for column in zip(*figures, strict=True)]
    room = max((row.label().cell_len for row in rows if row.pool), default=0)
    if width is not None:
        room = max(0, min(room, width - len(_GAP) - _BAR_CELLS - sum(widths)))
    if len(figures) > 1:
        legend = zip(map(str.rjust, headings, widths, strict=True), _COLOURS, strict=True)
        yield Text.assemble(" " * (room + len(_GAP) + _BAR_CELLS), *legend)
    for row in rows:
        if row.pool is None:
            yield row.label(width)
            continue
        label = row.label(room)
        parts = zip(fills, bar_cells(row.pool), _COLOURS, strict=True)
        bar = Text.assemble(*((fill * cells, colour) for fill, cells, colour in parts))
        yield Text.assemble(
            label,
            " " * (room - label.cell_len) + _GAP,
            bar or " " * _BAR_CELLS,
            *map(str.rjust, _figures(row.pool), widths, strict=True),
        )


def bar_cells(pool: PoolUsage) -> list[int]:
    """The widths of the used, delegated and free parts. A part with any units gets a cell."""
    if pool.available is None:
        cells = [min(1, pool.consumed), min(1, pool.delegated), _BAR_CELLS]
    else:
        amounts = (pool.consumed, pool.delegated, pool.available)
        cells = [one and max(1, round(_BAR_CELLS * one / sum(amounts))) for one in amounts]
    if any(cells):
        cells[cells.index(max(cells))] += _BAR_CELLS - sum(cells)
    return cells


def _figures(pool: PoolUsage) -> list[str]:
    free = "unlimited" if pool.available is None else f"{pool.available:,}"
    return [f"{pool.consumed:,}", f"{pool.delegated:,}", free]


def _rows(branch: Branch, guide: str, indent: str) -> Iterator[_Row]:
    yield _Row(guide, branch.key, branch.display_name)
    for pool in branch.pools:
        pool_guide = indent + ("│ " if branch.children else "  ")
        yield _Row(pool_guide, pool.product_id, pool.product_name, pool)
    for child in branch.children:
        fork, below = ("└─ ", "   ") if child is branch.children[-1] else ("├─ ", "│  ")
        yield from _rows(child, indent + fork, indent + below)
