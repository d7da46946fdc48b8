"""The routes."""

from functools import partial

from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.routing import Mount, Route

from chandlery.settings import Settings
from chandlery.web.auth import Authenticator
from chandlery.web.failures import exception_handlers
from chandlery.web.graphiql import GraphiqlFiles, graphiql_examples
from chandlery.web.graphql import graphql_endpoint
from chandlery.web.responses import json_response
from chandlery.web.uploads import upload_endpoint
from services.site import Site


def create_app(site: Site, settings: Settings) -> Starlette:
    authenticator = Authenticator(site, settings)
    return Starlette(
        routes=[
            Route(
                "/graphql", partial(graphql_endpoint, site, authenticator), methods=["GET", "POST"]
            ),
            Route(
                "/uploads/{owner_key}",
                partial(upload_endpoint, site, authenticator),
                methods=["POST"],
            ),
            Route("/graphiql/examples.json", graphiql_examples),
            Mount("/graphiql", GraphiqlFiles()),
            Route("/healthz", _health),
            Route("/", _home),
        ],
        exception_handlers=exception_handlers(authenticator),
    )


async def _health(_: Request) -> Response:
    return json_response({"status": "ok"})


async def _home(_: Request) -> Response:
    return RedirectResponse("graphql")
