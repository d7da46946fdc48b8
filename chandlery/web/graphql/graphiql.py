"""The GraphiQL page and its files. They hold no data, so they take no token."""

import secrets
from pathlib import Path

from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

from chandlery.web.responses import json_response

FOLDER = Path(__file__).parents[1] / "static"

_LOOKUP = ".lookup.graphql"
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'nonce-{nonce}'; connect-src 'self'; "
    "font-src data:; img-src 'self' data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'"
)
_NOT_BUILT = "GraphiQL's files are missing. Install Chandlery with pip or make, which collect them."


def graphiql_page(_: Request) -> Response:
    if not (FOLDER / "vendor").is_dir():
        return PlainTextResponse(_NOT_BUILT, 503)
    # GraphiQL's dialogs add a style element, which the policy admits by this nonce.
    nonce = secrets.token_urlsafe()
    page = (FOLDER / "index.html").read_text(encoding="utf-8").replace("{nonce}", nonce)
    headers = {
        "content-security-policy": _POLICY.format(nonce=nonce),
        "cache-control": "no-store",
        "referrer-policy": "no-referrer",
        "x-content-type-options": "nosniff",
    }
    return HTMLResponse(page, headers=headers)


def graphiql_examples(_: Request) -> Response:
    """One tab for each NAME.graphql, with NAME.lookup.graphql if it needs certain data."""
    files = sorted((FOLDER / "examples").glob("*.graphql"))
    texts = {file.name: file.read_text(encoding="utf-8-sig") for file in files}
    return json_response(
        [
            {"query": text, "lookup": texts.get(name.removesuffix(".graphql") + _LOOKUP)}
            for name, text in texts.items()
            if not name.endswith(_LOOKUP)
        ]
    )


class GraphiqlFiles(StaticFiles):
    def __init__(self) -> None:
        super().__init__(directory=FOLDER)

    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        # The names stay the same over an upgrade, so browsers must ask whether a file changed.
        response.headers["cache-control"] = "no-cache"
        response.headers["content-security-policy"] = "default-src 'none'"
        response.headers["x-content-type-options"] = "nosniff"
        return response
