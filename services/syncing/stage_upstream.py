"""Fetching an upstream's metadata, for its format to read into the staging area."""

import asyncio
import hashlib
from collections.abc import AsyncIterator, Callable, Coroutine, Iterable, Iterator, Sequence
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

import httpx2

from formats.compression import unpacked
from formats.content import Suite
from formats.errors import FormatError, TooLarge
from formats.interface.core import ContentFormat
from formats.interface.syncing import Chunks, FileProblem, ListedFile, UpstreamReader
from models.errors import ErrorCode, Refusal, quoted
from services.address import shown
from services.fetching.upstream import ExpectedFile, Upstream, UpstreamFailure
from services.job_run import JobRun
from services.repositories.mirrors import Fetched, Mirrors
from services.repositories.remote_urls import address_in
from services.syncing.fetch_index import FetchedIndex
from services.syncing.full_disk import storing
from services.syncing.stage_changes import stage_changes
from services.syncing.staging import Staging
from services.threads import in_thread

_LIMIT = "max_metadata_bytes"


async def fetch_changes(
    run: JobRun, upstream: Upstream, format: ContentFormat, since: str, staging: Staging
) -> str:
    """Stage another Chandlery's changes since a version. Return the mark of the one it serves."""
    url = address_in(upstream.url, "./").copy_merge_params({"since": since})
    run.report("Fetching the changes")
    async with upstream.download(url, ExpectedFile(_LIMIT)) as file:
        read = partial(stage_changes, staging, format, is_served=True)
        header = await read_fetched(run, Fetched(url, file), read)
    if header.base != since:
        raise UpstreamFailure(url, "it answered with the changes since another version")
    return header.version


class UpstreamFiles(UpstreamReader):
    def __init__(
        self, run: JobRun, mirrors: Mirrors, index: FetchedIndex, suite: Suite | None
    ) -> None:
        self.suite, self.index_path = suite, index.path
        self._run = run
        self._mirrors = mirrors
        self._index = index

    def warn(self, message: str) -> None:
        self._run.warnings.append(message)

    async def in_thread[T](self, function: Callable[[], T]) -> T:
        return await in_thread(function)

    async def concurrently(self, *readings: Coroutine[Any, Any, None]) -> None:
        try:
            async with asyncio.TaskGroup() as group:
                for reading in readings:
                    group.create_task(reading)
        except ExceptionGroup as failures:
            raise failures.exceptions[0] from None

    async def index[T](self, read: Callable[[Chunks], T]) -> T:
        url, file, text = self._index.url, self._index.file, self._index.signed_text
        return await read_fetched(
            self._run, Fetched(url, file), read, None if text is None else [text]
        )

    async def file[T](
        self, listed: ListedFile, read: Callable[[Chunks], T], *, as_served: bool = False
    ) -> T:
        async with self._download(listed.reference, listed.digest) as fetched:
            return await self._read(fetched, read, as_served)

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
                if failure.temporary:
                    raise
                failures.append(failure)
        if is_optional and all(failure.missing for failure in failures):
            return False
        raise next((one for one in failures if not one.missing), failures[-1])

    async def optional_file(
        self, listed: ListedFile, read: Callable[[Chunks], None], *, as_served: bool = False
    ) -> FileProblem | None:
        try:
            async with self._download(listed.reference, None) as fetched:
                if await self._is_as_listed(fetched, listed):
                    await self._read(fetched, read, as_served)
                    return None
            # The bytes may have been damaged on their way. This time, a mismatch is retried.
            with suppress(UpstreamFailure):
                await self.file(listed, read, as_served=as_served)
                return None
            return FileProblem(f"{shown(fetched.url)} does not have the checksum that is listed.")
        except UpstreamFailure as failure:
            if failure.temporary:
                raise
            return FileProblem(None if failure.missing else str(failure))
        except Unreadable as refusal:
            return FileProblem(str(refusal))

    async def _read[T](self, fetched: Fetched, read: Callable[[Chunks], T], as_served: bool) -> T:
        return await read_fetched(
            self._run, fetched, read, _as_served(fetched) if as_served else None
        )

    @asynccontextmanager
    async def _download(self, reference: str, digest: str | None) -> AsyncIterator[Fetched]:
        url = address_in(next(iter(self._mirrors.urls), self._mirrors.own.url), reference)
        self._run.report(f"Fetching {_name(url)}")
        with storing(shown(url)):
            async with self._mirrors.download(reference, ExpectedFile(_LIMIT, digest)) as fetched:
                yield fetched

    async def _is_as_listed(self, fetched: Fetched, listed: ListedFile) -> bool:
        """Whether a file or its contents have the listed checksum. A mirror may recompress it."""
        if listed.digest == f"sha256:{fetched.file.sha256}":
            return True
        if await in_thread(_has_digest, listed.digest, _as_served(fetched)):
            return True
        with suppress(Unreadable):
            if listed.open_digest:
                return await read_fetched(
                    self._run, fetched, partial(_has_digest, listed.open_digest)
                )
        return False


class Unreadable(Refusal):
    """A file was downloaded, but its format could not parse it."""


@dataclass(frozen=True, slots=True)
class _Repeatable:
    """Chunks that can be iterated over more than once."""

    start: Callable[[], Iterator[bytes]]

    def __iter__(self) -> Iterator[bytes]:
        return self.start()


def _as_served(fetched: Fetched) -> Chunks:
    with fetched.file.path.open("rb") as file:
        yield from iter(partial(file.read, 2**20), b"")


def _has_digest(digest: str, chunks: Chunks) -> bool:
    algorithm, _, wanted = digest.partition(":")
    found = hashlib.new(algorithm)
    for chunk in chunks:
        found.update(chunk)
    return found.hexdigest() == wanted


async def read_fetched[T](
    run: JobRun, fetched: Fetched, read: Callable[[Chunks], T], given: Iterable[bytes] | None = None
) -> T:
    """Call `read` in a thread with the decompressed file, or with `given` in its place."""
    limits, place = run.site.limits, shown(fetched.url)

    def chunks() -> Iterator[bytes]:
        done, step = 0, f"Reading {_name(fetched.url)}"
        for chunk in given or unpacked(fetched.file.path, limits.max_metadata_bytes):
            run.report(step, done := done + len(chunk))
            yield chunk

    try:
        return await in_thread(read, _Repeatable(chunks))
    except TooLarge as error:
        raise limits.exceeded(_LIMIT, None, f"{place} {error}") from error
    except FormatError as error:
        message = f"Cannot read {place}: {error}."
        raise Unreadable(ErrorCode.UPSTREAM_FAILED, None, message) from error


def _name(url: httpx2.URL) -> str:
    """A metadata file's name, without the checksum that it may start with."""
    return quoted(url.path.partition("/by-hash/")[0].rpartition("/")[2].rpartition("-")[2])
