"""Fetching an upstream's index from the remote's address or a mirror, and verifying it."""

import hashlib
from collections.abc import AsyncIterator, Sequence
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial

import httpx2

from formats.compression import unpacked
from formats.errors import FormatError
from formats.interface.abilities import HasMirrorLists, HasSignedIndex
from formats.interface.core import ContentFormat
from formats.interface.syncing import MirrorList
from formats.openpgp.verifying import require_signature, signed_text
from models.limits import Limits
from models.remote import Remote
from services.address import shown
from services.fetching.fail_over import fail_over
from services.fetching.upstream import ExpectedFile, Upstream, UpstreamFailure
from services.repositories.mirrors import Mirrors
from services.repositories.remote_urls import address_in, names_index
from services.repositories.suite import suite_of
from services.storage.store import SpooledFile
from services.syncing.full_disk import storing
from services.threads import in_thread

_ANY = ExpectedFile("max_metadata_bytes")
_LARGEST_IN_MEMORY = 2**24
_MOST_MIRRORS = 20


@dataclass(frozen=True, slots=True)
class FetchedIndex:
    """The one file whose digest changes whenever anything in the repository does."""

    url: httpx2.URL
    file: SpooledFile
    path: str
    """Which of the format's `upstream_indexes` it is, or "" if the address names it."""
    version: str | None
    """The mark of the version that is served, if upstream is another Chandlery."""
    signed_text: bytes | None = None
    """The verified text, if the remote has trusted keys. Nothing else in the file may be read."""


class _NotVerified(UpstreamFailure):
    action = "verify"


class _Unreadable(UpstreamFailure):
    action = "read"


@asynccontextmanager
async def fetch_index(
    mirrors: Mirrors, remote: Remote, format: ContentFormat, limits: Limits
) -> AsyncIterator[FetchedIndex]:
    """Fetch the index. This also sets `mirrors.urls`, starting with the mirror that served it."""
    async with AsyncExitStack() as stack:
        yield await _IndexSearch(stack, mirrors, remote, format, limits).index()


