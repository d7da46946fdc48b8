"""The state that all endpoints share."""

import re

from starlette.requests import HTTPConnection

from chandlery.hosts_address import TlsPort, hosts_address, hosts_url, https_url
from chandlery.keys import candlepin_authorities
from chandlery.settings import Settings
from chandlery.web.auth import Authenticator
from chandlery.web.rate_limit import FailureLimiter
from loaders.downloads.lookup import DownloadLoader
from models.errors import invalid
from models.token import Viewer
from schema.context import Context
from services.site import Site

PEER_CERTIFICATE = "peer_certificate"
"""The key, in the state of a request to our TLS port, of the client's verified DER or None."""

_HOST_AND_PORT = re.compile(r"([A-Za-z0-9_.-]{1,253}|\[[0-9A-Fa-f:.]{2,45}\])(:[0-9]{1,5})?")


def is_on_tls_port(request: HTTPConnection) -> bool:
    return PEER_CERTIFICATE in request.scope.get("state", ())


class AppState:
    def __init__(self, site: Site, settings: Settings, tls_port: TlsPort | None = None) -> None:
        self.site = site
        self.authenticator = Authenticator(site, settings)
        self.failures = FailureLimiter(site.limits)
        self.downloads = DownloadLoader(site.database)
        self.client_cert_header = settings.client_cert_header
        self.candlepin_authorities = tuple(candlepin_authorities(settings))
        self._public_url = settings.public_url
        self._hosts_url = hosts_url(settings, tls_port)
        self._hosts_address = hosts_address(settings, tls_port)

    def context(self, request: HTTPConnection, viewer: Viewer) -> Context:
        return Context(
            self.site, viewer, lambda: self._url_of(request), lambda: self._hosts_address
        )

    def url_for_hosts(self, request: HTTPConnection) -> str:
        """The address for the host's redhat.repo, at which it can show its certificates."""
        host = request.headers.get("host", "")
        is_valid = _HOST_AND_PORT.fullmatch(host)
        if is_on_tls_port(request):
            return f"https://{host}" if is_valid else https_url(*request.scope["server"])
        if url := self._hosts_url or self._public_url:
            return str(url).rstrip("/")
        if not is_valid:
            raise invalid(None, "The Host header must be a host name, with or without a port.")
        return f"https://{host}" if self.client_cert_header else self._url_of(request)

    def _url_of(self, request: HTTPConnection) -> str:
        # Over a WebSocket the base is ws:// or wss://.
        return re.sub("^ws", "http", str(self._public_url or request.base_url)).rstrip("/")
