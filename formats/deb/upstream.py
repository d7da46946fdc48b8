"""Reading one suite of an upstream."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from functools import partial

from formats.content import Entry, Suite
from formats.deb.packages import package_entry
from formats.deb.release import PackageIndex, chosen_indexes, flat_header, folder_of, read_release
from formats.deb.stanzas import Stanza, read_stanzas
from formats.deb.suite import ALL, SuiteHeader, is_flat
from formats.errors import FormatError, quoted
from formats.interface.syncing import Chunks, StagingArea, UpstreamReader

_RELEASES = ("InRelease", "Release")
_WITHOUT_RELEASE = ("Packages.xz", "Packages.gz", "Packages")


def index_paths_of(suite: Suite) -> list[str]:
    names = (*_RELEASES, *_WITHOUT_RELEASE) if is_flat(suite) else _RELEASES
    return [folder_of(suite) + name for name in names]


def signature_path_of(index_path: str) -> str | None:
    name = index_path.rpartition("/")[2]
    return {"InRelease": index_path, "Release": f"{index_path}.gpg"}.get(name)


async def read_suite(upstream: UpstreamReader, staging: StagingArea, suite: Suite) -> None:
    def read_index(chunks: Chunks) -> tuple[SuiteHeader, list[PackageIndex]]:
        release = read_release(chunks)
        _warn_if_expired(upstream, release)
        return chosen_indexes(release, suite)

    def read_packages(component: str, rank: int, chunks: Chunks) -> None:
        staging.add(_entries(upstream, suite, component, rank, chunks))

    if upstream.index_path.endswith(_RELEASES):
        header, indexes = await upstream.index(read_index)
    else:
        header, indexes = flat_header(Stanza(), suite), []
        await upstream.index(partial(read_packages, "main", 0))
    for rank, index in enumerate(indexes):
        # A mirror may omit `binary-all` where each architecture's index has those packages too.
        is_optional = index.arch == ALL and any(one.arch != ALL for one in indexes)
        read = partial(read_packages, index.component, rank)
        if not await upstream.first_served(index.forms, read, is_optional=is_optional):
            upstream.warn(f"Upstream lists {index.component}/binary-all, but lacks the file.")
    await upstream.in_thread(partial(_finish, upstream, staging, header))


def _entries(
    upstream: UpstreamReader, suite: Suite, component: str, rank: int, chunks: Chunks
) -> Iterator[Entry]:
    wanted = {*suite.architectures, ALL} if suite.architectures else None
    for stanza in read_stanzas(chunks):
        try:
            if wanted is None or stanza.get("Architecture") in wanted:
                yield package_entry(stanza, component, rank)
        except FormatError as error:
            upstream.warn(f"A package in {component} is left out: {error}.")


def _finish(upstream: UpstreamReader, staging: StagingArea, header: SuiteHeader) -> None:
    staging.add([header.entry()])
    for repeat in list(staging.repeats()):
        # A package for all architectures is in the index of each.
        if repeat.digest != repeat.first_digest or repeat.rank == repeat.first_rank:
            name = quoted(repeat.path.rpartition("/")[2])
            upstream.warn(f"Upstream lists {name} more than once. The first is kept.")
        staging.drop(repeat)


def _warn_if_expired(upstream: UpstreamReader, release: Stanza) -> None:
    with suppress(ValueError, OverflowError):
        end = parsedate_to_datetime(release.get("Valid-Until"))
        if end.replace(tzinfo=end.tzinfo or UTC) < datetime.now(UTC):
            upstream.warn(f"Upstream's Release expired on {end:%Y-%m-%d}, so it may lack updates.")
