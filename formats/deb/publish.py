"""Writing a version's `dists/`."""

import hashlib
import shutil
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime
from email.utils import format_datetime
from functools import partial
from itertools import product
from pathlib import Path

import orjson

from formats.deb.packages import with_filename
from formats.deb.suite import ALL, DEFAULT_ARCHITECTURES, SuiteHeader, stored_header
from formats.deflate import gzip_writer
from formats.interface.publishing import UnitToPublish, VersionReader
from formats.kinds import UnitKind


class _StanzaFiles:
    """Sorts packages' stanzas into a scratch file for each component and architecture."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.files: dict[tuple[str, str], Path] = {}

    def add(self, packages: Sequence[UnitToPublish]) -> None:
        stanzas = defaultdict(list)
        for package in packages:
            document, facts = package.documents[0] or b"", orjson.loads(package.facts or "")
            stanzas[facts["component"], facts["arch"]].append(with_filename(document, package.path))
        for place, texts in stanzas.items():
            path = self.files.setdefault(place, self._folder / f"stanzas-{len(self.files)}")
            with path.open("ab") as file:
                file.writelines(texts)


async def write_dists(version: VersionReader, folder: Path) -> dict[str, Path]:
    headers: list[UnitToPublish] = []
    await version.read(UnitKind.SUITE, headers.extend)
    header = stored_header(headers[0].documents[0] or b"") if headers else SuiteHeader()
    if version.suite:
        header = header.with_suite(version.suite)
    stanzas = _StanzaFiles(folder)
    await version.read(UnitKind.CONTENT, stanzas.add)
    return await version.in_thread(partial(_write, _completed(header, stanzas), stanzas, folder))


def _completed(header: SuiteHeader, stanzas: _StanzaFiles) -> SuiteHeader:
    """Add the components and architectures that the packages have, and defaults for the rest.

    Where a host's architecture has no index, apt finds no package and gives no warning.
    """
    found = sorted(stanzas.files)
    components = [*header.components, *(component for component, _ in found)] or ["main"]
    arches = (
        [*header.architectures]
        if {*header.architectures} - {ALL}
        else [*header.architectures, *DEFAULT_ARCHITECTURES]
    )
    arches += (arch for _, arch in found if arch != ALL)
    other_fields = header.other_fields
    if not other_fields.keys() & {"Suite", "Codename"}:
        other_fields = other_fields | {"Suite": header.name, "Codename": header.name}
    return replace(
        header,
        components=(*dict.fromkeys(components),),
        architectures=(*dict.fromkeys(arches),),
        other_fields=other_fields,
    )


def _write(header: SuiteHeader, stanzas: _StanzaFiles, folder: Path) -> dict[str, Path]:
    files: dict[str, Path] = {}
    lines = []
    for number, (component, arch) in enumerate(product(header.components, header.architectures)):
        # apt reads `binary-all` only if `Release` names it, so each index has those packages.
        parts = (stanzas.files.get((component, one)) for one in dict.fromkeys([arch, ALL]))
        plain, packed = _write_index(folder / f"index-{number}", [one for one in parts if one])
        for name, path in (("Packages", plain), ("Packages.gz", packed)):
            with path.open("rb") as file:
                sha256 = hashlib.file_digest(file, "sha256").hexdigest()
            beside = f"{component}/binary-{arch}"
            lines.append(f" {sha256} {path.stat().st_size} {beside}/{name}\n")
            files |= {f"{beside}/{name}": path, f"{beside}/by-hash/SHA256/{sha256}": path}
    release = header.stanza()
    release.set("Date", format_datetime(datetime.now(UTC), usegmt=True))
    # A client that has read `Release` then gets the matching indexes, even during a promotion.
    release.set("Acquire-By-Hash", "yes")
    files["Release"] = folder / "Release"
    files["Release"].write_bytes(release.text() + "".join(["SHA256:\n", *lines]).encode())
    return {f"dists/{header.name}/{path}": file for path, file in files.items()}


def _write_index(plain: Path, parts: Sequence[Path]) -> tuple[Path, Path]:
    packed = plain.with_suffix(".gz")
    with plain.open("wb") as whole:
        for part in parts:
            with part.open("rb") as file:
                shutil.copyfileobj(file, whole)
    with (
        plain.open("rb") as file,
        packed.open("wb") as target,
        gzip_writer(target) as packer,
    ):
        shutil.copyfileobj(file, packer)
    return plain, packed
