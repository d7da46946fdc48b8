"""Downloading from a source, with checks of its address and content, time-outs and retries."""

import asyncio
import base64
import hashlib
import math
import socket
import time
from collections.abc import AsyncGenerator, AsyncIterator, Callable
from contextlib import AsyncExitStack, aclosing, asynccontextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import httpcore2
import httpx2

from models.source import Source
from services.address import origin_of, shown, url_fault
from services.fetching.connector import GuardedConnector, Unreachable, allowed_ips
from services.fetching.failure import UpstreamFailure as UpstreamFailure
from services.fetching.failure import cause_of, require_success
from services.fetching.retry_after import Pause
from services.fetching.source import Credentials, credentials_of, tls_context
from services.site import Site
from services.storage.store import SpooledFile

VERSION_HEADER = "chandlery-version"

_MOST_REDIRECTS = 10
_REDIRECTS = (301, 302, 303, 307, 308)
_SLOWEST_BYTES_A_SECOND = 1024
_FIRST_PAUSE_SECONDS = 0.25
_BRIEF_WAIT_SECONDS = 3
_CHUNK = 2**20
_NETWORK_ERRORS = (httpcore2.NetworkError, httpcore2.ProtocolError, httpcore2.ProxyError, OSError)


@dataclass(frozen=True, slots=True)
class ExpectedFile:
    """The limit, digest and size that a download is checked against."""

    limit: str
    """The name of the limit on its size."""
    digest: str | None = None
    """As `algorithm:hex`."""
    size: int | None = None


