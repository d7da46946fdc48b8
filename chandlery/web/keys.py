"""GET /keys/{fingerprint}.asc: a signing key's public part, for anyone."""

import re

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response

from chandlery.web.app_state import AppState
from chandlery.web.content.downloads import content_headers
from chandlery.web.content.guard import not_found
from loaders.signing_key import public_key

_FINGERPRINT = re.compile("[0-9A-F]{40}")


async def key_endpoint(app_state: AppState, request: Request) -> Response:
    fingerprint = request.path_params["fingerprint"].upper()
    text = _FINGERPRINT.fullmatch(fingerprint) and await public_key(
        app_state.site.database, fingerprint
    )
    if not text:
        raise not_found()
    return PlainTextResponse(text, headers=content_headers(public=True))
