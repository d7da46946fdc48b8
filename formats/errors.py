"""What goes wrong in reading a file."""

from collections.abc import Callable


class FormatError(ValueError):
    """Input that cannot be read. The message names the place and the cause, for the user."""


class TooLarge(FormatError):
    """Input that unpacks to more than the caller allows."""


OnFlaw = Callable[[FormatError], None]
"""Told of a part of a file that cannot be read. If it returns, the part is left out."""


def fail(error: FormatError) -> None:
    raise error


def quoted(text: str) -> str:
    """Users' text for a message: short, and with no control character left raw."""
    return repr(text if len(text) <= 200 else text[:200] + "...")
