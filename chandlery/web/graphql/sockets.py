"""GraphQL over a WebSocket, by the protocol graphql-transport-ws."""

import asyncio
from collections.abc import AsyncGenerator, Iterator
from contextlib import aclosing, contextmanager, suppress
from dataclasses import dataclass
from typing import Any

import structlog
from graphql import GraphQLError, located_error
from starlette.websockets import WebSocket, WebSocketDisconnect
from strawberry.asgi import GraphQL
from strawberry.exceptions import ConnectionRejectionError
from strawberry.subscriptions import GRAPHQL_TRANSPORT_WS_PROTOCOL
from strawberry.types.execution import PreExecutionError

from chandlery.web.app_state import AppState
from chandlery.web.graphql.frames import CheckedFrames, close_socket
from models.errors import ErrorCode, Refusal
from models.token import Viewer
from resolvers.api import schema
from resolvers.errors import format_error

_FORBIDDEN = 4403
_TRY_AGAIN_LATER = 1013
RECHECK_SECONDS = 2
MOST_OPERATIONS = 100

log = structlog.get_logger()


@dataclass
class _Session:
    """Strawberry's one context for a socket. Each operation gets one of its own from `stream`."""

    app_state: AppState
    socket: WebSocket
    connection_params: Any = None
    viewer: Viewer | None = None
    running: int = 0

    @property
    def secret(self) -> str:
        """The token in `{"Authorization": "Bearer ..."}`, at the top or under `headers`."""
        parameters = self.connection_params if isinstance(self.connection_params, dict) else {}
        nested = parameters.get("headers")
        for name, value in (parameters | (nested if isinstance(nested, dict) else {})).items():
            if name.lower() == "authorization" and isinstance(value, str):
                return value.strip().rpartition(" ")[2]
        return ""

    async def check_token(self) -> bool:
        """Whether the token is valid and covers the same owners. If not, close the socket."""
        try:
            current = await self.app_state.authenticator.identify(self.secret)
        except Exception as error:
            # Clients reconnect after this code. A `complete` would make them stop for good.
            log.warning("cannot check a socket's token", cause=str(error))
            await close_socket(self.socket, _TRY_AGAIN_LATER, "The token cannot be checked now")
            return False
        self.viewer = self.viewer or current
        if current and self.viewer and current.scope == self.viewer.scope:
            return True
        await close_socket(self.socket, _FORBIDDEN, "The token is unknown, deleted or expired")
        return False

    @contextmanager
    def counted_operation(self, viewer: Viewer) -> Iterator[None]:
        self.app_state.authenticator.count_request(viewer)
        if self.running >= MOST_OPERATIONS:
            message = f"One socket runs at most {MOST_OPERATIONS} operations at a time."
            raise Refusal(ErrorCode.LIMIT_EXCEEDED, None, message)
        self.running += 1
        try:
            yield
        finally:
            self.running -= 1


class _Operations:
    """Stands in for the schema, so that each operation passes the session's checks."""

    async def stream(self, query: str, context_value: _Session, **request: Any) -> Any:
        return _answers(context_value, query, request)


async def _answers(session: _Session, query: str, request: Any) -> AsyncGenerator[Any]:
    """The token is checked before the operation, and before each of its results."""
    assert session.viewer
    context = session.app_state.context(session.socket, session.viewer)
    # The context starts with the viewer's owner as it was at sign-in, which may be outdated.
    context.renew()
    try:
        with session.counted_operation(session.viewer):
            if not await session.check_token():
                return
            results: Any = await schema.stream(query, context_value=context, **request)
            async with aclosing(results):
                async for result in results:
                    if not await session.check_token():
                        return
                    result.errors = result.errors and list(map(_for_client, result.errors))
                    yield result
    except Exception as error:
        # Strawberry would log it, and tell the client that all went well.
        yield PreExecutionError(None, [_for_client(located_error(error))])


def _for_client(error: GraphQLError) -> GraphQLError:
    shown = format_error(error)
    return GraphQLError(
        shown["message"],
        source=error.source,
        positions=error.positions,
        path=error.path,
        extensions=shown["extensions"],
    )


class _SocketHandler(GraphQL[Any, None]):
    websocket_adapter_class = CheckedFrames

    def __init__(self, session: _Session) -> None:
        operations: Any = _Operations()
        super().__init__(
            operations,
            subscription_protocols=[GRAPHQL_TRANSPORT_WS_PROTOCOL],
            max_subscriptions_per_connection=None,
        )
        self._session = session

    async def get_context(self, request: Any, response: Any) -> _Session:
        return self._session

    async def on_ws_connect(self, context: _Session) -> Any:
        if not (await context.check_token() and context.viewer):
            raise ConnectionRejectionError
        context.socket.scope["actor"] = context.viewer.name
        return {}


async def socket_endpoint(app_state: AppState, socket: WebSocket) -> None:
    session = _Session(app_state, socket)

    async def watch_token() -> None:
        # A subscription without events must also end when its token does.
        while session.viewer is None or await session.check_token():
            await asyncio.sleep(RECHECK_SECONDS)

    watcher = asyncio.create_task(watch_token())
    try:
        with suppress(WebSocketDisconnect):
            await _SocketHandler(session).run(socket)
    finally:
        watcher.cancel()


async def no_socket_endpoint(socket: WebSocket) -> None:
    await socket.close()
