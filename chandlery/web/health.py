"""/healthz, /readyz and /metrics."""

import asyncio
from contextlib import suppress

from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4
from starlette.requests import Request
from starlette.responses import Response

from chandlery.metrics import Metrics
from chandlery.web.app_state import AppState
from chandlery.web.responses import json_response
from loaders.health import ping, unfinished_jobs
from models.errors import ErrorCode, Refusal

_PING_SECONDS = 3


async def health_endpoint(_: Request) -> Response:
    """Whether the process is alive."""
    return json_response({"status": "ok"})


async def ready_endpoint(app_state: AppState, _: Request) -> Response:
    """Whether the process can answer requests, which takes its database."""
    try:
        async with asyncio.timeout(_PING_SECONDS):
            await ping(app_state.site.database)
    except Exception:
        return json_response({"status": "the database does not answer"}, 503)
    return json_response({"status": "ok"})


async def metrics_endpoint(app_state: AppState, metrics: Metrics, request: Request) -> Response:
    authenticator = app_state.authenticator
    if not (
        authenticator.is_scraper(request) or (await authenticator.by_header(request)).is_superadmin
    ):
        message = "Metrics take CHANDLERY_METRICS_TOKEN or a superadmin's token."
        raise Refusal(ErrorCode.FORBIDDEN, None, message)
    jobs: dict[str, int] = {}
    # The other figures matter most while the database is down.
    with suppress(Exception):
        async with asyncio.timeout(_PING_SECONDS):
            jobs = await unfinished_jobs(app_state.site.database)
    return Response(metrics.text(jobs), headers={"content-type": CONTENT_TYPE_PLAIN_0_0_4})
