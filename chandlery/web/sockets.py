"""GraphQL over a WebSocket, by the protocol graphql-transport-ws."""

import asyncio
from collections.abc import AsyncGenerator
from contextlib import aclosing, suppress
from dataclasses import dataclass
from typing import Any

from graphql import GraphQLError
from starlette.websockets import WebSocket, WebSocketDisconnect, WebSocketState
from strawberry.asgi import GraphQL
from strawberry.exceptions import ConnectionRejectionError
from strawberry.subscriptions import GRAPHQL_TRANSPORT_WS_PROTOCOL
from strawberry.types.execution import PreExecutionError

from chandlery.web.gate import Gate
from models.errors import Refusal
from models.token import Viewer
from resolvers.api import schema
from resolvers.errors import format_error

_FORBIDDEN = 4403
_RECHECK_SECONDS = 2


@dataclass
class _Session:
    """Strawberry's one context for a socket. Each operation gets one of its own from `stream`."""

    gate: Gate
    socket: WebSocket
    connection_params: Any = None
    viewer: Viewer | None = None

    @property
    def secret(self) -> str:
        """From `{"Authorization": "Bearer ..."}`, which some clients put under `headers`."""
        parameters = self.connection_params if isinstance(self.connection_params, dict) else {}
        nested = parameters.get("headers")
        for name, value in (parameters | (nested if isinstance(nested, dict) else {})).items():
            if name.lower() == "authorization" and isinstance(value, str):
                return value.strip().rpartition(" ")[2].encode(errors="replace").decode()
        return ""

    async def still_holds(self) -> bool:
        """Close the socket if its token is gone, or covers something else than it did."""
        current = await self.gate.authenticator.identify(self.secret)
        if current and self.viewer and current.scope == self.viewer.scope:
            return True
        if self.socket.application_state == WebSocketState.CONNECTED:
            await self.socket.close(_FORBIDDEN, "The token no longer holds")
        return False


class _Operations:
    """What Strawberry takes for the schema."""

    async def stream(self, query: str, context_value: _Session, **request: Any) -> Any:
        return self._results(context_value, query, request)

    async def _results(self, session: _Session, query: str, request: Any) -> AsyncGenerator[Any]:
        assert session.viewer
        try:
            session.gate.authenticator.count_request(session.viewer)
        except Refusal as refusal:
            yield PreExecutionError(
                None, [_told(GraphQLError(str(refusal), original_error=refusal))]
            )
            return
        if not await session.still_holds():
            return
        context = session.gate.context(session.socket, session.viewer)
        context.renew()
        async with aclosing(
            await schema.stream(query, context_value=context, **request)
        ) as results:
            async for result in results:
                if not await session.still_holds():
                    return
                outcome: Any = result
                outcome.errors = outcome.errors and list(map(_told, outcome.errors))
                yield outcome


def _told(error: GraphQLError) -> GraphQLError:
    told = format_error(error)
    return GraphQLError(
        told["message"], error.nodes, path=error.path, extensions=told["extensions"]
    )


class _Protocol(GraphQL[Any, None]):
    def __init__(self, session: _Session) -> None:
        operations: Any = _Operations()
        super().__init__(operations, subscription_protocols=[GRAPHQL_TRANSPORT_WS_PROTOCOL])
        self._session = session

    async def get_context(self, request: Any, response: Any) -> _Session:
        self._session.socket = request
        return self._session

    async def on_ws_connect(self, context: _Session) -> Any:
        context.viewer = await context.gate.authenticator.identify(context.secret)
        if context.viewer is None:
            raise ConnectionRejectionError
        return {}


async def socket_endpoint(gate: Gate, socket: WebSocket) -> None:
    session = _Session(gate, socket)

    async def watch_token() -> None:
        # A quiet subscription ends too. While the database is away, nothing can be sent either.
        while True:
            await asyncio.sleep(_RECHECK_SECONDS)
            with suppress(Exception):
                if session.viewer and not await session.still_holds():
                    return

    watcher = asyncio.create_task(watch_token())
    try:
        with suppress(WebSocketDisconnect):
            await _Protocol(session)(socket.scope, socket._receive, socket._send)
    finally:
        watcher.cancel()
