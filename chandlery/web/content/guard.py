"""Finding out who asks for a download, and refusing it in words.

The rule itself is in `loaders.downloads.rule`. Nothing here can allow what that refuses.
"""

from contextlib import suppress
from typing import assert_never

from starlette.requests import Request

from chandlery.web.app_state import AppState
from chandlery.web.basic_auth import Login, login_required
from chandlery.web.client_certificate import presented_certificate
from formats.paths import LONGEST_PATH_BYTES, path_fault
from loaders.downloads.credentials import ConsumerCredentials, are_valid
from loaders.downloads.lookup import Download, DownloadKey
from loaders.downloads.rule import Verdict
from models.errors import ErrorCode, Refusal, quoted

_LOG_IN = "Log in by HTTP Basic: a consumer's uuid and secret, or a token as the password."


def not_found() -> Refusal:
    return Refusal(ErrorCode.NOT_FOUND, None, "Nothing is served at this address.")


async def allowed_download(
    app_state: AppState, request: Request, login: Login | None, owner_key: str, path: str
) -> Download:
    """The distribution at or above a path, if the client may read it.

    Public content and consumers take one statement. A token is looked up first, and then the
    rule is asked again.
    """
    credentials = await _credentials(app_state, request, login)
    key = DownloadKey(owner_key, path, credentials)
    found = await _look_up(app_state, key)
    # Only a client that has logged in may learn that an address is unused.
    if not found and credentials and await are_valid(app_state.site.database, credentials):
        raise not_found()
    if not found or found.verdict == Verdict.NOT_LOGGED_IN:
        scope = await _require_token(app_state, request, login)
        found = await _look_up(app_state, DownloadKey(owner_key, path, token_scope=scope))
    if not found:
        raise not_found()
    _require_allowed(found)
    return found


async def _credentials(
    app_state: AppState, request: Request, login: Login | None
) -> ConsumerCredentials | None:
    if login:
        return ConsumerCredentials.of_login(*login)
    # A bad certificate is refused only where one is needed, by `_require_token`.
    with suppress(Refusal):
        presented = await presented_certificate(app_state, request)
        if presented and presented.is_for_content:
            return ConsumerCredentials(presented.uuid, content_serial=presented.serial)
    return None


async def _look_up(app_state: AppState, key: DownloadKey) -> Download | None:
    # A unit's path may be as long as any before its base path is added.
    if path_fault(f"{key.owner_key}/{key.path}", longest=2 * LONGEST_PATH_BYTES):
        return None
    return await app_state.downloads.load(key)


async def _require_token(app_state: AppState, request: Request, login: Login | None) -> str:
    """The scope of the token of a client that is not a consumer. Without one, say what is wrong."""
    if login:
        if viewer := await app_state.authenticator.by_secret(login.password):
            return viewer.scope
    elif presented := await presented_certificate(app_state, request):
        if presented.is_for_content:
            raise _forbidden(
                "The certificate has been revoked or replaced. Run subscription-manager refresh."
            )
        raise _forbidden("Downloads take the content certificate, not the identity certificate.")
    raise login_required(_LOG_IN)


def _require_allowed(download: Download) -> None:
    served = download.served
    match download.verdict:
        case Verdict.ALLOWED:
            return
        case Verdict.NOT_LOGGED_IN:
            raise login_required(_LOG_IN)
        case Verdict.OTHER_TENANT:
            # Another tenant's distribution looks like a missing one.
            raise not_found()
        case Verdict.NEEDS_TOKEN:
            raise _forbidden("This content takes a token, not a consumer's secret.")
        case Verdict.NEEDS_CONSUMER:
            raise _forbidden("This content takes an entitled consumer's uuid and secret.")
        case Verdict.NOT_ENTITLED:
            key = quoted(served.content_key or "")
            raise _forbidden(f"The consumer has no live entitlement to the content set {key}.")
        case Verdict.NOT_IN_ENVIRONMENT:
            key = quoted(served.content_key or "")
            raise _forbidden(f"The consumer's environment lacks the content set {key}.")
        case Verdict.OTHER_ENVIRONMENT:
            name = quoted(served.environment_name or "")
            raise _forbidden(f"This content is for consumers in the environment {name}.")
        case _:
            assert_never(download.verdict)


def _forbidden(message: str) -> Refusal:
    return Refusal(ErrorCode.FORBIDDEN, None, message)
