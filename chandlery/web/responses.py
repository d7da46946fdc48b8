"""JSON answers, and refusals in the shape of GraphQL errors."""

from collections.abc import Mapping
from typing import Any

import orjson
from starlette.requests import Request
from starlette.responses import Response

from models.errors import ErrorCode, Refusal, StorageFull

JSON = "application/json"

_STATUS = {ErrorCode.NOT_FOUND: 404, ErrorCode.FORBIDDEN: 403, ErrorCode.LIMIT_EXCEEDED: 413}


class HttpRefusal(Refusal):
    """A refusal for which HTTP has a status of its own."""

    def __init__(
        self,
        status: int,
        message: str,
        code: ErrorCode = ErrorCode.INVALID,
        headers: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(code, None, message)
        self.status = status
        self.headers = headers


def json_response(
    body: Any, status: int = 200, media_type: str = JSON, headers: Mapping[str, str] | None = None
) -> Response:
    private = {"cache-control": "no-store", "x-content-type-options": "nosniff", **(headers or {})}
    return Response(orjson.dumps(body), status, private, f"{media_type}; charset=utf-8")


async def refusal_response(_: Request, refusal: Exception) -> Response:
    assert isinstance(refusal, Refusal)
    errors = [
        {"message": one.message, "extensions": {"code": one.code}} for one in refusal.problems
    ]
    headers = refusal.headers if isinstance(refusal, HttpRefusal) else None
    return json_response({"errors": errors}, status_of(refusal), headers=headers)


def status_of(refusal: Refusal) -> int:
    if isinstance(refusal, HttpRefusal):
        return refusal.status
    return 507 if isinstance(refusal, StorageFull) else _STATUS.get(refusal.problems[0].code, 400)
