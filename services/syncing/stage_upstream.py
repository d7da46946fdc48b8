"""Reading what an upstream lists into the staging area, for each format of repository."""

import hashlib
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import AsyncExitStack, asynccontextmanager, contextmanager
from dataclasses import dataclass
from functools import partial
from typing import TypeVar
from urllib.parse import quote

import httpx2

from formats import pulp_manifest
from formats.compression import unpacked
from formats.errors import FormatError, TooLarge
from formats.pulp_manifest import Listed
from formats.rpm import repomd
from formats.rpm.packages import nevra, read_extras, read_primary
from formats.rpm.records import Record, read_errata, read_groups, read_modules
from models.errors import ErrorCode, Refusal, StorageFull, quoted
from models.repository import RepositoryFormat, UnitKind
from services.address import shown
from services.fetching.upstream import Expected, Upstream, UpstreamFailure
from services.job_attempt import Run
from services.repositories.details import details_of, pack
from services.repositories.remote_urls import address_in, names_index
from services.repositories.unit import NewUnit
from services.store import Spooled
from services.syncing.stage_changes import stage_changes
from services.syncing.staging import Staging
from services.threads import in_thread

T = TypeVar("T")
Chunks = Iterator[bytes]

_LIMIT = "max_metadata_bytes"
_INDEXES = {
    RepositoryFormat.FILE: (pulp_manifest.NAME, f"{pulp_manifest.NAME}.gz"),
    RepositoryFormat.RPM: (repomd.PATH,),
}


@dataclass(frozen=True, slots=True)
class Fetched:
    url: httpx2.URL
    file: Spooled


@dataclass(frozen=True, slots=True)
class _Records:
    types: tuple[str, ...]
    """In `repomd.xml`. The first one that is there is read."""
    read: Callable[[Chunks], Iterator[Record]]
    listed: UnitKind
    unlisted: UnitKind


_RECORDS = (
    _Records(("updateinfo",), read_errata, UnitKind.ERRATUM, UnitKind.ERRATUM),
    _Records(("group_gz", "group"), read_groups, UnitKind.GROUP, UnitKind.GROUPING),
    _Records(("modules",), read_modules, UnitKind.MODULE, UnitKind.MODULE_NOTE),
)
_EXTRAS = ("filelists", "other")
_TYPES = ("primary", *_EXTRAS, *(type_ for records in _RECORDS for type_ in records.types))


@contextmanager
def storing(name: str) -> Iterator[None]:
    """Say which file a full disk had no room for."""
    try:
        yield
    except StorageFull as full:
        message = f"The sync stopped at {name}. {full.problems[0].message}"
        raise Refusal(ErrorCode.INTERNAL, None, message) from full


@asynccontextmanager
async def fetch_index(upstream: Upstream, format: str) -> AsyncIterator[Fetched]:
    """The one file whose digest changes whenever anything in the repository does."""
    urls = [address_in(upstream.url, name) for name in _INDEXES[RepositoryFormat(format)]]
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


