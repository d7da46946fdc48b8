"""Fetching an upstream's metadata, for its format to read into the staging area."""

import hashlib
from collections.abc import AsyncIterator, Callable, Iterator, Sequence
from contextlib import AsyncExitStack, asynccontextmanager, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

import httpx2

from formats.compression import unpacked
from formats.content import Chunks, ContentFormat, Fetch, Flaw, ListedFile, Suite
from formats.errors import FormatError, TooLarge
from models.errors import ErrorCode, Refusal, StorageFull, quoted
from services.address import shown
from services.fetching.upstream import Expected, Upstream, UpstreamFailure
from services.job_attempt import Run
from services.repositories.remote_urls import address_in, names_index
from services.store import Spooled
from services.syncing.stage_changes import stage_changes
from services.syncing.staging import Staging
from services.threads import in_thread

T = TypeVar("T")

_LIMIT = "max_metadata_bytes"


@dataclass(frozen=True, slots=True)
class Fetched:
    url: httpx2.URL
    file: Spooled
    reference: str = ""


@contextmanager
def storing(name: str) -> Iterator[None]:
    """Say which file a full disk had no room for."""
    try:
        yield
    except StorageFull as full:
        message = f"The sync stopped at {name}. {full.problems[0].message}"
        raise Refusal(ErrorCode.INTERNAL, None, message) from full


@asynccontextmanager
async def fetch_index(upstream: Upstream, paths: Sequence[str]) -> AsyncIterator[Fetched]:
    """The one file whose digest changes whenever anything in the repository does."""
    urls = {path: address_in(upstream.url, path) for path in paths}
    failures = []
    async with AsyncExitStack() as stack:
        for path, url in [("", upstream.url)] if names_index(upstream.url) else urls.items():
            try:
                with storing(shown(url)):
                    file = await stack.enter_async_context(upstream.download(url, Expected(_LIMIT)))
            except UpstreamFailure as failure:
                failures.append(failure)
                if not failure.missing:
                    break
            else:
                yield Fetched(url, file, path)
                return
    raise failures[0]


async def fetch_changes(
    run: Run, upstream: Upstream, format: ContentFormat, since: str, staging: Staging
) -> str:
    """Ask another Chandlery what has changed. Answer with the version that it serves now."""
    url = address_in(upstream.url, "./").copy_merge_params({"since": since})
    run.report("Fetching the changes")
    async with upstream.download(url, Expected(_LIMIT)) as file:
        read = partial(stage_changes, staging, format, is_served=True)
        header = await _read(run, Fetched(url, file), read)
    if header.base != since:
        raise UpstreamFailure(url, "it answered with the changes since another version")
    return header.version


class UpstreamFiles(Fetch):
    def __init__(self, run: Run, upstream: Upstream, index: Fetched, suite: Suite | None) -> None:
        self.suite, self.index_path = suite, index.reference
        self._run = run
        self._upstream = upstream
        self._index = index

    def warn(self, message: str) -> None:
        self._run.warnings.append(message)

    async def blocking(self, function: Callable[[], T]) -> T:
        return await in_thread(function)

    async def index(self, read: Callable[[Chunks], T]) -> T:
        return await _read(self._run, self._index, read)

    async def file(self, listed: ListedFile, read: Callable[[Chunks], T]) -> T:
        async with self._fetched(listed.reference, listed.digest) as fetched:
            return await _read(self._run, fetched, read)

    async def first_served(
        self, forms: Sequence[ListedFile], read: Callable[[Chunks], None], *, is_optional: bool
    ) -> bool:
        failures = []
        for listed in forms:
            try:
                await self.file(listed, read)
                return True
            except UpstreamFailure as failure:
                # A bucket answers 403 for a file that it lacks.
                if failure.passing:
                    raise
                failures.append(failure)
        if is_optional and all(failure.missing for failure in failures):
            return False
        raise next((one for one in failures if not one.missing), failures[-1])

    async def optional_file(
        self, listed: ListedFile, read: Callable[[Chunks], None]
    ) -> Flaw | None:
        try:
            async with self._fetched(listed.reference, None) as fetched:
                if await self._is_as_listed(fetched, listed):
                    await _read(self._run, fetched, read)
                    return None
            # The bytes may have been damaged on their way. This time, a mismatch is retried.
            with suppress(UpstreamFailure):
                await self.file(listed, read)
                return None
            return Flaw(f"{shown(fetched.url)} does not have the checksum that is listed.")
        except UpstreamFailure as failure:
            if failure.passing:
                raise
            return Flaw(None if failure.missing else str(failure))
        except _Unreadable as refusal:
            return Flaw(str(refusal))

    @asynccontextmanager
    async def _fetched(self, reference: str, digest: str | None) -> AsyncIterator[Fetched]:
        url = address_in(self._upstream.url, reference)
        self._run.report(f"Fetching {_name(url)}")
        with storing(shown(url)):
            async with self._upstream.download(url, Expected(_LIMIT, digest)) as spooled:
                yield Fetched(url, spooled)

    async def _is_as_listed(self, fetched: Fetched, listed: ListedFile) -> bool:
        """A file that a mirror has packed again still has the checksum of its contents."""
        if listed.digest == f"sha256:{fetched.file.sha256}":
            return True
        with fetched.file.path.open("rb") as file:
            if await in_thread(_has_digest, listed.digest, iter(partial(file.read, 2**20), b"")):
                return True
        with suppress(_Unreadable):
            if listed.open_digest:
                return await _read(self._run, fetched, partial(_has_digest, listed.open_digest))
        return False


class _Unreadable(Refusal):
    pass


def _has_digest(digest: str, chunks: Chunks) -> bool:
    algorithm, _, wanted = digest.partition(":")
    found = hashlib.new(algorithm)
    for chunk in chunks:
        found.update(chunk)
    return found.hexdigest() == wanted


async def _read(run: Run, fetched: Fetched, read: Callable[[Chunks], T]) -> T:
    limits, place = run.site.limits, shown(fetched.url)

    def chunks() -> Chunks:
        done, step = 0, f"Reading {_name(fetched.url)}"
        for chunk in unpacked(fetched.file.path, limits.max_metadata_bytes):
            run.report(step, done := done + len(chunk))
            yield chunk

    try:
        return await in_thread(read, chunks())
    except TooLarge as error:
        raise limits.exceeded(_LIMIT, None, f"{place} {error}") from error
    except FormatError as error:
        message = f"Cannot read {place}: {error}."
        raise _Unreadable(ErrorCode.UPSTREAM_FAILED, None, message) from error


def _name(url: httpx2.URL) -> str:
    """A metadata file's name, without the checksum that it may start with."""
    return quoted(url.path.partition("/by-hash/")[0].rpartition("/")[2].rpartition("-")[2])
