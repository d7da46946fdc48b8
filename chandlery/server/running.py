"""One serving process: the HTTP server and the worker, on one event loop."""

import errno
import fcntl
import socket
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from contextlib import AsyncExitStack, asynccontextmanager, contextmanager
from pathlib import Path

import structlog
import uvicorn

from chandlery.runtime import favour_latency, on_stop_signal
from chandlery.server.tasks import in_background
from chandlery.server.tls import TlsContext, TlsListener
from chandlery.server.uvicorn_internals import PlainProtocol, ServerWithTls
from chandlery.server.worker import working
from chandlery.settings import Settings
from chandlery.web.app import create_app
from models.db.postgresql.listener import relay_signals
from models.errors import Refusal, invalid
from models.token import OPERATOR
from services.job import requeue_running
from services.site import Site

log = structlog.get_logger()


def listen(host: str, port: int, option: str = "--port") -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        # Python appends the address to the system's message.
        cause = str(error.strerror).partition(" (while")[0]
        if error.errno == errno.EADDRINUSE:
            cause += f". Choose another with {option}"
    except TypeError:
        cause = "That is not a host name"
    raise invalid(None, f"Cannot listen on {host}, port {port}: {cause}.")


def address_of(listener: socket.socket, scheme: str = "http") -> str:
    """Where a browser on this machine finds the server."""
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"{scheme}://[{host}]:{port}" if ":" in host else f"{scheme}://{host}:{port}"


def require_postgresql(site: Site, what: str) -> None:
    if site.database.dialect != "postgresql":
        reason = "on SQLite, one `chandlery serve` answers all requests and runs all jobs"
        raise invalid(None, f"{what} needs PostgreSQL (CHANDLERY_DATABASE_URL): {reason}.")


@asynccontextmanager
async def serving(
    site: Site, settings: Settings, run_jobs: bool = True, tls_listener: TlsListener | None = None
) -> AsyncIterator[uvicorn.Server]:
    """A server that is ready to be given its socket, with jobs running meanwhile."""
    database = site.database
    async with AsyncExitStack() as stack:
        if database.dialect == "sqlite":
            stack.enter_context(_sole_server(Path(str(database.url.database))))
            await site.transact(OPERATOR, requeue_running)
        else:
            await stack.enter_async_context(
                in_background(relay_signals(database.url, database.signals))
            )
        try:
            await site.certificates.authority()
        except Refusal as refusal:
            # All else works without it, so this is no reason not to start.
            log.warning("product certificates cannot be issued", cause=str(refusal))
        tls = TlsContext(site, settings, tls_listener) if tls_listener else None
        if tls:
            await tls.prepare()
            await stack.enter_async_context(in_background(tls.keep_renewed()))
        app = create_app(site, settings, tls_listener.port if tls_listener else None)
        if run_jobs:
            await stack.enter_async_context(working(site, settings.drain_seconds))
        config = uvicorn.Config(
            app,
            http=PlainProtocol,
            lifespan="off",
            log_config=None,
            access_log=False,
            server_header=False,
            ws_max_size=site.limits.max_request_bytes,
            timeout_graceful_shutdown=max(1, settings.drain_seconds),
        )
        if tls:
            yield ServerWithTls(config, tls.listener.socket, tls.context)
        else:
            yield uvicorn.Server(config)


async def serve_until_stopped(
    site: Site,
    settings: Settings,
    listener: socket.socket,
    run_jobs: bool,
    on_ready: Callable[[], Awaitable[None]] | None = None,
    tls_listener: TlsListener | None = None,
) -> None:
    async with serving(site, settings, run_jobs, tls_listener) as server:
        # uvicorn raises the stop signal again once it has stopped. This handler absorbs it, so
        # that the worker and the database can still close.
        with on_stop_signal(server.handle_exit):
            if on_ready:
                await on_ready()
            favour_latency()
            await server.serve([listener])


@contextmanager
def _sole_server(database: Path) -> Iterator[None]:
    """Lock a SQLite database against a second server. The lock ends with the process."""
    with Path(f"{database.resolve()}.lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise invalid(
                None,
                f"Another server is using {database}. Each would take the other's running jobs "
                "for abandoned. For several servers, use PostgreSQL (CHANDLERY_DATABASE_URL).",
            ) from None
        yield
