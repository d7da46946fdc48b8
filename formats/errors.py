class FormatError(ValueError):
    """Input that cannot be read. The message names the place and the cause, for the user."""


class TooLarge(FormatError):
    """Input that unpacks to more than the caller allows."""


def quoted(text: str) -> str:
    """Users' text for a message: short, and with no control character left raw."""
    return repr(text if len(text) <= 200 else text[:200] + "...")
