"""Typed access to JSON written by others, with errors that say where the fault is.

No message quotes a value: some documents hold private keys.
"""

import json
from datetime import datetime
from typing import Any, Self

import orjson

from formats.errors import FormatError
from formats.recognise import EMPTY, JSON, JSON_ERROR, recognise
from formats.times import parse_time


def parse_json(data: bytes, place: str) -> Any:
    """Read JSON in any Unicode encoding, with or without a byte-order mark."""
    encoding = json.detect_encoding(data)
    try:
        return orjson.loads(data.decode(encoding))
    except UnicodeDecodeError as error:
        _refuse_other_kind(data, place)
        line = error.object[: error.start].decode(error.encoding, "replace").count("\n") + 1
        name = encoding.removesuffix("-sig").upper()
        raise FormatError(f"{place} is not {name} text (line {line}). Save it as UTF-8.") from None
    except orjson.JSONDecodeError as error:
        _refuse_other_kind(data, place)
        where = f"line {error.lineno}, column {error.colno}"
        cause = f"is not valid JSON ({where})" if error.doc.strip() else "is empty"
        raise FormatError(f"{place} {cause}.") from None


def _refuse_other_kind(data: bytes, place: str) -> None:
    if (kind := recognise(data)) not in (None, EMPTY, JSON, JSON_ERROR):
        raise FormatError(f"{place} is not JSON: it is {kind}.") from None


class JsonObject:
    """A JSON object, and where in its file it is. A null member counts as a missing one."""

    __slots__ = ("members", "place")

    def __init__(self, value: Any, place: str) -> None:
        if not isinstance(value, dict):
            raise FormatError(f"{place} is not a JSON object.")
        self.members: dict[str, Any] = value
        self.place = place

    def fault(self, name: str, cause: str) -> FormatError:
        return FormatError(f"{self.place}: {name!r} {cause}.")

    def text(self, name: str) -> str | None:
        value = self.members.get(name)
        if value is None or (type(value) is str and "\0" not in value):
            return value
        return self._as_text(name, value)

    def required(self, name: str, longest: int | None = None) -> str:
        value = self.text(name)
        if not value or value.isspace():
            raise self.fault(name, "is missing")
        if longest and len(value) > longest:
            raise self.fault(name, f"is longer than {longest} characters")
        return value

    def texts(self, name: str) -> list[str]:
        """Read a list of strings, or one string with commas between its items."""
        value = self.members.get(name)
        if isinstance(value, str):
            return [part.strip() for part in self._as_text(name, value).split(",")]
        return [self._as_text(name, item) for item in self._list(name) if item is not None]

    def integer(self, name: str, largest: int) -> int | None:
        value = self.members.get(name)
        if value is None or value == "":
            return None
        if isinstance(value, str) and len(value) < 20 and value.removeprefix("-").isdecimal():
            value = int(value)
        if type(value) is float and value.is_integer():
            value = int(value)
        if type(value) is not int or abs(value) > largest:
            raise self.fault(name, f"is not a whole number up to {largest}")
        return value

    def boolean(self, name: str, default: bool) -> bool:
        value = self.members.get(name)
        if value is not None and not isinstance(value, bool):
            raise self.fault(name, "is neither true nor false")
        return default if value is None else value

    def time(self, name: str) -> datetime:
        text = self.required(name)
        try:
            return parse_time(text)
        except FormatError:
            raise self.fault(name, "is not a time such as 2030-01-31T12:00:00+0000") from None

    def child(self, name: str) -> Self | None:
        value = self.members.get(name)
        return None if value is None else type(self)(value, f"{self.place}, {name}")

    def required_child(self, name: str) -> Self:
        if (child := self.child(name)) is None:
            raise self.fault(name, "is missing")
        return child

    def children(self, name: str) -> list[Self]:
        items = enumerate(self._list(name))
        return [type(self)(item, f"{self.place}, {name}[{index}]") for index, item in items]

    def _list(self, name: str) -> list[Any]:
        value = self.members.get(name)
        if value is not None and not isinstance(value, list):
            raise self.fault(name, "is not a list")
        return value or []

    def _as_text(self, name: str, value: Any) -> str:
        if isinstance(value, bool | int | float):
            return json.dumps(value)
        if not isinstance(value, str):
            raise self.fault(name, "is not text")
        if "\0" in value:
            raise self.fault(name, "holds a NUL character")
        return value
