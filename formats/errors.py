"""What goes wrong in reading a file."""

from collections.abc import Callable


class FormatError(ValueError):
    """Input that cannot be read. The message names the place and the cause, for the user."""


class TooLarge(FormatError):
    """Input that unpacks to more than the caller allows."""


OnBadPart = Callable[[FormatError], None]
"""Called for a part of a file that cannot be read. Unless it raises, the part is skipped."""


def fail(error: FormatError) -> None:
    raise error


def quoted(text: str) -> str:
    """Quote a user's text for a message, shortened and with control characters escaped."""
    return repr(text if len(text) <= 200 else text[:200] + "...")