@dataclass(frozen=True, slots=True)
class _IndexSearch:
    stack: AsyncExitStack
    mirrors: Mirrors
    remote: Remote
    format: ContentFormat
    limits: Limits

    async def index(self) -> FetchedIndex:
        """Find the index.

        Only a download shows whether the address is a folder or a mirror list.
        """
        own = self.mirrors.own
        if self.remote.mirrors and (listed := await self._list_if_served(own.url)):
            return await self._at_any_mirror(listed)
        self.mirrors.urls = []
        try:
            index = await self._first_served(own, own.url)
        except UpstreamFailure as failure:
            may_be_a_list = isinstance(self.format, HasMirrorLists) and not names_index(own.url)
            if may_be_a_list and not failure.temporary:
                listed = await self._list_if_served(own.url)
                if listed:
                    return await self._at_any_mirror(listed)
            raise
        # Some servers answer with their mirror list at any path, even the index's.
        if listed := await self._list_in(index.url, index.file):
            return await self._at_any_mirror(listed)
        return await self._verified(own, own.url, index)

    async def _list_if_served(self, url: httpx2.URL) -> MirrorList | None:
        try:
            return await self._list_in(url, await self._download(self.mirrors.own, url))
        except UpstreamFailure as failure:
            if failure.temporary or isinstance(failure, _Unreadable):
                raise
            return None

    async def _list_in(self, url: httpx2.URL, file: SpooledFile) -> MirrorList | None:
        format = self.format
        if not isinstance(format, HasMirrorLists) or file.size > _LARGEST_IN_MEMORY:
            return None
        try:
            return await in_thread(lambda: format.read_mirrors(file.path.read_bytes()))
        except FormatError as error:
            raise _Unreadable(url, str(error)) from None

    async def _at_any_mirror(self, listed: MirrorList) -> FetchedIndex:
        urls = []
        for text in listed.urls[:_MOST_MIRRORS]:
            with suppress(httpx2.InvalidURL, ValueError):
                urls.append(httpx2.URL(text))
        if not urls:
            raise _Unreadable(self.mirrors.own.url, "none of its mirrors is a URL")
        success = await fail_over(urls, partial(self._at_mirror, digests=listed.digests))
        self.mirrors.urls = sorted(
            urls, key=lambda url: (url != success.url, url in success.failures)
        )
        return success.result

    async def _at_mirror(
        self, url: httpx2.URL, digests: Sequence[str], *, once: bool
    ) -> FetchedIndex:
        assert isinstance(self.format, HasMirrorLists)
        upstream = self.mirrors.anonymous
        index = await self._first_served(upstream, url, once=once)
        index = await self._verified(upstream, url, index)
        if digests and not await in_thread(_has_any_digest, index.file, digests):
            raise UpstreamFailure(index.url, "its checksum is not one that the metalink lists")
        # A mirror that has closed may answer every request with a web page.
        chunks = unpacked(index.file.path, self.limits.max_metadata_bytes)
        try:
            await in_thread(self.format.require_index, chunks)
        except FormatError as error:
            raise _Unreadable(index.url, str(error)) from None
        # A version's mark is useless here, because the next sync may use another mirror.
        return replace(index, version=None)

    async def _first_served(
        self, upstream: Upstream, base: httpx2.URL, *, once: bool = False
    ) -> FetchedIndex:
        paths = self.format.upstream_indexes(suite_of(self.remote.suite))
        if self.remote.trusted_keys:
            paths = [path for path in paths if self._signature_path(path)]
        urls = {"": base} if names_index(base) else {one: address_in(base, one) for one in paths}
        failures = []
        for path, url in urls.items():
            try:
                file = await self._download(upstream, url, once=once)
                return FetchedIndex(url, file, path, upstream.version)
            except UpstreamFailure as failure:
                failures.append(failure)
                if not failure.missing:
                    break
        raise failures[0]

    async def _verified(
        self, upstream: Upstream, base: httpx2.URL, index: FetchedIndex
    ) -> FetchedIndex:
        if not self.remote.trusted_keys:
            return index
        with suppress(_NotVerified):
            return await self._with_signed_text(upstream, base, index)
        # Upstream may have published between the requests for the index and for its signature.
        return await self._with_signed_text(
            upstream, base, await self._first_served(upstream, base)
        )

    async def _with_signed_text(
        self, upstream: Upstream, base: httpx2.URL, index: FetchedIndex
    ) -> FetchedIndex:
        keys, path = self.remote.trusted_keys or (), self._signature_path(index.path)
        if path is None:
            raise _NotVerified(index.url, "the remote's address must be the archive's folder")
        text = await _bytes_of(index.url, index.file)
        try:
            if path == index.path:
                return replace(index, signed_text=await in_thread(signed_text, text, keys))
            url = address_in(base, path)
            signature = await _bytes_of(url, await self._signature(upstream, url))
            await in_thread(require_signature, text, signature, keys)
        except FormatError as error:
            place = "" if path == index.path else f"in {path.rpartition('/')[2]}, "
            raise _NotVerified(index.url, f"{place}{error}") from None
        return replace(index, signed_text=text)

    def _signature_path(self, index_path: str) -> str | None:
        format = self.format
        return format.signature_path(index_path) if isinstance(format, HasSignedIndex) else None

    async def _signature(self, upstream: Upstream, url: httpx2.URL) -> SpooledFile:
        try:
            return await self._download(upstream, url)
        except UpstreamFailure as failure:
            cause = f"{failure.cause}. The remote has trustedKeys, so it needs this signature"
            raise UpstreamFailure(url, cause, temporary=failure.temporary) from None

    async def _download(
        self, upstream: Upstream, url: httpx2.URL, *, once: bool = False
    ) -> SpooledFile:
        with storing(shown(url)):
            return await self.stack.enter_async_context(upstream.download(url, _ANY, once=once))


async def _bytes_of(url: httpx2.URL, file: SpooledFile) -> bytes:
    if file.size > _LARGEST_IN_MEMORY:
        raise _Unreadable(url, f"it has over {_LARGEST_IN_MEMORY} bytes, too many to verify")
    return await in_thread(file.path.read_bytes)


def _has_any_digest(file: SpooledFile, digests: Sequence[str]) -> bool:
    for algorithm in {digest.partition(":")[0] for digest in digests}:
        with file.path.open("rb") as opened:
            if f"{algorithm}:{hashlib.file_digest(opened, algorithm).hexdigest()}" in digests:
                return True
    return False