class Upstream:
    """The connections to one source. Use it with `async with`.

    `patient` is for jobs, which wait out a long `Retry-After`. Without it, a client is assumed to
    be waiting, so a download fails at once if the server asks for more than a brief wait.

    `anonymous` is for mirrors, which never get the source's login or client certificate.
    """

    def __init__(
        self, site: Site, source: Source, *, patient: bool = False, anonymous: bool = False
    ) -> None:
        self.url = httpx2.URL(source.url)
        self.version: str | None = None
        """The version that the last response came from, if the server is a Chandlery."""
        self._site = site
        self._source = source
        self._patient = patient
        self._anonymous = anonymous
        self._pause = Pause()
        self._completed = 0
        self._credentials = credentials_of(site, source)
        self._pools: dict[tuple[bool, bool], httpcore2.AsyncConnectionPool] = {}

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    async def close(self) -> None:
        for pool in self._pools.values():
            await pool.aclose()

    @asynccontextmanager
    async def download(
        self,
        url: httpx2.URL,
        expected: ExpectedFile,
        *,
        once: bool = False,
        into: Path | None = None,
    ) -> AsyncIterator[SpooledFile]:
        """Download and verify a file, with retries unless `once` is set.

        The file is deleted when the block ends, unless it is put in the folder `into`.
        """
        attempts, completed = 0, self._completed
        seconds_left = math.inf if self._patient else _BRIEF_WAIT_SECONDS
        network = self._site.network
        async with AsyncExitStack() as stack:
            while True:
                await self._pause.wait()
                try:
                    file = await stack.enter_async_context(self._spooled(url, expected, into))
                    break
                except UpstreamFailure as failure:
                    if once:
                        raise
                    wait = min(failure.retry_after or 0, network.upstream_longest_wait_seconds)
                    # Under a rate limit, one download can be refused again and again while others
                    # succeed. Such a refusal does not count as an attempt.
                    was_crowded_out = attempts and wait and self._completed > completed
                    attempts, completed = attempts + (not was_crowded_out), self._completed
                    if wait > seconds_left:
                        raise
                    seconds_left -= wait
                    self._pause.extend(wait)
                    if not failure.temporary or attempts == network.upstream_attempts:
                        raise
                await asyncio.sleep(_FIRST_PAUSE_SECONDS * 2 ** (attempts - 1))
            self._completed += 1
            yield file

    @asynccontextmanager
    async def _spooled(
        self, url: httpx2.URL, expected: ExpectedFile, into: Path | None
    ) -> AsyncIterator[SpooledFile]:
        algorithm, _, wanted = (expected.digest or "").partition(":")
        # The store computes the SHA-256 anyway, so only another algorithm needs a hash here.
        other = hashlib.new(algorithm) if algorithm not in ("", "sha256") else None
        async with (
            aclosing(self._size_checked(url, expected, other.update if other else None)) as chunks,
            self._site.store.spool(chunks, into) as file,
        ):
            if algorithm and wanted != (other.hexdigest() if other else file.sha256):
                # The actual checksum is not shown, because it is enough to request the file.
                cause = f"its {algorithm} checksum is not the {wanted} listed"
                raise UpstreamFailure(url, cause, temporary=True)
            yield file

    async def _size_checked(
        self, url: httpx2.URL, expected: ExpectedFile, on_chunk: Callable[[bytes], None] | None
    ) -> AsyncGenerator[bytes]:
        limits, size = self._site.limits, 0
        async with aclosing(self._with_timeout(url)) as chunks:
            async for chunk in chunks:
                size += len(chunk)
                if size > getattr(limits, expected.limit):
                    raise limits.exceeded(expected.limit, None, f"{shown(url)} is too large")
                if expected.size is not None and size > expected.size:
                    raise UpstreamFailure(url, f"it has more than the {expected.size} bytes listed")
                if on_chunk:
                    on_chunk(chunk)
                yield chunk
        if expected.size not in (None, size):
            cause = f"it has {size} bytes, not the {expected.size} listed"
            raise UpstreamFailure(url, cause, temporary=True)

    async def _with_timeout(self, url: httpx2.URL) -> AsyncGenerator[bytes]:
        """Time out if the server sends nothing, or sends too slowly to ever finish."""
        seconds = patience = self._site.network.upstream_timeout_seconds
        async with aclosing(self._chunks(url)) as chunks:
            while True:
                start = time.monotonic()
                try:
                    async with asyncio.timeout(patience):
                        chunk = await anext(chunks, None)
                except TimeoutError, httpcore2.TimeoutException:
                    cause = f"it timed out (CHANDLERY_UPSTREAM_TIMEOUT_SECONDS is {seconds:g})"
                    raise UpstreamFailure(url, cause, temporary=True) from None
                except Unreachable as error:
                    raise UpstreamFailure(url, str(error)) from None
                except _NETWORK_ERRORS as error:
                    raise UpstreamFailure(url, cause_of(error), temporary=True) from None
                if chunk is None:
                    return
                earned = len(chunk) / _SLOWEST_BYTES_A_SECOND - (time.monotonic() - start)
                patience = min(seconds, patience + earned)
                yield chunk

    async def _chunks(self, url: httpx2.URL) -> AsyncGenerator[bytes]:
        local = self.url.scheme == "file" and not self._anonymous
        for _ in range(_MOST_REDIRECTS + 1):
            trusted = self._source.trusted and (local or url.scheme != "file")
            if fault := url_fault(url, trusted, self._site.network.blocked_networks):
                raise UpstreamFailure(url, f"the address {fault}")
            if url.scheme == "file":
                async for chunk in _read_file(url):
                    yield chunk
                return
            local = False
            async with self._get(url) as response:
                headers = httpx2.Headers(response.headers)
                location, self.version = headers.get("location"), headers.get(VERSION_HEADER)
                if response.status in _REDIRECTS and location:
                    url = join(url, location)
                    continue
                require_success(url, response.status, headers)
                async for chunk in response.aiter_stream():
                    yield chunk
                return
        raise UpstreamFailure(url, f"it redirects more than {_MOST_REDIRECTS} times")

    @asynccontextmanager
    async def _get(self, url: httpx2.URL) -> AsyncIterator[httpcore2.Response]:
        if self._source.proxy_url and not self._source.trusted:
            # The connector checks only the proxy's address, so the target is checked here. A name
            # that does not resolve here is allowed, because the proxy may know it.
            with suppress(socket.gaierror):
                await allowed_ips(url.raw_host.decode(), self._site.network.blocked_networks)
        own = not self._anonymous and origin_of(url) == origin_of(self.url)
        headers = {b"host": url.netloc, b"user-agent": b"chandlery", b"accept": b"*/*"}
        headers[b"accept-encoding"] = b"identity"
        credentials = self._credentials
        if own and credentials.bearer_token:
            headers[b"authorization"] = f"Bearer {credentials.bearer_token}".encode()
        elif own and (credentials.username or credentials.password):
            pair = f"{credentials.username or ''}:{credentials.password or ''}"
            headers[b"authorization"] = b"Basic " + base64.b64encode(pair.encode())
        timeout = {"connect": self._site.network.upstream_timeout_seconds / 2}
        async with self._pool(own, url.scheme == "https").stream(
            "GET", _core_url(url), headers=list(headers.items()), extensions={"timeout": timeout}
        ) as response:
            yield response

    def _pool(self, own: bool, secure: bool) -> httpcore2.AsyncConnectionPool:
        """Other origins than the source's get their own pool, which sends no client certificate."""
        if (own, secure) not in self._pools:
            credentials, source = self._credentials, self._source
            guard = GuardedConnector(self._site.network.blocked_networks)
            self._pools[own, secure] = httpcore2.AsyncConnectionPool(
                tls_context(credentials, with_client_certificate=own) if secure else None,
                _proxy(httpx2.URL(source.proxy_url), credentials) if source.proxy_url else None,
                max_connections=None,
                network_backend=None if source.trusted else guard,
            )
        return self._pools[own, secure]


def join(base: httpx2.URL, reference: str) -> httpx2.URL:
    try:
        return base.join(reference)
    except httpx2.InvalidURL, ValueError:
        raise UpstreamFailure(base, "it leads to an address that is not a URL") from None


def _proxy(url: httpx2.URL, credentials: Credentials) -> httpcore2.Proxy:
    login = (credentials.proxy_username or "", credentials.proxy_password or "")
    auth = (login[0].encode(), login[1].encode()) if any(login) else None
    tls = tls_context(credentials, with_client_certificate=False) if url.scheme == "https" else None
    return httpcore2.Proxy(_core_url(url), auth, ssl_context=tls)


def _core_url(url: httpx2.URL) -> httpcore2.URL:
    return httpcore2.URL(
        scheme=url.raw_scheme, host=url.raw_host, port=url.port, target=url.raw_path
    )


async def _read_file(url: httpx2.URL) -> AsyncIterator[bytes]:
    path = Path(url.path)
    try:
        if not path.is_file():
            raise UpstreamFailure(url, "there is no such file", missing=True)
        with path.open("rb") as file:
            while chunk := await asyncio.to_thread(file.read, _CHUNK):
                yield chunk
    except OSError as error:
        raise UpstreamFailure(url, str(error.strerror)) from None
