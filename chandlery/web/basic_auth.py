"""Logins by HTTP Basic, which is all that dnf, apt and subscription-manager can send."""

import base64
from contextlib import suppress
from typing import NamedTuple

from starlette.requests import Request

from chandlery.web.responses import HttpRefusal
from models.errors import ErrorCode

_TOKEN_USER = "token"


class Login(NamedTuple):
    user: str
    password: str


def login_of(request: Request) -> Login | None:
    """A bearer token counts as a password."""
    scheme, _, value = request.headers.get("authorization", "").partition(" ")
    if scheme.lower() == "bearer":
        return Login(_TOKEN_USER, value.strip())
    with suppress(ValueError):
        user, colon, password = base64.b64decode(value).decode().partition(":")
        if scheme.lower() == "basic" and colon and user.isprintable():
            # dnf sends no login at all if the user name in its .repo file is empty.
            return Login(user.strip() or _TOKEN_USER, password)
    return None


def login_required(message: str) -> HttpRefusal:
    challenge = {"www-authenticate": 'Basic realm="chandlery", charset="UTF-8"'}
    return HttpRefusal(401, message, ErrorCode.FORBIDDEN, challenge)
