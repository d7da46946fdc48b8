"""What every endpoint is given."""

import re

from starlette.requests import HTTPConnection

from chandlery.settings import Settings
from chandlery.web.auth import Authenticator
from chandlery.web.rate_limit import FailureLimiter
from models.token import Viewer
from schema.context import Context
from services.site import Site


class Gate:
    def __init__(self, site: Site, settings: Settings) -> None:
        self.site = site
        self.authenticator = Authenticator(site, settings)
        self.failures = FailureLimiter(site.limits)
        self._public_url = settings.public_url

    def context(self, request: HTTPConnection, viewer: Viewer) -> Context:
        return Context(self.site, viewer, lambda: self._url_of(request))

    def url_for_hosts(self, request: HTTPConnection) -> str:
        """Where a host can show its certificates."""
        return self._url_of(request)

    def _url_of(self, request: HTTPConnection) -> str:
        # Over a WebSocket the base is ws:// or wss://.
        return re.sub("^ws", "http", str(self._public_url or request.base_url)).rstrip("/")
