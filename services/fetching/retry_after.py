"""Waiting when a server asks for it with `Retry-After`."""

import asyncio
import re
import time
from collections.abc import Mapping
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime


def seconds_asked(headers: Mapping[str, str]) -> float | None:
    """How long `Retry-After` asks to wait. None if it is missing or unreadable."""
    text = headers.get("retry-after", "").strip()
    if re.fullmatch(r"[0-9]+(\.[0-9]+)?", text):
        return float(text)
    if until := _date(text):
        # The other server's clock may differ from ours.
        now = _date(headers.get("date", "")) or datetime.now(UTC)
        return max(0, (until - now).total_seconds())
    return None


def _date(text: str) -> datetime | None:
    try:
        moment = parsedate_to_datetime(text)
    except ValueError, OverflowError:
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


class Pause:
    """Shared by the downloads from one source: when one is told to wait, all of them do."""

    def __init__(self) -> None:
        self._until = 0.0

    def extend(self, seconds: float) -> None:
        self._until = max(self._until, time.monotonic() + seconds)

    async def wait(self) -> None:
        # Another download may extend the pause while this one sleeps.
        slept_until = 0.0
        while slept_until < self._until:
            slept_until = self._until
            if (seconds := slept_until - time.monotonic()) > 0:
                await asyncio.sleep(seconds)
