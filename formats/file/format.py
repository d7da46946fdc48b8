"""Syncing and publishing plain files."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from formats.changes import Change
from formats.content import Entry, Suite
from formats.errors import FormatError, quoted
from formats.file.pulp_manifest import NAME, manifest_line, read_pulp_manifest
from formats.interface.core import ContentFormat
from formats.interface.publishing import UnitToPublish, VersionReader
from formats.interface.syncing import Chunks, StagingArea, UpstreamReader
from formats.kinds import UnitKind


class FileFormat(ContentFormat):
    name = "FILE"
    kinds = (UnitKind.CONTENT,)
    needs_grace_period = False

    def upstream_indexes(self, suite: Suite | None) -> Sequence[str]:
        return (NAME, f"{NAME}.gz")

    def is_published_index(self, path: str) -> bool:
        return path == NAME

    def folder_of_index(self, url_path: str) -> str | None:
        folder, _, name = url_path.rpartition("/")
        return folder if NAME in name else None

    async def read_upstream(self, upstream: UpstreamReader, staging: StagingArea) -> None:
        def read(chunks: Chunks) -> None:
            staging.add(_entries(upstream, chunks))
            for repeat in staging.repeats():
                if repeat.digest != repeat.first_digest:
                    raise FormatError(
                        f"line {repeat.rank}: {quoted(repeat.path)} has another digest "
                        f"on line {repeat.first_rank}"
                    )
                staging.drop(repeat)

        await upstream.index(read)

    def read_change(self, change: Change, digest: str) -> Entry:
        if not digest.startswith("sha256:"):
            raise FormatError(f"{quoted(change.path)} has no SHA-256")
        return Entry(UnitKind.CONTENT, change.path, digest, change.size)

    async def write_metadata(self, version: VersionReader, folder: Path) -> dict[str, Path]:
        def write(units: Sequence[UnitToPublish]) -> None:
            for unit in units:
                if unit.path == NAME:
                    version.warn(f"The unit {NAME} is left out: the listing has its path.")
                else:
                    sha256 = unit.digest.removeprefix("sha256:")
                    file.write(manifest_line(unit.path, sha256, unit.size))

        with (folder / NAME).open("w", encoding="utf-8", newline="\n") as file:
            await version.read(UnitKind.CONTENT, write)
        return {NAME: folder / NAME}

    def sort_key(self, version: str) -> bytes:
        raise FormatError("plain files have no versions")


def _entries(upstream: UpstreamReader, chunks: Chunks) -> Iterator[Entry]:
    """The manifest's entries, except a line for the manifest itself.

    Scripts that list a whole folder write such a line, but its digest cannot be right.
    """
    warned, content = False, UnitKind.CONTENT
    warned_causes: set[str] = set()
    for path, sha256, size, line in read_pulp_manifest(chunks):
        if path != NAME:
            if "\\" in path or path[0] == '"':
                _warn_of_odd_path(upstream, path, line, warned_causes)
            yield Entry(content, path, f"sha256:{sha256}", size, line)
        elif not warned:
            upstream.warn(f"Line {line} is left out: it lists {NAME}.")
            warned = True


def _warn_of_odd_path(
    upstream: UpstreamReader, path: str, line: int, warned_causes: set[str]
) -> None:
    """Warn of a path that is legal but probably a mistake, once for each cause."""
    if "\\" in path:
        cause = "has a backslash, which is kept as part of the name. Separate folders with /"
    elif path.endswith('"'):
        cause = "is in quotes, which are kept as part of the name. Save the file without them"
    else:
        return
    if cause not in warned_causes:
        warned_causes.add(cause)
        upstream.warn(f"Line {line}: the path {quoted(path)} {cause}, here and on any later line.")
