"""Pages by key: a cursor names the last row seen, so pages neither skip nor repeat."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

import orjson

from models.errors import invalid, quoted
from models.limits import Limits

SortKey = int | str | tuple[int | str | datetime, int]
"""A row's place in an order: a unique value, or else a value together with the row's id."""

DEFAULT_SIZE = 50


@dataclass(frozen=True, slots=True)
class Order:
    """How a listing sorts. Its cursors are good for any listing with an equal order."""

    name: str
    type: type
    descending: bool = False

    def cursor(self, key: SortKey) -> str:
        return base64.urlsafe_b64encode(orjson.dumps([self.name, key])).decode().rstrip("=")

    def key(self, field: str, cursor: str | None) -> Any:
        if cursor is None:
            return None
        try:
            _, written = orjson.loads(base64.urlsafe_b64decode(cursor + "=="))
            key = self._read(written)
        except ValueError, TypeError, OverflowError:
            key = None
        # Decoding skips stray characters, so a damaged cursor shows only when it is encoded again.
        if key is None or self.cursor(key) != cursor:
            message = f"{quoted(cursor)} is not a cursor of this connection, in this order."
            raise invalid(field, message)
        return key

    def _read(self, written: Any) -> SortKey | None:
        return written if _is_storable(written, self.type) else None


@dataclass(frozen=True, slots=True)
class SortedOrder(Order):
    """An order by a value of `type` that need not be unique, and then by id."""

    def _read(self, written: Any) -> SortKey | None:
        value, row_id = written
        if self.type is datetime:
            value = datetime.fromisoformat(value).astimezone(UTC)
        storable = _is_storable(value, self.type) and _is_storable(row_id, int)
        return (value, row_id) if storable else None


def _is_storable(value: Any, expected: type) -> bool:
    in_range = 0 <= value < 2**63 if type(value) is int else "\0" not in str(value)
    return type(value) is expected and in_range


@dataclass(frozen=True, slots=True)
class Window:
    """Which rows of a listing are asked for."""

    size: int = DEFAULT_SIZE
    after: SortKey | None = None
    before: SortKey | None = None
    from_end: bool = False
    row_cost: int = 1
    """How many objects each row is certain to put into the response."""

    @classmethod
    def parse(
        cls,
        order: Order,
        limits: Limits,
        first: int | None = None,
        after: str | None = None,
        last: int | None = None,
        before: str | None = None,
        *,
        row_cost: int = 1,
    ) -> Window:
        if first is not None and last is not None:
            raise invalid("last", "Give first or last, not both.")
        field, size = ("first", first) if last is None else ("last", last)
        if size is None:
            size = min(DEFAULT_SIZE, limits.max_page_size)
        if size < 0:
            raise invalid(field, f"{field} must be at least 0, not {size}.")
        if size > limits.max_page_size:
            raise limits.exceeded("max_page_size", field, f"A page of {size} is too large")
        from_end = last is not None or (first is None and after is None and before is not None)
        bounds = order.key("after", after), order.key("before", before)
        return cls(size, *bounds, from_end, row_cost)


@dataclass(slots=True)
class Page[R]:
    order: Order
    keys: Sequence[SortKey]
    nodes: Sequence[R]
    has_previous_page: bool
    has_next_page: bool

    @classmethod
    def cut(
        cls, order: Order, window: Window, keys: Sequence[SortKey], nodes: Sequence[R]
    ) -> Page[R]:
        """Make a page of rows that lie between the window's cursors.

        Rows beyond the window's size are cut off, and show that there is a further page.
        """
        spare = max(0, len(nodes) - window.size)
        kept = slice(spare, None) if window.from_end else slice(window.size)
        has_previous = window.after is not None or (window.from_end and spare > 0)
        has_next = window.before is not None or (not window.from_end and spare > 0)
        return cls(order, keys[kept], nodes[kept], has_previous, has_next)

    @property
    def start_cursor(self) -> str | None:
        return self.order.cursor(self.keys[0]) if self.keys else None

    @property
    def end_cursor(self) -> str | None:
        return self.order.cursor(self.keys[-1]) if self.keys else None
