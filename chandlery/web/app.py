"""The routes."""

from functools import partial

from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.routing import Mount, Route

from chandlery.settings import Settings
from chandlery.web.content import content_endpoint
from chandlery.web.exports import export_endpoint
from chandlery.web.failures import exception_handlers
from chandlery.web.gate import Gate
from chandlery.web.graphiql import GraphiqlFiles, graphiql_examples
from chandlery.web.graphql import graphql_endpoint
from chandlery.web.responses import json_response
from chandlery.web.uploads import upload_endpoint
from services.site import Site


def create_app(site: Site, settings: Settings) -> Starlette:
    gate = Gate(site, settings)
    return Starlette(
        routes=[
            Route("/graphql", partial(graphql_endpoint, gate), methods=["GET", "POST"]),
            Route(
                "/uploads/{owner_key}",
                partial(upload_endpoint, gate),
                methods=["POST"],
            ),
            Route("/content/{owner_key}/{path:path}", partial(content_endpoint, gate)),
            Route("/exports/{job_id}", partial(export_endpoint, gate)),
            Route("/graphiql/examples.json", graphiql_examples),
            Mount("/graphiql", GraphiqlFiles()),
            Route("/healthz", _health),
            Route("/", _home),
        ],
        exception_handlers=exception_handlers(gate.authenticator),
    )


async def _health(_: Request) -> Response:
    return json_response({"status": "ok"})


async def _home(_: Request) -> Response:
    return RedirectResponse("graphql")
