"""repodata/repomd.xml, the index of an RPM repository's metadata."""

import re
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass
from urllib.parse import quote

from formats.digests import ALGORITHMS, is_digest
from formats.errors import FormatError, fail
from formats.interface.syncing import ListedFile
from formats.rpm.xml import (
    DECLARATION,
    Element,
    attribute,
    children,
    opening,
    records,
    tag,
    text_of,
)

PATH = "repodata/repomd.xml"

_ABSOLUTE = re.compile("[A-Za-z][A-Za-z0-9+.-]*://")
_XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"


@dataclass(frozen=True, slots=True)
class WrittenFile:
    type: str
    path: str
    sha256: str
    size: int
    open_sha256: str | None = None
    open_size: int | None = None


def read_repomd(
    chunks: Iterable[bytes],
    wanted: Collection[str] | None = None,
    on_bad_part: Callable[[str, FormatError], None] = lambda _, error: fail(error),
) -> dict[str, ListedFile]:
    """The listed files by type: the `wanted` ones, or all.

    An unusable entry goes to `on_bad_part`, except that an unusable `primary` always raises.
    """
    files = {}
    for data in records(chunks, "repomd", "data"):
        if (type_ := data.get("type")) and (wanted is None or type_ in wanted):
            try:
                files[type_] = _listed_file(children(data), type_)
            except FormatError as error:
                if type_ == "primary":
                    raise
                on_bad_part(type_, error)
    if "primary" not in files:
        raise FormatError("it lists no primary metadata")
    return files


def _listed_file(parts: dict[str, Element], type_: str) -> ListedFile:
    file = ListedFile(
        reference_of(parts.get("location"), type_), digest_of(parts.get("checksum"), type_)
    )
    with suppress(FormatError):
        return file._replace(open_digest=digest_of(parts.get("open-checksum"), type_))
    return file


def write_repomd(files: Iterable[WrittenFile], timestamp: int) -> bytes:
    lines = [
        opening("repomd", xmlns="http://linux.duke.edu/metadata/repo"),
        tag("revision", timestamp),
    ]
    for file in files:
        lines += [
            opening("data", type=file.type),
            tag("checksum", file.sha256, type="sha256"),
            tag("open-checksum", file.open_sha256, type="sha256") if file.open_sha256 else "",
            tag("location", href=file.path),
            tag("timestamp", timestamp),
            tag("size", file.size),
            tag("open-size", file.open_size) if file.open_sha256 else "",
            "</data>",
        ]
    return DECLARATION + "\n".join([*filter(None, lines), "</repomd>\n"]).encode()


def digest_of(checksum: Element | None, whose: str) -> str:
    """Read a `<checksum>` as `algorithm:hex`. `whose` names its holder in an error."""
    algorithm = (attribute(checksum, "type") or "").lower()
    algorithm = "sha1" if algorithm == "sha" else algorithm
    value = (text_of(checksum) or "").lower()
    if not is_digest(f"{algorithm}:{value}"):
        raise FormatError(f"{whose} has no valid checksum ({', '.join(ALGORITHMS)})")
    return f"{algorithm}:{value}"


def reference_of(location: Element | None, whose: str) -> str:
    href = attribute(location, "href")
    if href is None:
        raise FormatError(f"{whose} has no location")
    if is_absolute(href):
        return href
    base = attribute(location, _XML_BASE)
    # An href is a path without URL escapes. Even with a leading slash it is relative to the base.
    return (f"{base.removesuffix('/')}/" if base else "") + quote(href.lstrip("/"))


def is_absolute(href: str) -> bool:
    return bool(_ABSOLUTE.match(href))
