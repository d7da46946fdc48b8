"""Writing an RPM repository's metadata, a batch of records at a time."""

import hashlib
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path

from formats.deflate import gzip_writer
from formats.rpm.repomd import WrittenFile
from formats.rpm.xml import DECLARATION

_METADATA = "http://linux.duke.edu/metadata"
_ROOTS = {
    "primary": (
        f'<metadata xmlns="{_METADATA}/common" xmlns:rpm="{_METADATA}/rpm" packages="{{}}">',
        "</metadata>",
    ),
    "filelists": (f'<filelists xmlns="{_METADATA}/filelists" packages="{{}}">', "</filelists>"),
    "other": (f'<otherdata xmlns="{_METADATA}/other" packages="{{}}">', "</otherdata>"),
    "updateinfo": ("<updates>", "</updates>"),
    "group": ("<comps>", "</comps>"),
}
# Every client reads gzip, but older ones need `group` uncompressed.
_NAMES = {"group": "comps.xml", "modules": "modules.yaml.gz"}


def whole_file(type_: str, record: bytes) -> bytes:
    """Wrap one record in the root element of its type, so that it can be parsed as a file."""
    start, end = _ROOTS.get(type_, ("", ""))
    return start.format(1).encode() + record + end.encode()


class MetadataWriter:
    """Writes one metadata file into a folder. Call `finish` or `close` at the end."""

    def __init__(self, folder: Path, type_: str, packages: int = 0) -> None:
        self.path = folder / _NAMES.get(type_, f"{type_}.xml.gz")
        self._type = type_
        self._digest, self._size = hashlib.sha256(), 0
        self._files = ExitStack()
        file = self._files.enter_context(self.path.open("wb"))
        self._write = file.write
        if self.path.suffix == ".gz":
            self._write = self._files.enter_context(gzip_writer(file)).write
        if type_ in _ROOTS:
            self.add([DECLARATION, f"{_ROOTS[type_][0].format(packages)}\n".encode()])

    def add(self, documents: Iterable[bytes]) -> None:
        text = b"".join(documents)
        self._digest.update(text)
        self._size += self._write(text)

    def finish(self) -> WrittenFile:
        if self._type in _ROOTS:
            self.add([f"{_ROOTS[self._type][1]}\n".encode()])
        self.close()
        with self.path.open("rb") as file:
            sha256 = hashlib.file_digest(file, "sha256").hexdigest()
        # The digest in the name keeps caches, and clients during a promotion, from mixing files.
        path = f"repodata/{sha256}-{self.path.name}"
        size = self.path.stat().st_size
        return WrittenFile(self._type, path, sha256, size, self._digest.hexdigest(), self._size)

    def close(self) -> None:
        self._files.close()
