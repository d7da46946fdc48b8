"""Who sent a request."""

import hmac

from starlette.requests import HTTPConnection

from chandlery.settings import Settings
from chandlery.web.responses import HttpRefusal
from loaders.token import Viewers
from models.errors import ErrorCode
from models.token import Role, Viewer, hash_secret
from services.site import Site

_ADMIN = Viewer("CHANDLERY_ADMIN_TOKEN", Role.SUPERADMIN)


class Authenticator:
    def __init__(self, site: Site, settings: Settings) -> None:
        self._viewers = Viewers(site.database)
        # It is not stored, so unsetting the variable revokes it.
        admin = settings.admin_token
        self._admin_hash = hash_secret(admin.get_secret_value().strip()) if admin else ""

    async def by_secret(self, secret: str) -> Viewer | None:
        if not secret:
            return None
        if hmac.compare_digest(hash_secret(secret), self._admin_hash):
            return _ADMIN
        return await self._viewers.load(secret)

    async def by_header(self, request: HTTPConnection) -> Viewer:
        scheme, _, secret = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            message = "Send `Authorization: Bearer <token>`. `chandlery token` makes a token."
        elif viewer := await self.by_secret(secret.strip()):
            return viewer
        else:
            message = "The token is unknown, deleted or expired."
        raise HttpRefusal(401, message, ErrorCode.FORBIDDEN, {"www-authenticate": "Bearer"})
