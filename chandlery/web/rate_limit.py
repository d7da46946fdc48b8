"""A limit on each token's requests, in this process."""

import math
import time

from chandlery.web.responses import HttpRefusal
from models.errors import ErrorCode
from models.limits import Limits

_MINUTE = 60
_FORGET_ABOVE = 10_000


class RateLimiter:
    """A token may use a minute's requests at once, and gets them back evenly."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._cost = _MINUTE / limits.max_requests_per_minute
        self._rested_at: dict[str, float] = {}
        """When each token will have all its requests back."""
        self._forget_above = _FORGET_ABOVE

    def count(self, identity: str) -> None:
        moment = time.monotonic()
        rested_at = max(moment, self._rested_at.get(identity, 0)) + self._cost
        if (wait := rested_at - moment - _MINUTE) > 1e-6:
            message = str(
                self._limits.exceeded("max_requests_per_minute", None, "Too many requests")
            )
            headers = {"retry-after": str(math.ceil(wait))}
            raise HttpRefusal(429, message, ErrorCode.LIMIT_EXCEEDED, headers)
        self._rested_at[identity] = rested_at
        if len(self._rested_at) > self._forget_above:
            self._rested_at = {one: at for one, at in self._rested_at.items() if at > moment}
            self._forget_above = _FORGET_ABOVE + 2 * len(self._rested_at)
