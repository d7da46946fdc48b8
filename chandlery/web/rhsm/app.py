"""The routes under /rhsm, and their refusals."""

import re
from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import Receive, Scope, Send

from chandlery.web.app_state import AppState
from chandlery.web.responses import HttpRefusal, json_response, status_of
from chandlery.web.rhsm import (
    certificates,
    consumers,
    overrides,
    owners,
    profiles,
    registration,
    status,
)
from chandlery.web.rhsm.login import Gone
from models.db.faults import is_outage
from models.errors import Refusal, quoted
from resolvers.errors import FAULT, OUTAGE

PREFIX = "/rhsm"

_Endpoint = Callable[[AppState, Request], Awaitable[Any]]
"""An endpoint returns a response, a value to send as JSON, or None for 204."""

_HOST = "/consumers/{uuid}"
_ROUTES: tuple[tuple[str, str, _Endpoint], ...] = (
    ("GET", "/", status.resources),
    ("GET", "/status", status.status),
    ("POST", "/consumers", registration.register_host),
    ("POST", "/environments/{environment_id}/consumers", registration.register_host),
    ("GET", "/users/{user:path}/owners", owners.owners_of_user),
    ("GET", "/owners/{key}", owners.owner),
    ("GET", "/owners/{key}/environments", owners.environments),
    ("GET", "/owners/{key}/system_purpose", owners.system_purpose),
    ("GET", "/owners/{key}/servicelevels", owners.service_levels),
    ("GET", _HOST, consumers.consumer),
    ("PUT", _HOST, consumers.update),
    ("POST", _HOST, consumers.regenerate_identity),
    ("DELETE", _HOST, consumers.unregister),
    ("GET", f"{_HOST}/owner", consumers.owner),
    ("GET", f"{_HOST}/release", consumers.release),
    ("GET", f"{_HOST}/available_releases", certificates.available_releases),
    ("GET", f"{_HOST}/certificates/serials", certificates.serials),
    ("GET", f"{_HOST}/certificates", certificates.certificates),
    ("PUT", f"{_HOST}/certificates", certificates.regenerate),
    ("GET", f"{_HOST}/accessible_content", certificates.accessible_content),
    ("GET", f"{_HOST}/content_overrides", overrides.listed),
    ("PUT", f"{_HOST}/content_overrides", overrides.add),
    ("DELETE", f"{_HOST}/content_overrides", overrides.remove),
    ("PUT", f"{_HOST}/profiles", profiles.combined),
    ("PUT", f"{_HOST}/packages", profiles.packages_only),
    # The rest are for attaching subscriptions, which the client is told is switched off.
    ("GET", f"{_HOST}/compliance", status.compliance),
    ("GET", f"{_HOST}/purpose_compliance", status.purpose_compliance),
    ("GET", f"{_HOST}/entitlements", status.empty_list),
    ("GET", f"{_HOST}/entitlements/dry-run", status.empty_list),
    ("GET", "/owners/{key}/pools", status.empty_list),
    ("GET", "/pools", status.empty_list),
    ("POST", f"{_HOST}/entitlements", status.refuse_attaching),
    ("DELETE", f"{_HOST}/entitlements", status.refuse_attaching),
    ("DELETE", _HOST + "/entitlements/pool/{pool_id}", status.refuse_attaching),
    ("DELETE", _HOST + "/certificates/{serial}", status.refuse_attaching),
)


class RhsmApp:
    """Mount it at a prefix and below that, with the rest of the path in the parameter `rest`."""

    def __init__(self, app_state: AppState) -> None:
        self._app = Starlette(
            routes=[
                Route(path, partial(_answer, endpoint, app_state), methods=[method])
                for method, path, endpoint in _ROUTES
            ],
            exception_handlers=dict.fromkeys(
                (Refusal, HTTPException, ClientDisconnect, Exception), _refuse
            ),
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        # The client follows no redirect, and some versions end a path with a slash.
        path = "/" + re.sub("/+", "/", scope["path_params"].get("rest", "")).strip("/")
        inner = {**scope, "path": path, "path_params": {}}
        try:
            await self._app(inner, receive, send)
        finally:
            scope["actor"] = inner.get("actor")


async def _answer(endpoint: _Endpoint, app_state: AppState, request: Request) -> Response:
    answer = await endpoint(app_state, request)
    if answer is None:
        return Response(status_code=204)
    return answer if isinstance(answer, Response) else json_response(answer)


async def _refuse(request: Request, error: Exception) -> Response:
    """The client shows `displayMessage` to its user."""
    body, headers = {"displayMessage": str(error)}, None
    if isinstance(error, Refusal):
        code, headers = status_of(error), error.headers if isinstance(error, HttpRefusal) else None
        if isinstance(error, Gone):
            body["deletedId"] = error.uuid
        elif code == 413 and error.problems[0].field == "activationKeys":
            # The key has reached its limit of hosts, so "request too large" would mislead.
            code = 403
    elif isinstance(error, HTTPException):
        what = f"{request.method} {quoted(request.scope['path'])}"
        code, body["displayMessage"] = error.status_code, f"This server does not offer {what}."
    elif isinstance(error, ClientDisconnect):
        code = 400
    else:
        code, body["displayMessage"] = (503, OUTAGE) if is_outage(error) else (500, FAULT)
    return json_response(body, code, headers=headers)
