"""Reading a request's body, up to a limit."""

from typing import Any

import orjson
from starlette.requests import Request

from chandlery.web.responses import HttpRefusal
from models.limits import Limits


async def read_body(request: Request, limits: Limits, limit: str = "max_request_bytes") -> bytes:
    chunks, size, most = [], 0, getattr(limits, limit)
    async for chunk in request.stream():
        chunks.append(chunk)
        size += len(chunk)
        if size > most:
            raise limits.exceeded(limit, None, "The request is too large")
    return b"".join(chunks)


def parse_json(data: bytes, what: str) -> Any:
    try:
        return orjson.loads(data.removeprefix(b"\xef\xbb\xbf"))
    except orjson.JSONDecodeError as error:
        raise HttpRefusal(400, f"{what} is not valid JSON: {error}.") from None
