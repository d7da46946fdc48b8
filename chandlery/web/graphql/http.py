"""GraphQL over HTTP, by its specification."""

from functools import lru_cache
from typing import Any

from graphql import OperationType
from starlette.requests import Request
from starlette.responses import Response

from chandlery.web.app_state import AppState
from chandlery.web.bodies import parse_json, read_body
from chandlery.web.graphql.graphiql import graphiql_page
from chandlery.web.responses import JSON, HttpRefusal, json_response
from models.limits import Limits
from resolvers.api import schema
from resolvers.errors import format_error
from resolvers.operation import WrongOperationType, run_operation

_GRAPHQL_RESPONSE = "application/graphql-response+json"
_PARAMETERS = {"query": str, "operationName": str, "variables": dict, "extensions": dict}
_ALLOWED = {"POST": (OperationType.QUERY, OperationType.MUTATION)}


async def graphql_endpoint(app_state: AppState, request: Request) -> Response:
    site = app_state.site
    accept = request.headers.get("accept", "")
    if request.method != "POST" and _wants_page(request, accept):
        return graphiql_page(request)
    viewer = await app_state.authenticator.by_header(request)
    media_type = _negotiate(accept)
    parameters = await _read_parameters(request, site.limits)
    context = app_state.context(request, viewer)
    # Cached JSON is opaque, so it is used only if no extension may read the result.
    context.takes_json = not schema.extensions
    try:
        result = await run_operation(
            context,
            parameters["query"],
            parameters.get("operationName") or None,
            parameters.get("variables"),
            _ALLOWED.get(request.method, (OperationType.QUERY,)),
            parameters.get("extensions"),
        )
    except WrongOperationType as error:
        if error.found == OperationType.MUTATION:
            raise HttpRefusal(405, "Send mutations by POST.", headers={"allow": "POST"}) from None
        raise HttpRefusal(400, "Send subscriptions over a WebSocket.") from None
    body: dict[str, Any] = {"extensions": result.extensions} if result.extensions else {}
    if not result.errors:
        return json_response({"data": result.data, **body}, 200, media_type)
    body = {"errors": [format_error(error) for error in result.errors], **body}
    if result.data is not None or any(error.path for error in result.errors):
        return json_response({"data": result.data, **body}, 200, media_type)
    # Execution never began. Clients of the older media type expect 200 even so.
    return json_response(body, 200 if media_type == JSON else 400, media_type)


def _wants_page(request: Request, accept: str) -> bool:
    if "query" in request.query_params:
        return False
    return "text/html" in accept or "json" not in accept


@lru_cache(maxsize=64)
def _negotiate(accept: str) -> str:
    offers = []
    for offer in (accept or JSON).lower().replace(" ", "").split(","):
        name, *options = offer.split(";")
        try:
            quality = next((float(one[2:]) for one in options if one.startswith("q=")), 1.0)
        except ValueError:
            continue
        if quality > 0 and name in (_GRAPHQL_RESPONSE, JSON, "application/*", "*/*"):
            offers.append((quality, name == _GRAPHQL_RESPONSE))
    if not offers:
        raise HttpRefusal(406, f"Accept {_GRAPHQL_RESPONSE} or {JSON}.")
    return _GRAPHQL_RESPONSE if max(offers)[1] else JSON


async def _read_parameters(request: Request, limits: Limits) -> dict[str, Any]:
    if request.method == "POST":
        if request.headers.get("content-type", "").partition(";")[0].strip().lower() != JSON:
            raise HttpRefusal(415, f"Send the request with `Content-Type: {JSON}`.")
        parameters = parse_json(await read_body(request, limits), "The request's body")
    else:
        parameters = {
            name: parse_json(value.encode(), name) if _PARAMETERS.get(name) is dict else value
            for name, value in request.query_params.items()
            if value
        }
    return checked_parameters(parameters)


def checked_parameters(parameters: Any) -> dict[str, Any]:
    if not isinstance(parameters, dict) or not parameters.get("query"):
        raise HttpRefusal(400, 'The request must be one JSON object with a "query".')
    for name, expected in _PARAMETERS.items():
        if not isinstance(parameters.get(name), expected | None):
            raise HttpRefusal(400, f"{name} must be {'text' if expected is str else 'an object'}.")
    return parameters