class Lister:
    def __init__(self, run: Run, upstream: Upstream, staging: Staging) -> None:
        self._run = run
        self._upstream = upstream
        self._staging = staging
        self.verbatim = True
        """Whether all is staged where upstream has it, so that its changes will apply here."""

    async def stage(self, index: Fetched, format: str) -> None:
        if format == RepositoryFormat.FILE:
            await self._read(index, self._stage_files)
            return
        files = await self._read(index, lambda chunks: repomd.read_repomd(chunks, _TYPES))
        await self._fetch_and_read(files["primary"], self._stage_packages)
        for type_ in _EXTRAS:
            await self._read_any(files, (type_,), partial(self._stage_extras, type_))
        for records in _RECORDS:
            if not await self._read_any(
                files, records.types, partial(self._stage_records, records)
            ):
                self._staging.unknown_kinds |= {records.listed, records.unlisted}
        await in_thread(self._settle_repeats)

    async def stage_changes(self, since: str, format: str) -> str:
        """Ask another Chandlery what has changed. Answer with the version that it serves now."""
        url = address_in(self._upstream.url, "./").copy_merge_params({"since": since})
        self._run.report("Fetching the changes")
        async with self._upstream.download(url, Expected(_LIMIT)) as file:
            # A distribution serves its index at that path, and never a unit.
            read = partial(
                stage_changes, self._staging, format, but=_INDEXES[RepositoryFormat(format)][0]
            )
            header = await self._read(Fetched(url, file), read)
        if header.base != since:
            raise UpstreamFailure(url, "it answered with the changes since another version")
        return header.version

    async def _read_any(
        self,
        files: dict[str, repomd.MetadataFile],
        types: tuple[str, ...],
        read: Callable[[Chunks], None],
    ) -> bool:
        """False if the metadata is listed but missing, which is only worth a warning."""
        listed = [files[type_] for type_ in types if type_ in files]
        for file in listed:
            try:
                await self._fetch_and_read(file, read)
            except UpstreamFailure as failure:
                if not failure.missing:
                    raise
            else:
                return True
        if listed:
            self._run.warnings.append(
                f"Upstream lists its {types[-1]} metadata, but lacks the file."
            )
        return not listed

    async def _fetch_and_read(self, file: repomd.MetadataFile, read: Callable[[Chunks], T]) -> T:
        url = address_in(self._upstream.url, file.reference)
        self._run.report(f"Fetching {_name(url)}")
        with storing(shown(url)):
            async with self._upstream.download(url, Expected(_LIMIT, file.digest)) as spooled:
                return await self._read(Fetched(url, spooled), read)

    async def _read(self, fetched: Fetched, read: Callable[[Chunks], T]) -> T:
        limits, place = self._run.site.limits, shown(fetched.url)

        def chunks() -> Chunks:
            done, step = 0, f"Reading {_name(fetched.url)}"
            for chunk in unpacked(fetched.file.path, limits.max_metadata_bytes):
                self._run.report(step, done := done + len(chunk))
                yield chunk

        try:
            return await in_thread(read, chunks())
        except TooLarge as error:
            raise limits.exceeded(_LIMIT, None, f"{place} {error}") from error
        except FormatError as error:
            raise Refusal(
                ErrorCode.UPSTREAM_FAILED, None, f"Cannot read {place}: {error}."
            ) from error

    def _stage_files(self, chunks: Chunks) -> None:
        self._staging.add_files(self._without_itself(pulp_manifest.read_pulp_manifest(chunks)))
        for row, path, digest, line, first_digest, first_line in self._staging.repeated_paths():
            if digest != first_digest:
                raise FormatError(
                    f"line {line}: {quoted(path)} has another digest on line {first_line}"
                )
            self._staging.drop(row)

    def _without_itself(self, lines: Iterator[Listed]) -> Iterator[Listed]:
        """Scripts list the manifest with its folder, but it cannot hold its own digest."""
        warned = False
        for one in lines:
            if one.path != pulp_manifest.NAME:
                yield one
            elif not warned:
                self._run.warnings.append(f"Line {one.line} is left out: it lists {one.path}.")
                warned = True

    def _stage_packages(self, chunks: Chunks) -> None:
        for package in read_primary(chunks):
            reference = None if package.reference == quote(package.path) else package.reference
            details = details_of(package.facts, package.document)
            unit = NewUnit(package.path, package.digest, package.size, None, reference, details)
            self._staging.add_described(
                UnitKind.CONTENT, unit, nevra(package.facts), package.build_time
            )

    def _stage_extras(self, type_: str, chunks: Chunks) -> None:
        extras = read_extras(chunks, type_)
        self._staging.add_extras(type_, ((checksum, pack(xml)) for checksum, xml in extras))

    def _stage_records(self, records: _Records, chunks: Chunks) -> None:
        for record in records.read(chunks):
            digest = f"sha256:{hashlib.sha256(record.document).hexdigest()}"
            unit = NewUnit(
                record.key, digest, None, details=details_of(record.facts, record.document)
            )
            kind = records.unlisted if record.facts is None else records.listed
            # Records with one id and other contents, such as an erratum for each release, all stay.
            self._staging.add_described(kind, unit, f"{record.key} ({digest[7:19]})")

    def _settle_repeats(self) -> None:
        outranked = self._staging.drop_outranked()
        self._run.warnings += [
            f"Upstream lists {quoted(identity)} more than once. The latest build is kept."
            for identity in outranked
        ]
        repeated = list(self._staging.repeated_paths())
        self.verbatim = not (outranked or repeated)
        for row, path, digest, *_ in repeated:
            self._staging.move(row, f"{digest.partition(':')[2][:12]}/{path}", quote(path))


def _name(url: httpx2.URL) -> str:
    """A metadata file's name, without the checksum that it may start with."""
    return quoted(url.path.rpartition("/")[2].rpartition("-")[2])
