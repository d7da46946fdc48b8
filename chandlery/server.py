"""One serving process: the HTTP server and the worker, on one event loop."""

import errno
import socket
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import structlog
import uvicorn

from chandlery.settings import Settings
from chandlery.web.app import create_app
from chandlery.worker import working
from models.errors import Refusal, invalid
from models.token import OPERATOR
from services.job import requeue_running
from services.site import Site

log = structlog.get_logger()


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        # Python appends the address to the system's words.
        cause = str(error.strerror).partition(" (while")[0]
        if error.errno == errno.EADDRINUSE:
            cause += ". Choose another with --port"
    except TypeError:
        cause = "That is not a host name"
    raise invalid(None, f"Cannot listen on {host}, port {port}: {cause}.")


def address_of(listener: socket.socket) -> str:
    """Where a browser on this machine finds the server."""
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


@asynccontextmanager
async def serving(site: Site, settings: Settings) -> AsyncIterator[uvicorn.Server]:
    """A server that is ready to be given its socket, with jobs running meanwhile."""
    if site.database.dialect == "sqlite":
        await site.transact(OPERATOR, requeue_running)
    try:
        await site.certificates.authority()
    except Refusal as refusal:
        # All else works without it, so this is no reason not to start.
        log.warning("product certificates cannot be issued", cause=str(refusal))
    config = uvicorn.Config(
        create_app(site, settings),
        lifespan="off",
        log_config=None,
        access_log=False,
        server_header=False,
        timeout_graceful_shutdown=10,
    )
    async with working(site):
        yield uvicorn.Server(config)
