"""Downloading what a remote lists: from its own address, or from one mirror after another."""

from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from pathlib import Path
from typing import NamedTuple, Self

import httpx2

from models.remote import Remote
from services.fetching.fail_over import fail_over
from services.fetching.upstream import ExpectedFile, Upstream
from services.repositories.remote_urls import address_in
from services.site import Site
from services.storage.store import SpooledFile


class Fetched(NamedTuple):
    url: httpx2.URL
    file: SpooledFile


class Mirrors:
    """Downloads a remote's files, from its mirrors if it has any. Use it with `async with`."""

    def __init__(self, site: Site, remote: Remote, *, patient: bool = False) -> None:
        self.own = Upstream(site, remote, patient=patient)
        self.anonymous = Upstream(site, remote, patient=patient, anonymous=True)
        self.urls = [httpx2.URL(one) for one in remote.mirrors or ()]
        """The mirrors, in the order that they are tried. Empty if the remote has no mirror list."""

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.own.close()
        await self.anonymous.close()

    @asynccontextmanager
    async def download(
        self,
        reference: str,
        expected: ExpectedFile,
        *,
        once: bool = False,
        into: Path | None = None,
    ) -> AsyncIterator[Fetched]:
        """Download a file that the remote lists.

        With `once`, ask one server only, and do not retry.
        """
        if self.urls and not once:
            async with AsyncExitStack() as stack:
                yield await self._from_any(stack, reference, expected, into)
        else:
            upstream, base = (
                (self.anonymous, self.urls[0]) if self.urls else (self.own, self.own.url)
            )
            url = address_in(base, reference)
            async with upstream.download(url, expected, once=once, into=into) as file:
                yield Fetched(url, file)

    async def _from_any(
        self, stack: AsyncExitStack, reference: str, expected: ExpectedFile, into: Path | None
    ) -> Fetched:
        async def fetch(url: httpx2.URL, *, once: bool) -> Fetched:
            download = self.anonymous.download(url, expected, once=once, into=into)
            return Fetched(url, await stack.enter_async_context(download))

        # A reference that is a whole URL is the same at every mirror.
        mirror_of = {address_in(mirror, reference): mirror for mirror in self.urls}
        success = await fail_over(mirror_of, fetch)
        if success.url not in success.failures:
            # Mirrors that are down go last, or every later file would wait for them too.
            failures = success.failures.items()
            down = {mirror_of[url] for url, failure in failures if not failure.missing}
            self.urls = sorted(self.urls, key=down.__contains__)
        return success.result
