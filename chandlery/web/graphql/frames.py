"""The frames of a WebSocket. Strawberry takes their shape on trust, so it is checked here."""

from collections.abc import AsyncGenerator, Mapping
from contextlib import suppress
from typing import Any

import orjson
from starlette.websockets import WebSocket, WebSocketDisconnect, WebSocketState
from strawberry.asgi import ASGIWebSocketAdapter

from chandlery.web.bodies import parse_json
from chandlery.web.graphql.http import checked_parameters
from models.errors import Refusal, invalid

_BAD_REQUEST = 4400
_LONGEST_REASON = 123
"""RFC 6455 allows a closing reason this many bytes."""


class CheckedFrames(ASGIWebSocketAdapter):
    async def iter_json(self, *, ignore_parsing_errors: bool = False) -> AsyncGenerator[object]:
        while _is_open(self.ws):
            frame = await self.ws.receive()
            if frame["type"] == "websocket.receive" and _is_open(self.ws):
                try:
                    message = _checked(frame.get("text"))
                except Refusal as refusal:
                    await self.close(_BAD_REQUEST, str(refusal))
                else:
                    yield message

    async def send_json(self, message: Mapping[str, object]) -> None:
        if _is_open(self.ws):
            with suppress(WebSocketDisconnect):
                await self.ws.send_text(orjson.dumps(message).decode())

    async def close(self, code: int, reason: str) -> None:
        await close_socket(self.ws, code, reason)


async def close_socket(socket: WebSocket, code: int, reason: str) -> None:
    """Several tasks share a socket, so another may have closed it."""
    if _is_open(socket):
        with suppress(WebSocketDisconnect):
            await socket.close(code, reason.encode()[:_LONGEST_REASON].decode(errors="ignore"))


def _is_open(socket: WebSocket) -> bool:
    return socket.application_state == socket.client_state == WebSocketState.CONNECTED


def _checked(text: str | None) -> Any:
    if text is None:
        raise invalid(None, "Send text frames.")
    message = parse_json(text.encode(), "The message")
    if not isinstance(message, dict) or not isinstance(message.get("type"), str):
        raise invalid(None, 'A message must be one JSON object with a "type".')
    if message["type"] in ("subscribe", "complete") and not isinstance(message.get("id"), str):
        raise invalid(None, "id must be text.")
    if message["type"] == "subscribe":
        parameters = checked_parameters(message.get("payload"))
        parameters["operationName"] = parameters.get("operationName") or None
    return message
