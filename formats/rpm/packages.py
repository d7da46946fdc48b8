"""Packages, as `primary`, `filelists` and `other` describe them.

Each package keeps its own XML, so that what is published says all that upstream said.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

from formats.content import Description
from formats.errors import FormatError
from formats.numbers import LARGEST_INT
from formats.paths import path_fault
from formats.rpm.repomd import digest_of, is_absolute, reference_of
from formats.rpm.versions import package_of
from formats.rpm.xml import (
    Element,
    attribute,
    children,
    number,
    opening,
    records,
    serialized,
    tag,
    text_of,
)

_END = b"</package>\n"
EXTRAS = ("filelists", "other")
"""The files that say more about each package of `primary`."""
ROOTS = {"primary": "metadata", "filelists": "filelists", "other": "otherdata"}


@dataclass(frozen=True, slots=True)
class Package:
    path: str
    reference: str
    """Where upstream has the package's file."""
    digest: str
    size: int | None
    facts: dict[str, Any]
    """`name`, `epoch`, `version`, `release`, `arch` and `summary`."""
    build_time: int
    document: bytes
    """Its record in `primary`, without a location."""


def nevra(facts: Mapping[str, Any]) -> str:
    return "{name}-{epoch}:{version}-{release}.{arch}".format_map(facts)


def description_of(facts: Mapping[str, Any], *documents: bytes | None) -> Description:
    return Description(nevra(facts), facts, documents, package_of(facts))


def read_primary(chunks: Iterable[bytes]) -> Iterator[Package]:
    return map(package_in, records(chunks, ROOTS["primary"], "package"))


def read_extras(chunks: Iterable[bytes], type_: str) -> Iterator[tuple[str, bytes]]:
    """The records of `filelists` or `other`, each with its package's checksum in hex."""
    for record in records(chunks, ROOTS[type_], "package"):
        yield record.get("pkgid", "").lower(), serialized(record)


def with_location(document: bytes, path: str) -> bytes:
    """A package's stored record, with the `<location>` that it is published at."""
    return document.removesuffix(_END) + tag("location", href=path).encode() + _END


def extra_record(digest: str, facts: Mapping[str, Any], lines: Iterable[str] = ()) -> bytes:
    """A record for `filelists` or `other`."""
    pkgid = digest.partition(":")[2]
    start = opening("package", pkgid=pkgid, name=facts["name"], arch=facts["arch"])
    return "\n".join([start, version_tag(facts), *lines, ""]).encode() + _END


def version_tag(facts: Mapping[str, Any]) -> str:
    return tag("version", epoch=facts["epoch"], ver=facts["version"], rel=facts["release"])


def package_in(record: Element) -> Package:
    parts = children(record)
    name, version = text_of(parts.get("name")), parts.get("version")
    whose = f"the package {(name or '')[:80]!r} at line {record.sourceline}"
    epoch = number(attribute(version, "epoch"), f"the epoch of {whose}") or 0
    facts = {
        "name": name,
        "epoch": epoch,
        "version": attribute(version, "ver"),
        "release": attribute(version, "rel") or "",
        "arch": text_of(parts.get("arch")),
        "summary": text_of(parts.get("summary")),
    }
    if not (name and facts["version"] and facts["arch"]) or epoch > LARGEST_INT:
        raise FormatError(f"{whose} has no valid name, version or architecture")
    reference = reference_of(parts.get("location"), whose)
    path = _stored_path(parts["location"].get("href", ""))
    if fault := path_fault(path):
        raise FormatError(f"the path {path[:200]!r} of {whose} {fault}")
    for location in list(record.iterchildren("{*}location")):
        record.remove(location)
    built = attribute(parts.get("time"), "build") or ""
    return Package(
        path,
        reference,
        digest_of(parts.get("checksum"), whose),
        number(attribute(parts.get("size"), "package"), f"the size of {whose}") or None,
        facts,
        int(built) if built.isascii() and built.isdigit() and len(built) < 18 else 0,
        serialized(record),
    )


def _stored_path(href: str) -> str:
    """A relative path for an href, which may be a URL or climb out of the repository with `..`."""
    if is_absolute(href):
        href = unquote(href.partition("://")[2].partition("/")[2].partition("?")[0])
    kept: list[str] = []
    for segment in href.split("/"):
        if segment == "..":
            del kept[-1:]
        elif segment not in ("", "."):
            kept.append(segment)
    return "/".join(kept)
