"""A request id, a line in the log and a count for each request."""

import re
import secrets
import time

import structlog
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from chandlery.metrics import Metrics

_REQUEST_ID = re.compile(rb"[A-Za-z0-9._-]{1,64}")
_ROUTES = {
    "graphql",
    "uploads",
    "content",
    "exports",
    "rhsm",
    "graphiql",
    "console",
    "healthz",
    "readyz",
    "metrics",
}
_QUIET = {"healthz", "readyz", "metrics"}


class ObservingMiddleware:
    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self._app = app
        self._metrics = metrics
        self._log = structlog.get_logger().bind()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        given = dict(scope["headers"]).get(b"x-request-id", b"")
        request_id = given if _REQUEST_ID.fullmatch(given) else secrets.token_hex(8).encode()
        start, status = time.perf_counter(), 403 if scope["type"] == "websocket" else 500

        async def send_with_id(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                message["headers"] = [*message["headers"], (b"x-request-id", request_id)]
            elif message["type"] == "websocket.accept":
                status = 101
            await send(message)

        # Each request runs in a task of its own, so the id marks only this request's log lines.
        structlog.contextvars.bind_contextvars(request_id=request_id.decode())
        try:
            await self._app(scope, receive, send_with_id)
        finally:
            seconds = time.perf_counter() - start
            route = scope["path"][1:].partition("/")[0]
            self._metrics.count_request(route if route in _ROUTES else "other", status, seconds)
            if route not in _QUIET or status >= 400:
                # Never the query string or a body: either may hold a secret.
                self._log.info(
                    "request",
                    method=scope.get("method", "GET"),
                    path=scope["path"][:500],
                    status=status,
                    milliseconds=round(seconds * 1000, 1),
                    actor=scope.get("actor"),
                )
