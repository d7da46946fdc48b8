"""Writing a version's `repodata`."""

import time
from collections.abc import Sequence
from contextlib import ExitStack, closing
from functools import cache, partial
from pathlib import Path

import orjson

from formats.interface.publishing import UnitToPublish, VersionReader
from formats.kinds import UnitKind
from formats.rpm import repomd
from formats.rpm.other_metadata import write_other
from formats.rpm.packages import EXTRAS, extra_record, with_location
from formats.rpm.record_types import TYPE_OF_KIND
from formats.rpm.writer import MetadataWriter


async def write_repodata(version: VersionReader, folder: Path) -> dict[str, Path]:
    writers: list[MetadataWriter] = []

    @cache
    def writer(type_: str) -> MetadataWriter:
        opened = MetadataWriter(folder, type_, version.content_count)
        writers.append(stack.enter_context(closing(opened)))
        return opened

    def add_records(type_: str, records: Sequence[UnitToPublish]) -> None:
        writer(type_).add(record.documents[0] or b"" for record in records)

    with ExitStack() as stack:
        package_writers = [writer(type_) for type_ in ("primary", *EXTRAS)]
        await version.read(UnitKind.CONTENT, partial(_add_packages, package_writers))
        for kind, type_ in TYPE_OF_KIND.items():
            await version.read(kind, partial(add_records, type_.name))
        written = {one.path: await version.in_thread(one.finish) for one in writers}
    await version.read(UnitKind.OTHER_METADATA, partial(_write_others, folder, written))
    tree: dict[str, Path] = {}
    await version.read(UnitKind.TREEINFO, partial(_write_treeinfo, folder, tree))
    # Images need no metadata, but the reader must see them to report those that have no file.
    await version.read(UnitKind.INSTALLER_IMAGE, lambda _: None)
    index = folder / "repomd.xml"
    index.write_bytes(repomd.write_repomd(written.values(), int(time.time())))
    return {file.path: path for path, file in written.items()} | tree | {repomd.PATH: index}


def _write_others(
    folder: Path, written: dict[Path, repomd.WrittenFile], records: Sequence[UnitToPublish]
) -> None:
    for record in records:
        file = folder / f"other-{len(written)}"
        written[file] = write_other(record.path, record.documents[0] or b"", file)


def _write_treeinfo(folder: Path, files: dict[str, Path], records: Sequence[UnitToPublish]) -> None:
    for record in records:
        files[record.path] = folder / record.path
        files[record.path].write_bytes(record.documents[0] or b"")


def _add_packages(writers: Sequence[MetadataWriter], packages: Sequence[UnitToPublish]) -> None:
    primary, *extra_writers = writers
    primary.add(with_location(one.documents[0] or b"", one.path) for one in packages)
    for position, writer in enumerate(extra_writers, 1):
        writer.add(one.documents[position] or _empty_record(one) for one in packages)


def _empty_record(package: UnitToPublish) -> bytes:
    assert package.facts
    return extra_record(package.digest, orjson.loads(package.facts))
