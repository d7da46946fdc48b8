"""What every endpoint is given."""

from starlette.requests import HTTPConnection

from chandlery.settings import Settings
from chandlery.web.auth import Authenticator
from models.token import Viewer
from schema.context import Context
from services.site import Site


class Gate:
    def __init__(self, site: Site, settings: Settings) -> None:
        self.site = site
        self.authenticator = Authenticator(site, settings)
        self._public_url = settings.public_url

    def context(self, request: HTTPConnection, viewer: Viewer) -> Context:
        return Context(
            self.site, viewer, lambda: str(self._public_url or request.base_url).rstrip("/")
        )
