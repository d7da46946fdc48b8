"""Why a download failed, in words for the user."""

import math

import httpcore2
import httpx2

from models.errors import ErrorCode, Refusal
from services.address import shown
from services.fetching.retry_after import seconds_asked

_LONGEST_WAIT_SHOWN = 10**9


class UpstreamFailure(Refusal):
    action = "fetch"

    def __init__(
        self,
        url: httpx2.URL,
        cause: str,
        *,
        temporary: bool = False,
        missing: bool = False,
        retry_after: float | None = None,
    ) -> None:
        message = f"Cannot {self.action} {shown(url)}: {cause}."
        super().__init__(ErrorCode.UPSTREAM_FAILED, None, message)
        self.url, self.cause = url, cause
        self.temporary = temporary
        """Whether a retry may succeed."""
        self.missing = missing
        self.retry_after = retry_after
        """How many seconds the other side asked us to wait."""


def require_success(url: httpx2.URL, status: int, headers: httpx2.Headers) -> None:
    if status == 200:
        return
    cause = f"it answered {status} {httpx2.codes.get_reason_phrase(status)}".strip()
    temporary = status in (408, 429) or status >= 500
    wait = seconds_asked(headers) if temporary else None
    if wait:
        cause += f", and asked for a wait of {math.ceil(min(wait, _LONGEST_WAIT_SHOWN))} s"
    missing = status in (404, 410)
    raise UpstreamFailure(url, cause, temporary=temporary, missing=missing, retry_after=wait)


def cause_of(error: BaseException) -> str:
    if isinstance(error, httpcore2.ProtocolError):
        # Its text would quote what the other side sent.
        return "the answer was cut short, or is not HTTP"
    while not str(error) and error.__context__:
        error = error.__context__
    return f"the connection failed ({error or 'closed by the other side'})"
