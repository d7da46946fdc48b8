"""The console's page and its files. They hold no data, so they take no token."""

import gzip
import html
import mimetypes
import secrets
from functools import cache
from pathlib import Path
from urllib.parse import quote, urlsplit

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, RedirectResponse, Response

from chandlery.settings import Settings

FOLDER = Path(__file__).with_name("console_files")

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'nonce-{nonce}'; "
    "connect-src {origins}; font-src 'self'; img-src 'self' data:; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'"
)
_NOT_BUILT = "The console's files are missing. Install Chandlery with pip or make, which build it."
# Named here, since a system's own table of types can be wrong about them.
_TEXT_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


async def to_console(_: Request) -> Response:
    # A relative address works under a proxy's prefix too.
    return RedirectResponse("console/")


def console_page(settings: Settings, request: Request) -> Response:
    """The same page at every address below /console/. The browser chooses what it shows."""
    if not (FOLDER / "index.html").is_file():
        return PlainTextResponse(_NOT_BUILT, 503)
    # Only the browser knows a proxy's prefix, so it is told how far up the server's root is.
    root = "../" * (request.scope["raw_path"].count(b"/") - 1)
    nonce = secrets.token_urlsafe()
    placeholders = {
        "root": root,
        "nonce": nonce,
        "issuer": settings.oidc_issuer or "",
        "audience": settings.oidc_audience or "",
        "client_id": settings.oidc_client_id or "",
    }
    page = (
        (FOLDER / "index.html")
        .read_text(encoding="utf-8")
        .replace('"./assets/', '"{root}console/assets/')
        .format_map({name: html.escape(text) for name, text in placeholders.items()})
    )
    headers = {
        "content-security-policy": _POLICY.format(nonce=nonce, origins=_origins(settings)),
        "cache-control": "no-store",
        "referrer-policy": "no-referrer",
        "x-content-type-options": "nosniff",
    }
    return HTMLResponse(page, headers=headers)


def _origins(settings: Settings) -> str:
    """Where the page may send requests. To sign in, it asks the issuer for a token."""
    if not (settings.oidc_client_id and settings.oidc_issuer):
        return "'self'"
    issuer = urlsplit(settings.oidc_issuer)
    return f"'self' {issuer.scheme}://{quote(issuer.netloc, safe=':[]')}"


def console_asset(request: Request) -> Response:
    assets = {file.name: file for file in FOLDER.glob("assets/*")}
    file = assets.get(request.path_params["name"])
    if file is None:
        raise HTTPException(404)
    headers = {
        # A file's name holds a hash of its content.
        "cache-control": "public, max-age=31536000, immutable",
        "content-security-policy": "default-src 'none'",
        "vary": "accept-encoding",
        "x-content-type-options": "nosniff",
    }
    media_type = _TEXT_TYPES.get(file.suffix) or mimetypes.guess_type(file)[0]
    if file.suffix in _TEXT_TYPES and "gzip" in request.headers.get("accept-encoding", ""):
        headers["content-encoding"] = "gzip"
        return Response(_compressed(file), headers=headers, media_type=media_type)
    return Response(file.read_bytes(), headers=headers, media_type=media_type)


@cache
def _compressed(file: Path) -> bytes:
    return gzip.compress(file.read_bytes())
