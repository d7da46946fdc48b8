"""The responses to refusals, unknown routes and faults."""

from collections.abc import Callable
from functools import partial
from typing import Any

from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from chandlery.web.auth import Authenticator
from chandlery.web.responses import HttpRefusal, refusal_response
from models.db.faults import explanation, is_outage, is_timeout
from models.errors import ErrorCode, Refusal, quoted
from resolvers.errors import FAULT, OUTAGE


def exception_handlers(authenticator: Authenticator) -> dict[Any, Callable[..., Any]]:
    return {
        Refusal: refusal_response,
        HTTPException: partial(_unrouted, authenticator),
        ClientDisconnect: _client_disconnected,
        Exception: _fault,
    }


async def _unrouted(
    authenticator: Authenticator, request: Request, error: HTTPException
) -> Response:
    """For an unknown path or method. Without a token, the status is 401 as on other routes."""
    try:
        await authenticator.by_header(request)
    except Refusal as refusal:
        return await refusal_response(request, refusal)
    code = ErrorCode.NOT_FOUND if error.status_code == 404 else ErrorCode.INVALID
    message = f"{error.detail}: {request.method} {quoted(request.scope['path'])}."
    return await refusal_response(
        request, HttpRefusal(error.status_code, message, code, error.headers)
    )


async def _client_disconnected(_: Request, __: Exception) -> Response:
    return Response(status_code=400)


async def _fault(request: Request, error: Exception) -> Response:
    """Starlette raises the error again after this answer, and uvicorn logs it."""
    message = explanation(error)
    if is_outage(error) or is_timeout(error):
        refusal = HttpRefusal(503, message or OUTAGE, ErrorCode.INTERNAL, {"retry-after": "1"})
        return await refusal_response(request, refusal)
    return await refusal_response(request, HttpRefusal(500, message or FAULT, ErrorCode.INTERNAL))
