"""Pages by key: a cursor names the last row seen, so pages neither skip nor repeat."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import orjson

from models.errors import invalid, quoted
from models.limits import Limits

R = TypeVar("R")
SortKey = int | str

DEFAULT_SIZE = 50


@dataclass(frozen=True, slots=True)
class Order:
    """How a listing sorts. Its cursors are good for any listing with an equal order."""

    name: str
    type: type[int] | type[str]
    descending: bool = False

    def cursor(self, key: SortKey) -> str:
        return base64.urlsafe_b64encode(orjson.dumps([self.name, key])).decode().rstrip("=")

    def key(self, field: str, cursor: str | None) -> Any:
        if cursor is None:
            return None
        try:
            _, key = orjson.loads(base64.urlsafe_b64decode(cursor + "=="))
        except (ValueError, TypeError):
            key = None
        storable = 0 <= key < 2**63 if type(key) is int else "\0" not in str(key)
        # Decoding skips stray characters, so a damaged cursor shows only when it is encoded again.
        if type(key) is not self.type or not storable or self.cursor(key) != cursor:
            raise invalid(field, f"{quoted(cursor)} is not a cursor of this connection.")
        return key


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
    ) -> "Window":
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
class Page(Generic[R]):
    order: Order
    keys: Sequence[SortKey]
    nodes: Sequence[R]
    has_previous_page: bool
    has_next_page: bool

    @classmethod
    def cut(
        cls, order: Order, window: Window, keys: Sequence[SortKey], nodes: Sequence[R]
    ) -> "Page[R]":
        """Make a page of the rows between the window's cursors, or of one more than it takes."""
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
