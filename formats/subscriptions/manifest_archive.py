"""Find the export inside a subscription manifest's zip, however it was packed."""

import io
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from formats.errors import FormatError, TooLarge
from formats.json_object import JsonObject, parse_json
from formats.recognise import START_BYTES, ZIP, recognise

USUAL_ALGORITHM = "SHA256withRSA"

_INNER_ZIP = re.compile(r"(?:^|/)consumer_export\.zip$")
_META = re.compile(r"(?:^|/)meta\.json$")
_ANY_ZIP = re.compile(r"\.zip$", re.IGNORECASE)
_JUNK = re.compile(r"(?:^|/)(?:__MACOSX/|\._)")
_CHUNK = 2**20
_ENCRYPTED = 0x1
# Everything that `zipfile` and its codecs raise on damaged input.
_DAMAGE = (BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError, OverflowError)


@dataclass(frozen=True, slots=True)
class Signature:
    signed: bytes = field(repr=False)
    """The inner zip, which holds private keys."""
    value: bytes
    algorithm: str = USUAL_ALGORITHM
    """The algorithm's name from `scheme.json`. Older exporters write no such file."""


class Archive:
    """A zip's files, by normalised name.

    `count_unpacked` is given each file's size before it is read, and raises if the total is too
    large.
    """

    def __init__(self, file: IO[bytes], count_unpacked: Callable[[int], None]) -> None:
        self._count_unpacked = count_unpacked
        file.seek(0)
        kind = recognise(file.read(START_BYTES))
        cause = ", or is cut short" if kind in (None, ZIP) else f": it is {kind}"
        with _reading(f"The file is not a zip{cause}"):
            self._zip = ZipFile(file)
        # Some Windows tools write backslashes.
        named = {info.filename.replace("\\", "/"): info for info in self._zip.infolist()}
        self.members: dict[str, ZipInfo] = {
            name: info
            for name, info in named.items()
            if not name.endswith("/") and not _JUNK.search(name)
        }
        self.names = list(named)
        self.repacked = any(map(_JUNK.search, named))
        """Whether the zip has the extra files that macOS adds, and so is not the original."""

    def read(self, name: str) -> bytes:
        info = self.members[name]
        if info.flag_bits & _ENCRYPTED:
            raise FormatError("The zip needs a password.")
        # `zipfile` unpacks the other methods with no bound, whatever size the member declares.
        if info.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise FormatError(
                f"{name!r} in the zip uses compression method {info.compress_type}. "
                "Zip it again with the usual method, Deflate."
            )
        self._count_unpacked(info.file_size)
        with _reading(f"{name!r} in the zip is damaged"), self._zip.open(info) as member:
            # Read in chunks. A single read would unpack everything before checking the size.
            return b"".join(iter(lambda: member.read(_CHUNK), b""))

    def find(self, pattern: re.Pattern[str]) -> str | None:
        """The matching name in the shallowest folder. Deeper ones have that name by chance."""
        found = sorted(filter(pattern.search, self.members), key=lambda name: (_depth(name), name))
        if len(found) > 1 and _depth(found[0]) == _depth(found[1]):
            raise FormatError(f"The zip holds several manifests: {found[0]!r} and {found[1]!r}.")
        return next(iter(found), None)


@dataclass(frozen=True, slots=True)
class Export:
    """The files of a manifest's export, wherever they are in the zip."""

    archive: Archive
    root: str
    """The folder that holds `meta.json`."""
    signature: Signature | None

    def has_folder(self, folder: str) -> bool:
        return any(name.startswith(f"{self.root}{folder}/") for name in self.archive.names)

    def json_files(self, folder: str) -> list[str]:
        """The JSON files directly in a folder, by their names below the root."""
        pattern = re.compile(re.escape(self.root) + f"({folder}/[^/]+\\.(?i:json))")
        return sorted(
            found[1] for name in self.archive.members if (found := pattern.fullmatch(name))
        )

    def ignored_json_files(self, folder: str) -> list[str]:
        """Files in a folder that look like JSON, but that `json_files` leaves out."""
        names = {name.removeprefix(self.root) for name in self.archive.members}
        inside = {name for name in names if name.startswith(f"{folder}/") and ".json" in name}
        return sorted(inside.difference(self.json_files(folder)))

    def read(self, name: str) -> bytes:
        if self.root + name not in self.archive.members:
            raise FormatError(f"The manifest has no {name}.")
        return self.archive.read(self.root + name)


def open_export(file: IO[bytes], most_bytes: int) -> Export:
    left = most_bytes

    def count_unpacked(size: int) -> None:
        nonlocal left
        left -= size
        if left < 0:
            raise TooLarge("The manifest is too large when unpacked")

    # Opening a zip reads all of its directory, which can be most of the file.
    if file.seek(0, io.SEEK_END) > most_bytes:
        raise TooLarge("The manifest is too large")
    archive, signature = _unwrapped(Archive(file, count_unpacked), count_unpacked), None
    if inner := archive.find(_INNER_ZIP):
        packed = archive.read(inner)
        if (
            inner == "consumer_export.zip"
            and "signature" in archive.members
            and not archive.repacked
        ):
            signature = Signature(packed, archive.read("signature"))
        archive = Archive(io.BytesIO(packed), count_unpacked)
    # The declared sizes are checked before anything is unpacked, also of files that we ignore.
    if sum(info.file_size for info in archive.members.values()) > most_bytes:
        count_unpacked(most_bytes + 1)
    meta = archive.find(_META)
    if meta is None:
        raise FormatError(
            "The zip is not a subscription manifest: "
            "it holds neither consumer_export.zip nor export/meta.json."
        )
    root = meta.removesuffix("meta.json")
    return Export(
        archive, root, signature and replace(signature, algorithm=_algorithm(archive, root))
    )


def _unwrapped(archive: Archive, count_unpacked: Callable[[int], None]) -> Archive:
    """If the archive only wraps another zip, open that. People zip a manifest again to send it."""
    zips = list(filter(_ANY_ZIP.search, archive.members))
    if not zips or archive.find(_INNER_ZIP) or archive.find(_META):
        return archive
    if len(zips) > 1:
        raise FormatError(f"The zip holds several zips, such as {zips[0]!r}. Import one of them.")
    return Archive(io.BytesIO(archive.read(zips[0])), count_unpacked)


def _algorithm(archive: Archive, root: str) -> str:
    """The name of the signature's algorithm, from `scheme.json`.

    That file also has a certificate, which is ignored: a manifest cannot vouch for itself.
    """
    for name in (f"{root}scheme.json", "scheme.json"):
        if name in archive.members:
            data = archive.read(name)
            with suppress(FormatError):
                return JsonObject(parse_json(data, name), name).required("signature_algorithm")
    return USUAL_ALGORITHM


def _depth(name: str) -> int:
    return name.count("/")


@contextmanager
def _reading(fault: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise FormatError(f"{fault}.") from error
