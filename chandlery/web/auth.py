"""Who sent a request."""

import hmac

from pydantic import SecretStr
from starlette.requests import HTTPConnection

from chandlery.settings import Settings
from chandlery.web.oidc import Oidc
from chandlery.web.rate_limit import RateLimiter
from chandlery.web.responses import HttpRefusal
from loaders.token import Viewers
from models.errors import ErrorCode
from models.token import Role, Viewer, hash_secret
from services.site import Site

_ADMIN = Viewer("CHANDLERY_ADMIN_TOKEN", Role.SUPERADMIN, identity="admin")


class Authenticator:
    def __init__(self, site: Site, settings: Settings) -> None:
        self._viewers = Viewers(site.database)
        self._oidc = Oidc(site, settings) if settings.oidc_issuer else None
        self._limiter = RateLimiter(site.limits)
        # These two tokens are not stored, so unsetting the variable revokes them.
        self._admin_hash = _hash_of(settings.admin_token)
        self._metrics_hash = _hash_of(settings.metrics_token)

    async def identify(self, secret: str) -> Viewer | None:
        if not secret:
            return None
        if hmac.compare_digest(hash_secret(secret), self._admin_hash):
            return _ADMIN
        if self._oidc and secret.count(".") == 2:
            return await self._oidc.viewer_of(secret)
        return await self._viewers.load(secret)

    def count_request(self, viewer: Viewer) -> None:
        self._limiter.count(viewer.identity)

    async def by_secret(self, secret: str) -> Viewer | None:
        """Identify the token, and count one request against its rate limit."""
        if viewer := await self.identify(secret):
            self.count_request(viewer)
        return viewer

    async def by_header(self, request: HTTPConnection) -> Viewer:
        secret = _bearer(request)
        if secret is None:
            message = "Send `Authorization: Bearer <token>`. `chandlery token` makes a token."
        elif viewer := await self.by_secret(secret):
            request.scope["actor"] = viewer.name
            return viewer
        else:
            message = "The token is unknown, deleted or expired."
        raise HttpRefusal(401, message, ErrorCode.FORBIDDEN, {"www-authenticate": "Bearer"})

    def is_scraper(self, request: HTTPConnection) -> bool:
        return hmac.compare_digest(hash_secret(_bearer(request) or ""), self._metrics_hash)


def _bearer(request: HTTPConnection) -> str | None:
    scheme, _, secret = request.headers.get("authorization", "").partition(" ")
    return secret.strip() if scheme.lower() == "bearer" else None


def _hash_of(token: SecretStr | None) -> str:
    return hash_secret(token.get_secret_value().strip()) if token else ""
