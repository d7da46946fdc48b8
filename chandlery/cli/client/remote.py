"""Calling the API over HTTP, on the server that CHANDLERY_SERVER names."""

import asyncio
import os
import re
import ssl
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from contextlib import AbstractAsyncContextManager, asynccontextmanager, contextmanager, nullcontext
from pathlib import Path
from urllib.parse import quote

import httpx2

from chandlery.cli.client.transport import (
    Client,
    Json,
    Unreachable,
    problem_of,
)
from chandlery.cli.kit.files import file_size, read_chunks
from chandlery.cli.kit.progress import Progress
from models.errors import ErrorCode, Refusal, invalid

# No request waits for a job for more than a moment, so only a stuck server takes this long.
_TIMEOUT = httpx2.Timeout(600, connect=15)
# A server answers an upload only once it has moved the whole file into its store.
_UPLOAD_TIMEOUT = httpx2.Timeout(None, connect=15)
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")
_RATE_LIMIT_RETRIES = 10
_ADVICE = "Is CHANDLERY_SERVER right?"


@asynccontextmanager
async def remote_client(address: str) -> AsyncIterator[Client]:
    url = _base_url(address)
    async with httpx2.AsyncClient(
        base_url=url,
        headers={"authorization": f"Bearer {_token()}", "accept": "application/json"},
        verify=_tls_verification(),
        timeout=_TIMEOUT,
        # Ignore HTTPS_PROXY and the like for loopback addresses, which a proxy cannot reach.
        trust_env=url.host not in _THIS_MACHINE,
    ) as http:
        yield _RemoteClient(http, str(url))


def _base_url(address: str) -> httpx2.URL:
    """Parse CHANDLERY_SERVER. Errors never quote it, as it may hold a password or a token."""
    wrong = invalid(None, "CHANDLERY_SERVER must be an address such as https://hub.example.com.")
    try:
        url = httpx2.URL(address.strip())
    except httpx2.InvalidURL, UnicodeError:
        raise wrong from None
    if url.scheme not in ("http", "https") or not url.host or not 0 <= (url.port or 0) < 2**16:
        raise wrong
    if url.userinfo:
        raise invalid(None, "CHANDLERY_SERVER may not hold a login. Set CHANDLERY_TOKEN instead.")
    path = url.path.rstrip("/").removesuffix("/graphql")
    return url.copy_with(path=f"{path}/", query=None, fragment=None)


def _token() -> str:
    token = os.environ.get("CHANDLERY_TOKEN", "").strip()
    if not token:
        advice = "Make one with `chandlery token` on the server."
        raise invalid(None, f"CHANDLERY_SERVER is set, but CHANDLERY_TOKEN is not. {advice}")
    if not re.fullmatch("[ -~]+", token):
        raise invalid(None, "CHANDLERY_TOKEN holds a character that no token has.")
    return token


def _tls_verification() -> ssl.SSLContext | bool:
    if not (file := os.environ.get("CHANDLERY_CA_FILE")):
        return True
    try:
        context = ssl.create_default_context(cafile=file)
    except OSError as error:
        cause = "it holds no PEM certificate" if isinstance(error, ssl.SSLError) else error.strerror
        raise invalid(None, f"Cannot use {file} as CHANDLERY_CA_FILE: {cause}.") from None
    # Private CAs often lack optional extensions, which strict mode requires and curl does not.
    context.verify_flags &= ~ssl.VERIFY_X509_STRICT
    return context


