"""Fetching an upstream's metadata, for its format to read into the staging area."""

from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import AsyncExitStack, asynccontextmanager, contextmanager
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

import httpx2

from formats.compression import unpacked
from formats.content import Chunks, ContentFormat, Fetch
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


@contextmanager
def storing(name: str) -> Iterator[None]:
    """Say which file a full disk had no room for."""
    try:
        yield
    except StorageFull as full:
        message = f"The sync stopped at {name}. {full.problems[0].message}"
        raise Refusal(ErrorCode.INTERNAL, None, message) from full


@asynccontextmanager
async def fetch_index(upstream: Upstream, format: ContentFormat) -> AsyncIterator[Fetched]:
    """The one file whose digest changes whenever anything in the repository does."""
    urls = [address_in(upstream.url, name) for name in format.index_paths]
    failures = []
    async with AsyncExitStack() as stack:
        for url in [upstream.url] if names_index(upstream.url) else urls:
            try:
                with storing(shown(url)):
                    file = await stack.enter_async_context(upstream.download(url, Expected(_LIMIT)))
            except UpstreamFailure as failure:
                failures.append(failure)
                if not failure.missing:
                    break
            else:
                yield Fetched(url, file)
                return
    raise failures[0]


async def fetch_changes(
    run: Run, upstream: Upstream, format: ContentFormat, since: str, staging: Staging
) -> str:
    """Ask another Chandlery what has changed. Answer with the version that it serves now."""
    url = address_in(upstream.url, "./").copy_merge_params({"since": since})
    run.report("Fetching the changes")
    async with upstream.download(url, Expected(_LIMIT)) as file:
        # A distribution serves its index at that path, and never a unit.
        read = partial(stage_changes, staging, format, but=format.index_paths[0])
        header = await _read(run, Fetched(url, file), read)
    if header.base != since:
        raise UpstreamFailure(url, "it answered with the changes since another version")
    return header.version


class UpstreamFiles(Fetch):
    def __init__(self, run: Run, upstream: Upstream, index: Fetched) -> None:
        self._run = run
        self._upstream = upstream
        self._index = index

    def warn(self, message: str) -> None:
        self._run.warnings.append(message)

    async def blocking(self, function: Callable[[], T]) -> T:
        return await in_thread(function)

    async def index(self, read: Callable[[Chunks], T]) -> T:
        return await _read(self._run, self._index, read)

    async def file(self, reference: str, digest: str, read: Callable[[Chunks], T]) -> T:
        url = address_in(self._upstream.url, reference)
        self._run.report(f"Fetching {_name(url)}")
        with storing(shown(url)):
            async with self._upstream.download(url, Expected(_LIMIT, digest)) as spooled:
                return await _read(self._run, Fetched(url, spooled), read)

    async def file_if_present(
        self, reference: str, digest: str, read: Callable[[Chunks], None]
    ) -> bool:
        try:
            await self.file(reference, digest, read)
        except UpstreamFailure as failure:
            if failure.missing:
                return False
            raise
        return True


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
        raise Refusal(ErrorCode.UPSTREAM_FAILED, None, f"Cannot read {place}: {error}.") from error


def _name(url: httpx2.URL) -> str:
    """A metadata file's name, without the checksum that it may start with."""
    return quoted(url.path.rpartition("/")[2].rpartition("-")[2])
