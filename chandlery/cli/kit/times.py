"""Parsing the options whose value is a WHEN."""

import re
from datetime import UTC, datetime, timedelta

from formats.errors import FormatError
from formats.times import parse_time
from models.errors import invalid, quoted

_SPAN = re.compile(r"([0-9]{1,12}) ?([mhd])")
_UNITS = {"m": timedelta(minutes=1), "h": timedelta(hours=1), "d": timedelta(days=1)}


def parse_when(option: str, text: str, *, past: bool = False) -> datetime:
    """Parse a date, a time, or a span from now. With `past`, a span counts backwards."""
    try:
        if span := _SPAN.fullmatch(text.strip()):
            return datetime.now(UTC) + int(span[1]) * _UNITS[span[2]] * (-1 if past else 1)
        return parse_time(text)
    except OverflowError:
        end = "before the year 1" if past else "past the year 9999"
        raise invalid(None, f"{option} {quoted(text)} is {end}.") from None
    except FormatError:
        forms = "a span (90m, 12h, 30d), a date (2030-01-31) or a time (2030-01-31T12:00:00Z)"
        raise invalid(None, f"{option} takes {forms}, not {quoted(text)}.") from None
