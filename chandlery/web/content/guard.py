"""Who may download from a distribution."""

import base64
from contextlib import suppress

from starlette.requests import Request

from chandlery.web.client_certificate import presented_certificate
from chandlery.web.gate import Gate
from chandlery.web.responses import HttpRefusal
from formats.paths import LONGEST_PATH_BYTES, path_fault
from formats.x509.host_certificates import Presented
from loaders.downloads.files import Served, ServedFile
from loaders.downloads.grants import (
    Downloader,
    certified_downloader,
    downloader_of,
    environment_allows,
    environment_name_of,
    is_entitled,
)
from loaders.downloads.lookup import Asked, Requested
from models.errors import ErrorCode, Refusal, quoted
from models.publication import DistributionAccess

Login = tuple[str, str]

_TOKEN_USER = "token"


def not_found() -> Refusal:
    return Refusal(ErrorCode.NOT_FOUND, None, "Nothing is served at this address.")


def login_of(request: Request) -> Login | None:
    """The user name and password of HTTP Basic. A bearer token counts as a password."""
    scheme, _, value = request.headers.get("authorization", "").partition(" ")
    if scheme.lower() == "bearer":
        return _TOKEN_USER, value.strip()
    with suppress(ValueError):
        user, colon, password = base64.b64decode(value).decode().partition(":")
        if scheme.lower() == "basic" and colon and user.isprintable():
            # dnf sends no login at all if the user name in its .repo file is empty.
            return user.strip() or _TOKEN_USER, password
    return None


async def admitted(
    gate: Gate, request: Request, login: Login | None, owner_key: str, path: str
) -> tuple[Served, ServedFile | None]:
    """The distribution at or above a path, if the client may read it, and `Requested.file`.

    One read admits anyone to what is public, and an entitled consumer. Tokens and refusals take
    more.
    """
    presented = None
    if not login:
        # A bad certificate is refused only where one is needed.
        with suppress(Refusal):
            presented = await presented_certificate(gate, request)
    uuid = login[0] if login else presented.uuid if presented else None
    found = await _requested(gate, Asked(owner_key, path, uuid))
    if found and (found.served.is_public or _opens(found, login, presented)):
        return found.served, found.file
    served = await require_access(gate, request, login, found.served if found else None)
    return served, found.file if found else None


async def _requested(gate: Gate, asked: Asked) -> Requested | None:
    # A unit's path may be as long as any before its base path is added.
    if path_fault(f"{asked.owner_key}/{asked.path}", longest=2 * LONGEST_PATH_BYTES):
        return None
    return await gate.requests.load(asked)


def _opens(found: Requested, login: Login | None, presented: Presented | None) -> bool:
    if login:
        return found.opens_with_secret(login[1])
    if presented and presented.is_for_content:
        return found.opens_with_certificate(presented.serial)
    return False


async def require_access(
    gate: Gate, request: Request, login: Login | None, served: Served | None
) -> Served:
    """Check by check, to name the one that fails. Another tenant's distribution looks missing."""
    if served and served.is_public:
        return served
    database = gate.site.database
    if consumer := await downloader(gate, request, login):
        if not served or not consumer.lineage.startswith(served.lineage):
            raise not_found()
        if served.access != DistributionAccess.ENTITLED:
            raise _forbidden("This content takes a token, not a consumer's secret.")
        content_set = f"the content set {quoted(served.content_key or '')}"
        if not await is_entitled(database, consumer, served):
            raise _forbidden(f"The consumer has no live entitlement to {content_set}.")
        if not await environment_allows(database, consumer, served):
            raise _forbidden(f"The consumer's environment lacks {content_set}.")
        stage = served.environment_name
        if stage and stage != await environment_name_of(database, consumer):
            raise _forbidden(f"This content is for consumers in the environment {quoted(stage)}.")
    elif login and (viewer := await gate.authenticator.by_secret(login[1])):
        if not served or not served.lineage.startswith(viewer.scope):
            raise not_found()
        if served.access != DistributionAccess.OWNER:
            raise _forbidden("This content takes an entitled consumer's uuid and secret.")
    else:
        message = "Log in by HTTP Basic: a consumer's uuid and secret, or a token as the password."
        challenge = {"www-authenticate": 'Basic realm="chandlery", charset="UTF-8"'}
        raise HttpRefusal(401, message, ErrorCode.FORBIDDEN, challenge)
    return served


async def downloader(gate: Gate, request: Request, login: Login | None) -> Downloader | None:
    """The consumer that a login stands for, or without a login, a content certificate."""
    if login:
        return await downloader_of(gate.site.database, *login)
    presented = await presented_certificate(gate, request)
    if presented is None:
        return None
    if not presented.is_for_content:
        raise _forbidden("Downloads take the content certificate, not the identity certificate.")
    if found := await certified_downloader(gate.site.database, presented.uuid, presented.serial):
        return found
    raise _forbidden(
        "The certificate has been revoked or replaced. Run subscription-manager refresh."
    )


def _forbidden(message: str) -> Refusal:
    return Refusal(ErrorCode.FORBIDDEN, None, message)