class _RemoteClient:
    def __init__(self, http: httpx2.AsyncClient, address: str) -> None:
        self._http = http
        self._address = address

    async def execute(self, document: str, variables: Json, operation: str | None = None) -> Json:
        request = {"query": document, "variables": variables, "operationName": operation}
        response = await self._send(lambda: self._http.post("graphql", json=request))
        return self._checked_body(response, "data")

    async def upload(self, owner_key: str, path: Path, progress: Progress) -> str:
        size = file_size(path)

        def post() -> Awaitable[httpx2.Response]:
            return self._http.post(
                f"uploads/{quote(owner_key, safe='')}",
                content=read_chunks(path, progress),
                headers={} if size is None else {"content-length": str(size)},
                timeout=_UPLOAD_TIMEOUT,
            )

        # A pipe cannot be read twice.
        response = await self._send(post, may_retry=size is not None)
        return str(self._checked_body(response, "sha256")["sha256"])

    async def download(self, job_id: str, sha256: str) -> AsyncIterator[bytes]:
        request = self._http.build_request("GET", f"exports/{job_id}")
        response = await self._send(lambda: self._http.send(request, stream=True))
        try:
            with self._explaining_network_errors():
                if response.status_code != 200:
                    await response.aread()
                    raise self._refusal(response)
                async for chunk in response.aiter_bytes():
                    yield chunk
        finally:
            await response.aclose()

    def running_job(self, job_id: str) -> AbstractAsyncContextManager[None]:
        return nullcontext()

    async def has_credentials(self, repository_id: str) -> None:
        return None

    async def _send(
        self, send: Callable[[], Awaitable[httpx2.Response]], may_retry: bool = True
    ) -> httpx2.Response:
        """Retry only a request that the rate limit refused, as that one has changed nothing."""
        with self._explaining_network_errors():
            for _ in range(_RATE_LIMIT_RETRIES if may_retry else 0):
                response = await send()
                pause = response.headers.get("retry-after", "")
                if response.status_code != 429 or not re.fullmatch("[0-9]{1,2}", pause):
                    return response
                await response.aclose()
                await asyncio.sleep(int(pause))
            return await send()

    def _checked_body(self, response: httpx2.Response, member: str) -> Json:
        body = _body(response)
        if response.status_code == 200 and (member in body or _errors(body)):
            return body
        raise self._refusal(response)

    def _refusal(self, response: httpx2.Response) -> Refusal:
        status, errors = response.status_code, _errors(_body(response))
        said = f"{self._address} answered {status} {response.reason_phrase}"
        if status == 401 and errors:
            message = f"{self._address} refuses CHANDLERY_TOKEN: it is unknown or has expired."
            return Refusal(ErrorCode.FORBIDDEN, None, message)
        if status in (502, 503, 504):
            return Unreachable(errors[0]["message"] if errors else f"{said}.")
        if errors:
            return Refusal.of(map(problem_of, errors))
        if status == 413:
            return invalid(None, f"{said}. Raise the limit of the proxy in front of the server.")
        if response.has_redirect_location:
            return invalid(None, f"{said}, and points to {response.headers['location']}. {_ADVICE}")
        is_page = "html" in response.headers.get("content-type", "")
        what = "a web page" if is_page else "something other than Chandlery's API"
        return invalid(None, f"{said} with {what}. {_ADVICE}")

    @contextmanager
    def _explaining_network_errors(self) -> Iterator[None]:
        try:
            yield
        except (httpx2.ConnectError, httpx2.ConnectTimeout, httpx2.ProxyError) as error:
            cause = _cause(error)
            untrusted = "CERTIFICATE_VERIFY_FAILED" in cause
            advice = "To trust a private CA, set CHANDLERY_CA_FILE." if untrusted else _ADVICE
            raise Unreachable(f"Cannot connect to {self._address}: {cause}. {advice}") from None
        except httpx2.RequestError as error:
            lost = f"The connection to {self._address} failed: {_cause(error)}."
            raise Unreachable(f"{lost} A change may or may not have been made.") from None


def _cause(error: BaseException) -> str:
    if isinstance(error, httpx2.TimeoutException):
        return "it timed out"
    text = str(error) or type(error).__name__
    while deeper := error.__cause__ or error.__context__:
        error = deeper
        if isinstance(error, ConnectionError) and error.errno:
            text = os.strerror(error.errno)
    return text.rstrip(".")


def _body(response: httpx2.Response) -> Json:
    try:
        body = response.json()
    except ValueError:
        return {}
    return body if isinstance(body, dict) else {}


def _errors(body: Json) -> list[Json]:
    errors = body.get("errors")
    if not isinstance(errors, list):
        return []
    return [one for one in errors if isinstance(one, dict) and "message" in one]
