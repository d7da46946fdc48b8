"""Letting nginx or the bucket send a file's bytes, once access has been checked."""

from starlette.requests import Request
from starlette.responses import Response

from chandlery.settings import Settings
from services.storage.store import FileStore, location_of

# nginx and the bucket would judge these by their own ETags, dates and allowed origins.
_NEVER_HANDED_OVER = ("if-match", "if-range", "if-modified-since", "if-unmodified-since", "origin")


class Handover:
    def __init__(self, store: FileStore, settings: Settings) -> None:
        self._store = store
        self._nginx_location = settings.accel_redirect
        self._signed_seconds = settings.storage_redirect_seconds

    async def response(
        self, request: Request, sha256: str, headers: dict[str, str]
    ) -> Response | None:
        """None if this process must send the file itself. `headers` are those of the whole file."""
        if not (self._nginx_location or self._signed_seconds):
            return None
        if any(name in request.headers for name in _NEVER_HANDED_OVER):
            return None
        if self._signed_seconds:
            url = await self._store.signed_url(sha256, self._signed_seconds)
            return Response(status_code=302, headers={"location": url, "cache-control": "no-store"})
        # A client that has not come through nginx would take the empty answer for the file.
        if request.headers.get("x-sendfile-type", "").lower() != "x-accel-redirect":
            return None
        target = f"{self._nginx_location}/{location_of(sha256)}"
        response = Response(headers=headers | {"x-accel-redirect": target})
        # nginx adds its own.
        del response.headers["accept-ranges"]
        return response
