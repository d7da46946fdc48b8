"""An installer tree: `.treeinfo`, and the images that it lists."""

import configparser
import hashlib
import posixpath
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from formats.content import Description, Entry
from formats.digests import is_digest
from formats.errors import FormatError, quoted
from formats.kinds import UnitKind
from formats.paths import path_fault

PATHS = (".treeinfo", "treeinfo")

_LARGEST = 2**20
_MOST_IMAGES = 1000


def read_tree(path: str, chunks: Iterable[bytes], warn: Callable[[str], None]) -> list[Entry]:
    text = bytearray()
    for chunk in chunks:
        text += chunk
        if len(text) > _LARGEST:
            raise FormatError(f"it has over {_LARGEST} bytes")
    sections = _sections(bytes(text))
    for folder in sorted(set(_variant_folders(sections)) - {"."}):
        warn(f"{path} has a variant in {quoted(folder)}, which needs a repository of its own.")
    digests = {
        posixpath.normpath(name): digest.lower()
        for name, digest in sections.get("checksums", {}).items()
    }
    entries = [treeinfo_entry(path, bytes(text))]
    # Older trees also have the checksum of repomd.xml, which a publication writes anew.
    listed = dict.fromkeys(chain(digests, _images(sections)))
    images = [one for one in listed if not one.startswith("repodata/") and one not in PATHS]
    if len(images) > _MOST_IMAGES:
        raise FormatError(f"it lists over {_MOST_IMAGES} images")
    for image in images:
        try:
            entries.append(image_entry(image, digests.get(image, "")))
        except FormatError as error:
            warn(f"An image of {path} is left out: {error}.")
    return entries


def treeinfo_entry(path: str, text: bytes) -> Entry:
    if path not in PATHS:
        raise FormatError(f"{quoted(path)} is not a name of .treeinfo")
    _sections(text)
    digest = f"sha256:{hashlib.sha256(text).hexdigest()}"
    return Entry(
        UnitKind.TREEINFO, path, digest, None, description=Description("tree", {}, (text,))
    )


def image_entry(path: str, digest: str, size: int | None = None) -> Entry:
    if fault := path_fault(path):
        raise FormatError(f"the path {quoted(path)} {fault}")
    if not is_digest(digest):
        raise FormatError(f"{quoted(path)} has no valid checksum")
    description = Description(path, {}, (path.encode(),))
    return Entry(UnitKind.INSTALLER_IMAGE, path, digest, size, description=description)


class _Parser(configparser.RawConfigParser):
    def optionxform(self, optionstr: str) -> str:
        """Keep the case of option names, because they are paths."""
        return optionstr


def _sections(text: bytes) -> dict[str, dict[str, str]]:
    parser = _Parser(delimiters=("=",), strict=False)
    try:
        parser.read_string(text.decode("utf-8-sig"))
    except UnicodeError:
        raise FormatError("it is not UTF-8 text") from None
    except configparser.Error:
        raise FormatError("it is not an INI file") from None
    if not parser.sections():
        raise FormatError("it is empty")
    return {name: dict(parser[name]) for name in parser.sections()}


def _images(sections: dict[str, dict[str, str]]) -> Iterator[str]:
    for name, values in sections.items():
        if name == "stage2" or name.startswith("images-"):
            yield from (posixpath.normpath(one) for one in values.values() if one)


def _variant_folders(sections: dict[str, dict[str, str]]) -> Iterator[str]:
    for name, values in sections.items():
        if name.startswith(("variant-", "addon-")):
            yield posixpath.normpath(values.get("repository", "."))
