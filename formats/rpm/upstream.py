"""Reading an upstream's `repodata`."""

import hashlib
from collections.abc import Callable, Mapping
from functools import partial
from urllib.parse import quote

from formats.content import Chunks, Description, Entry, Fetch, Stage
from formats.errors import quoted
from formats.kinds import UnitKind
from formats.rpm.packages import EXTRAS, Package, nevra, read_extras, read_primary
from formats.rpm.record_types import RECORD_TYPES, RecordType
from formats.rpm.records import Record
from formats.rpm.repomd import MetadataFile, read_repomd

_TYPES = ("primary", *EXTRAS, *(name for type_ in RECORD_TYPES for name in type_.names))


async def read_repodata(fetch: Fetch, stage: Stage) -> None:
    files = await fetch.index(lambda chunks: read_repomd(chunks, _TYPES))
    primary = files["primary"]
    await fetch.file(primary.reference, primary.digest, partial(_stage_packages, stage))
    for name in EXTRAS:
        await _read_any(fetch, files, (name,), partial(_stage_extras, stage, name))
    for type_ in RECORD_TYPES:
        if not await _read_any(fetch, files, type_.names, partial(_stage_records, stage, type_)):
            stage.unknown_kinds.update(type_.kinds)
    await fetch.blocking(partial(_settle_repeats, fetch, stage))


async def _read_any(
    fetch: Fetch,
    files: Mapping[str, MetadataFile],
    names: tuple[str, ...],
    read: Callable[[Chunks], None],
) -> bool:
    """False if the metadata is listed but missing, which is only worth a warning."""
    listed = [files[name] for name in names if name in files]
    for file in listed:
        if await fetch.file_if_present(file.reference, file.digest, read):
            return True
    if listed:
        fetch.warn(f"Upstream lists its {names[-1]} metadata, but lacks the file.")
    return not listed


def _stage_packages(stage: Stage, chunks: Chunks) -> None:
    stage.add(map(_package_entry, read_primary(chunks)))


def _package_entry(package: Package) -> Entry:
    return Entry(
        UnitKind.CONTENT,
        package.path,
        package.digest,
        package.size,
        rank=package.build_time,
        identity=nevra(package.facts),
        reference=None if package.reference == quote(package.path) else package.reference,
        description=Description(package.facts, (package.document,)),
    )


def _stage_extras(stage: Stage, name: str, chunks: Chunks) -> None:
    stage.add_documents(1 + EXTRAS.index(name), read_extras(chunks, name))


def _stage_records(stage: Stage, type_: RecordType, chunks: Chunks) -> None:
    stage.add(_record_entry(type_, record) for record in type_.read(chunks))


def _record_entry(type_: RecordType, record: Record) -> Entry:
    sha256 = hashlib.sha256(record.document).hexdigest()
    return Entry(
        type_.kind_of(record),
        record.key,
        f"sha256:{sha256}",
        None,
        # Records with one id and other contents, such as an erratum for each release, all stay.
        identity=f"{record.key} ({sha256[:12]})",
        description=Description(record.facts or {}, (record.document,)),
    )


def _settle_repeats(fetch: Fetch, stage: Stage) -> None:
    for identity in stage.drop_outranked():
        fetch.warn(f"Upstream lists {quoted(identity)} more than once. The latest build is kept.")
    for repeat in list(stage.repeats()):
        stage.move(repeat, f"{repeat.digest.partition(':')[2][:12]}/{repeat.path}")
