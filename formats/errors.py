class FormatError(ValueError):
    """Input that cannot be read. The message names the place and the cause, for the user."""


class TooLarge(FormatError):
    """Input that unpacks to more than the caller allows."""
