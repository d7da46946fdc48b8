"""Reading an upstream's `repodata`.

Clients need only `primary`. A flaw in any other file is a warning, and costs only what is flawed.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, groupby
from typing import cast
from urllib.parse import quote

from formats.content import Chunks, Entry, Fetch, Relisted, Stage
from formats.errors import FormatError, quoted
from formats.kinds import UnitKind
from formats.rpm.other_metadata import MOST_BYTES, other_entry, other_types
from formats.rpm.packages import EXTRAS, Package, description_of
from formats.rpm.record_types import RECORD_TYPES, RecordType, record_entry
from formats.rpm.repomd import read_repomd
from formats.rpm.skimming import skim_extras, skim_primary

_NAMED_IN_WARNING = 20
_BEFORE_ORDINAL = "\x7f"
"""No record's id holds it, as ids are printable."""


async def read_repodata(fetch: Fetch, stage: Stage) -> None:
    async def read_optional(
        names: tuple[str, ...],
        read: Callable[[Chunks], None],
        *,
        as_served: bool = False,
        warn: Callable[[str], None] = fetch.warn,
    ) -> bool:
        """False if upstream lists the metadata, and no form of it can be read."""
        flaws = [unusable[name] for name in names if name in unusable]
        for file in (files[name] for name in names if name in files):
            if (flaw := await fetch.optional_file(file, read, as_served=as_served)) is None:
                return True
            flaws.append(flaw.cause)
        if cause := next(filter(None, flaws), None):
            warn(f"Upstream's {names[-1]} metadata is flawed, and is left out. {cause}")
        elif flaws:
            warn(f"Upstream lists its {names[-1]} metadata, but lacks the file.")
        return not flaws

    async def read_extra(place: int, name: str) -> None:
        read = partial(_stage_extras, stage, place, name)
        if not await read_optional((name,), read, warn=of_extras[name].append):
            stage.unknown_documents.add(place)

    def note_unusable(name: str, error: FormatError) -> None:
        unusable[name] = f"In repomd.xml, {error}."

    room = MOST_BYTES

    def stage_other(name: str, chunks: Chunks) -> None:
        nonlocal room
        entry = other_entry(name, files[name].reference, chunks, room)
        stage.add([entry])
        room -= entry.size or 0

    unusable: dict[str, str | None] = {}
    files = await fetch.index(lambda chunks: read_repomd(chunks, on_flaw=note_unusable))
    # Their warnings wait, so that their order does not depend on which file comes first.
    of_extras: dict[str, list[str]] = {name: [] for name in EXTRAS}
    await fetch.side_by_side(
        fetch.file(files["primary"], partial(_stage_packages, stage)),
        *(read_extra(place, name) for place, name in enumerate(EXTRAS, 1)),
    )
    for warning in chain(*of_extras.values()):
        fetch.warn(warning)
    for type_ in RECORD_TYPES:
        if not await read_optional(type_.names, partial(_stage_records, fetch, stage, type_)):
            stage.unknown_kinds.update(type_.kinds)
    others = other_types(files | unusable)
    for name in others.kept:
        if not await read_optional((name,), partial(stage_other, name), as_served=True):
            stage.unknown_kinds.add(UnitKind.OTHER_METADATA)
    if others.left_out:
        names = ", ".join(map(quoted, others.left_out[:_NAMED_IN_WARNING]))
        fetch.warn(f"Upstream's metadata of these types is left out: {names}.")
    await fetch.blocking(partial(_settle_repeats, fetch, stage))


def _stage_packages(stage: Stage, chunks: Chunks) -> None:
    listed = skim_primary(chunks, stage.recall if stage.held_checksums else None)
    for kind, alike in groupby(listed, type):
        if kind is Relisted:
            stage.add_relisted(cast(Iterator[Relisted], alike))
        else:
            stage.add(map(_package_entry, cast(Iterator[Package], alike)))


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


def _stage_extras(stage: Stage, place: int, name: str, chunks: Chunks) -> None:
    stage.add_documents(place, skim_extras(chunks, name, stage.held_checksums))


def _stage_records(fetch: Fetch, stage: Stage, type_: RecordType, chunks: Chunks) -> None:
    def skip(error: FormatError) -> None:
        fetch.warn(f"A record of upstream's {type_.name} metadata is left out: {error}.")

    # Another form of the same file may have been read in part.
    stage.drop_kinds(type_.kinds)
    stage.add(record_entry(type_, record) for record in type_.read(chunks, skip))


def _settle_repeats(fetch: Fetch, stage: Stage) -> None:
    """Records with one id all stay, in upstream's order: dnf lets the last of them win."""
    for key in stage.drop_outranked():
        fetch.warn(f"Upstream lists {quoted(key)} more than once. The latest build is kept.")
    last_digests: dict[tuple[int, str], str] = {}
    repeated: Counter[tuple[int, str]] = Counter()
    for repeat in list(stage.repeats()):
        place = repeat.kind, repeat.path
        if repeat.kind == UnitKind.CONTENT:
            stage.move(repeat, f"{repeat.digest.partition(':')[2][:12]}/{repeat.path}")
        elif repeat.digest == last_digests.get(place, repeat.first_digest):
            fetch.warn(f"Upstream lists {quoted(repeat.path)} more than once. One is kept.")
            stage.drop(repeat)
        else:
            last_digests[place] = repeat.digest
            repeated[place] += 1
            stage.move(repeat, f"{repeat.path}{_BEFORE_ORDINAL}{repeated[place]:06}")
