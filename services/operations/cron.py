"""When a cron expression next comes round."""

import re
from datetime import datetime

from croniter import CroniterError, croniter

_RANGE = re.compile(r"(?P<low>\w+)-(?P<high>\w+)(?:/0*[1-9]\d*|(?P<nth>#\d+))?", re.ASCII)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_WEEKDAYS = ("sun", "mon", "tue", "wed", "thu", "fri", "sat")
_NUMBERS = {name: n for n, name in (*enumerate(_MONTHS, 1), *enumerate(_WEEKDAYS))}


def next_time(cron: str, after: datetime) -> datetime | None:
    """None if the expression is invalid, or if its time never comes."""
    if len(cron.split()) != 5 and not cron.startswith("@"):
        return None
    try:
        times = croniter(_without_equal_ends(cron), after, max_years_between_matches=8)
        time: datetime = times.get_next(datetime)
    except CroniterError, ValueError, OverflowError:
        return None
    return time


def has_equal_ends(cron: str) -> bool:
    return _without_equal_ends(cron) != cron


def _without_equal_ends(cron: str) -> str:
    """Rewrite a range such as `2-2` as `2`. cron reads it so, but croniter reads it as `*`."""
    return re.sub(r"[^\s,]+", lambda item: _as_single_value(item[0]), cron)


def _as_single_value(item: str) -> str:
    found = _RANGE.fullmatch(item)
    if not found:
        return item
    # Sunday is both 0 and 7, but `0-7` is the whole week. So 7 stays 7 here.
    low, high = _number(found["low"]), _number(found["high"])
    return found["low"] + (found["nth"] or "") if low is not None and low == high else item


def _number(end: str) -> int | None:
    return int(end) if end.isdigit() else _NUMBERS.get(end.lower())
