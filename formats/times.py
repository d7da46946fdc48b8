"""Times as people and other programs write them."""

from datetime import UTC, datetime

from formats.errors import FormatError


def parse_time(text: str) -> datetime:
    """Read RFC 3339, or an offset such as +0000. A bare date, or no offset, is UTC."""
    try:
        moment = datetime.fromisoformat(text.strip().upper())
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except ValueError, OverflowError:
        raise FormatError(f"{text[:60]!r} is not a time such as 2030-01-31T12:00:00Z") from None
