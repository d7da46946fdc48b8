"""The routes."""

from functools import partial

from starlette.applications import Starlette
from starlette.middleware.cors import CORSMiddleware
from starlette.routing import Mount, Route, WebSocketRoute
from starlette.types import ASGIApp

from chandlery.hosts_address import TlsPort
from chandlery.metrics import Metrics
from chandlery.settings import Settings
from chandlery.web.app_state import AppState
from chandlery.web.console import console_asset, console_page, to_console
from chandlery.web.content.endpoint import content_endpoint
from chandlery.web.content.handover import Handover
from chandlery.web.exports import export_endpoint
from chandlery.web.failures import exception_handlers
from chandlery.web.graphql.graphiql import GraphiqlFiles, graphiql_examples
from chandlery.web.graphql.http import graphql_endpoint
from chandlery.web.graphql.sockets import no_socket_endpoint, socket_endpoint
from chandlery.web.health import health_endpoint, metrics_endpoint, ready_endpoint
from chandlery.web.keys import key_endpoint
from chandlery.web.observed import ObservingMiddleware
from chandlery.web.profile import profile_endpoint
from chandlery.web.rhsm.app import PREFIX, RhsmApp
from chandlery.web.uploads import upload_endpoint
from services.site import Site


def create_app(site: Site, settings: Settings, tls_port: TlsPort | None = None) -> ASGIApp:
    app_state, metrics = AppState(site, settings, tls_port), Metrics()
    rhsm = RhsmApp(app_state)
    content = partial(content_endpoint, app_state, Handover(site.store, settings))
    # The longer prefix comes first, as it may start with the other.
    prefixes = sorted({PREFIX, settings.candlepin_prefix or PREFIX}, key=len, reverse=True)
    app: ASGIApp = Starlette(
        routes=[
            Route("/graphql", partial(graphql_endpoint, app_state), methods=["GET", "POST"]),
            WebSocketRoute("/graphql", partial(socket_endpoint, app_state)),
            Route("/uploads/{owner_key}", partial(upload_endpoint, app_state), methods=["POST"]),
            Route("/profile", partial(profile_endpoint, app_state), methods=["PUT"]),
            Route("/content/{owner_key}/{path:path}", content),
            Route("/keys/{fingerprint}.asc", partial(key_endpoint, app_state)),
            *(Route(one + rest, rhsm) for one in prefixes for rest in ("", "/{rest:path}")),
            Route("/exports/{job_id}", partial(export_endpoint, app_state)),
            Route("/graphiql/examples.json", graphiql_examples),
            # A mount would take WebSockets too, and fail on them.
            WebSocketRoute("/{path:path}", no_socket_endpoint),
            Mount("/graphiql", GraphiqlFiles()),
            Route("/healthz", health_endpoint),
            Route("/readyz", partial(ready_endpoint, app_state)),
            Route("/metrics", partial(metrics_endpoint, app_state, metrics)),
            Route("/console/assets/{name}", console_asset),
            Route("/console/{page:path}", partial(console_page, settings)),
            Route("/console", to_console),
            Route("/", to_console),
        ],
        exception_handlers=exception_handlers(app_state.authenticator),
    )
    if settings.cors_origins:
        app = CORSMiddleware(
            app,
            settings.cors_origins,
            allow_methods=["GET", "HEAD", "POST"],
            allow_headers=["*"],
            expose_headers=["retry-after", "x-request-id"],
        )
    return ObservingMiddleware(app, metrics)
