"""Syncing and publishing plain files."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from formats.changes import Change
from formats.content import (
    Address,
    Chunks,
    ContentFormat,
    Description,
    Entry,
    Fetch,
    Held,
    Read,
    Stage,
    VersionReader,
)
from formats.errors import FormatError, quoted
from formats.file.pulp_manifest import NAME, manifest_line, read_pulp_manifest
from formats.kinds import UnitKind


class FileFormat(ContentFormat):
    name = "FILE"
    index_paths = (NAME, f"{NAME}.gz")
    kinds = (UnitKind.CONTENT,)
    described = False
    lingers = False
    config_names = ()

    def folder_of_index(self, url_path: str) -> str | None:
        folder, _, name = url_path.rpartition("/")
        return folder if NAME in name else None

    async def read_upstream(self, fetch: Fetch, stage: Stage) -> None:
        def read(chunks: Chunks) -> None:
            stage.add(_entries(fetch, chunks))
            for repeat in stage.repeats():
                if repeat.digest != repeat.first_digest:
                    raise FormatError(
                        f"line {repeat.rank}: {quoted(repeat.path)} has another digest "
                        f"on line {repeat.first_rank}"
                    )
                stage.drop(repeat)

        await fetch.index(read)

    def read_change(self, change: Change, digest: str) -> Entry:
        if not digest.startswith("sha256:"):
            raise FormatError(f"{quoted(change.path)} has no SHA-256")
        return Entry(UnitKind.CONTENT, change.path, digest, change.size)

    async def describe_upload(self, read: Read, digest: str, size: int) -> Description:
        raise LookupError("A plain file has no metadata.")

    async def write_metadata(self, version: VersionReader, folder: Path) -> dict[str, Path]:
        def write(units: Sequence[Held]) -> None:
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

    def client_config(self, name: str, address: Address) -> str:
        raise LookupError(name)


def _entries(fetch: Fetch, chunks: Chunks) -> Iterator[Entry]:
    """Scripts list the manifest with its folder, but it cannot hold its own digest."""
    warned, content = False, UnitKind.CONTENT
    told: set[str] = set()
    for path, sha256, size, line in read_pulp_manifest(chunks):
        if path != NAME:
            if "\\" in path or path[0] == '"':
                _warn_of_odd_path(fetch, path, line, told)
            yield Entry(content, path, f"sha256:{sha256}", size, line)
        elif not warned:
            fetch.warn(f"Line {line} is left out: it lists {NAME}.")
            warned = True


def _warn_of_odd_path(fetch: Fetch, path: str, line: int, told: set[str]) -> None:
    """Such a path is legal, but hardly what was meant. Each cause is told once."""
    if "\\" in path:
        cause = "has a backslash, which is kept as part of the name. Separate folders with /"
    elif path.endswith('"'):
        cause = "is in quotes, which are kept as part of the name. Save the file without them"
    else:
        return
    if cause not in told:
        told.add(cause)
        fetch.warn(f"Line {line}: the path {quoted(path)} {cause}, here and on any later line.")
