"""Reading an upstream's `repodata`.

Clients need only `primary`. A problem in any other file is a warning, and only what cannot be read
is left out.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, groupby
from typing import cast
from urllib.parse import quote

from formats.content import Entry
from formats.errors import FormatError, quoted
from formats.interface.known_packages import KnownPackages, RelistedPackage
from formats.interface.syncing import Chunks, StagingArea, UpstreamReader
from formats.kinds import UnitKind
from formats.rpm.other_metadata import MOST_BYTES, other_entry, other_types
from formats.rpm.packages import EXTRAS, Package, description_of
from formats.rpm.record_types import RECORD_TYPES, RecordType, record_entry
from formats.rpm.repomd import read_repomd
from formats.rpm.skimming.reader import skim_extras, skim_primary

_NAMED_IN_WARNING = 20
_BEFORE_ORDINAL = "\x7f"
"""Separates a repeated record's id from its number. Ids are printable, so none contains it."""


async def read_repodata(
    upstream: UpstreamReader, staging: StagingArea, known: KnownPackages | None
) -> None:
    async def read_optional(
        names: tuple[str, ...],
        read: Callable[[Chunks], None],
        *,
        as_served: bool = False,
        warn: Callable[[str], None] = upstream.warn,
    ) -> bool:
        """Read the first usable type of `names`. Return False if some are listed but none works."""
        causes = [unusable[name] for name in names if name in unusable]
        for file in (files[name] for name in names if name in files):
            if (problem := await upstream.optional_file(file, read, as_served=as_served)) is None:
                return True
            causes.append(problem.cause)
        if cause := next(filter(None, causes), None):
            warn(f"Upstream's {names[-1]} metadata is flawed, and is left out. {cause}")
        elif causes:
            warn(f"Upstream lists its {names[-1]} metadata, but lacks the file.")
        return not causes

    async def read_extra(position: int, name: str) -> None:
        read = partial(_stage_extras, staging, known, position, name)
        if not await read_optional((name,), read, warn=extras_warnings[name].append):
            staging.unknown_documents.add(position)

    def note_unusable(name: str, error: FormatError) -> None:
        unusable[name] = f"In repomd.xml, {error}."

    bytes_left = MOST_BYTES

    def stage_other(name: str, chunks: Chunks) -> None:
        nonlocal bytes_left
        entry = other_entry(name, files[name].reference, chunks, bytes_left)
        staging.add([entry])
        bytes_left -= entry.size or 0

    unusable: dict[str, str | None] = {}
    files = await upstream.index(lambda chunks: read_repomd(chunks, on_bad_part=note_unusable))
    # These warnings are collected first, so that their order does not depend on the downloads.
    extras_warnings: dict[str, list[str]] = {name: [] for name in EXTRAS}
    await upstream.concurrently(
        upstream.file(files["primary"], partial(_stage_packages, staging, known)),
        *(read_extra(position, name) for position, name in enumerate(EXTRAS, 1)),
    )
    for warning in chain(*extras_warnings.values()):
        upstream.warn(warning)
    for type_ in RECORD_TYPES:
        if not await read_optional(type_.names, partial(_stage_records, upstream, staging, type_)):
            staging.unknown_kinds.update(type_.kinds)
    others = other_types(files | unusable)
    for name in others.kept:
        if not await read_optional((name,), partial(stage_other, name), as_served=True):
            staging.unknown_kinds.add(UnitKind.OTHER_METADATA)
    if others.left_out:
        names = ", ".join(map(quoted, others.left_out[:_NAMED_IN_WARNING]))
        upstream.warn(f"Upstream's metadata of these types is left out: {names}.")
    await upstream.in_thread(partial(_resolve_repeats, upstream, staging))


def _stage_packages(staging: StagingArea, known: KnownPackages | None, chunks: Chunks) -> None:
    listed = skim_primary(chunks, known.recognise if known else None)
    for kind, alike in groupby(listed, type):
        if known and kind is RelistedPackage:
            known.add_relisted(cast(Iterator[RelistedPackage], alike))
        else:
            staging.add(map(_package_entry, cast(Iterator[Package], alike)))


def _package_entry(package: Package) -> Entry:
    return Entry(
        UnitKind.CONTENT,
        package.path,
        package.digest,
        package.size,
        rank=package.build_time,
        reference=None if package.reference == quote(package.path) else package.reference,
        description=description_of(package.facts, package.document),
    )


def _stage_extras(
    staging: StagingArea, known: KnownPackages | None, position: int, name: str, chunks: Chunks
) -> None:
    staging.add_documents(position, skim_extras(chunks, name, known.checksums if known else ()))


def _stage_records(
    upstream: UpstreamReader, staging: StagingArea, type_: RecordType, chunks: Chunks
) -> None:
    def skip(error: FormatError) -> None:
        upstream.warn(f"A record of upstream's {type_.name} metadata is left out: {error}.")

    # Another form of the same file may have been read in part.
    staging.drop_kinds(type_.kinds)
    staging.add(record_entry(type_, record) for record in type_.read(chunks, skip))


def _resolve_repeats(upstream: UpstreamReader, staging: StagingArea) -> None:
    """Decide between entries that have the same key or path.

    Different records with one id all stay, in upstream's order, because dnf lets the last one win.
    """
    for key in staging.drop_outranked():
        upstream.warn(f"Upstream lists {quoted(key)} more than once. The latest build is kept.")
    last_digests: dict[tuple[int, str], str] = {}
    repeated: Counter[tuple[int, str]] = Counter()
    for repeat in list(staging.repeats()):
        place = repeat.kind, repeat.path
        if repeat.kind == UnitKind.CONTENT:
            staging.move(repeat, f"{repeat.digest.partition(':')[2][:12]}/{repeat.path}")
        elif repeat.digest == last_digests.get(place, repeat.first_digest):
            upstream.warn(f"Upstream lists {quoted(repeat.path)} more than once. One is kept.")
            staging.drop(repeat)
        else:
            last_digests[place] = repeat.digest
            repeated[place] += 1
            staging.move(repeat, f"{repeat.path}{_BEFORE_ORDINAL}{repeated[place]:06}")
