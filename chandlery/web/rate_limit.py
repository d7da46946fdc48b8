"""Limits on each token's requests and on each address's failed logins, in this process."""

import math
import time
from contextlib import suppress
from ipaddress import IPv6Address, IPv6Network

from starlette.requests import Request

from chandlery.web.responses import HttpRefusal
from models.errors import ErrorCode
from models.limits import Limits

_MINUTE = 60
_FORGET_ABOVE = 10_000


class RateLimiter:
    """A caller may use a minute's allowance at once, and gets it back evenly."""

    def __init__(
        self, limits: Limits, limit: str = "max_requests_per_minute", what: str = "requests"
    ) -> None:
        self._message = str(limits.exceeded(limit, None, f"Too many {what}"))
        self._cost: float = _MINUTE / getattr(limits, limit)
        self._refilled_at: dict[str, float] = {}
        """When each caller will have all its allowance back."""
        self._forget_above = _FORGET_ABOVE

    def count(self, identity: str) -> None:
        self.require_room(identity)
        self.spend(identity)

    def require_room(self, identity: str) -> None:
        wait = self._refilled_at.get(identity, 0) + self._cost - time.monotonic() - _MINUTE
        if wait > 1e-6:
            headers = {"retry-after": str(math.ceil(wait))}
            raise HttpRefusal(429, self._message, ErrorCode.LIMIT_EXCEEDED, headers)

    def spend(self, identity: str) -> None:
        moment = time.monotonic()
        self._refilled_at[identity] = max(moment, self._refilled_at.get(identity, 0)) + self._cost
        if len(self._refilled_at) > self._forget_above:
            self._refilled_at = {one: at for one, at in self._refilled_at.items() if at > moment}
            self._forget_above = _FORGET_ABOVE + 2 * len(self._refilled_at)


class FailureLimiter:
    """Limits failed requests by address, on the routes that anybody may try."""

    def __init__(self, limits: Limits) -> None:
        what = "failed registrations and logins from this address"
        self._limiter = RateLimiter(limits, "max_host_failures_per_minute", what)

    def require_below_limit(self, request: Request) -> None:
        self._limiter.require_room(_network_of(request))

    def count(self, request: Request) -> None:
        self._limiter.spend(_network_of(request))


def _network_of(request: Request) -> str:
    """One machine may have a whole /64 of IPv6 addresses."""
    host = request.client.host if request.client else ""
    with suppress(ValueError):
        address = IPv6Address(host)
        return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))
    return host
