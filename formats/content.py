"""The units of a repository and their metadata, in the terms that all formats share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, NamedTuple

from formats.kinds import UnitKind


class Package(NamedTuple):
    """What identifies a package and orders its versions, in any format."""

    name: str
    version: str
    """The full version, with its epoch and release."""
    arch: str
    sort_key: bytes
    component: str | None = None
    """The part of the repository that the package is in, such as Debian's `main`."""


class TermRole(IntEnum):
    """What a term says about its record. The numbers are stored, so they never change."""

    FIXES = 1
    """A package that an advisory lists."""
    BUILDS = 2
    """A package that a module lists."""
    CVE = 3
    TYPE = 4
    SEVERITY = 5
    ISSUED = 6
    """When an advisory was issued, as ISO 8601 in UTC, which sorts as text."""


class Term(NamedTuple):
    """A value by which an advisory or a module is looked up.

    `text` is a package's name as it is written, or any other value in lower case.
    """

    role: TermRole
    text: str
    arch: str | None = None
    version: str | None = None
    sort_key: bytes | None = None
    stream: str | None = None
    """`name:stream`, for a package of a module."""


class Description(NamedTuple):
    """The metadata of a package or a record."""

    key: str
    """What a client knows the unit by. A sync replaces a unit by one with its key, at any path."""
    facts: Mapping[str, Any]
    """What the API shows."""
    documents: tuple[bytes | None, ...]
    """Up to three pieces of text, from which the format writes its metadata files."""
    package: Package | None = None


class Entry(NamedTuple):
    """A unit, as an upstream lists it."""

    kind: UnitKind
    path: str
    digest: str
    size: int | None
    rank: int = 0
    """Its line number or build time, by which the format chooses between repeated entries."""
    reference: str | None = None
    """Where upstream has the file, unless that is at its path."""
    description: Description | None = None


@dataclass(frozen=True, slots=True)
class Suite:
    """The part of an archive that one repository holds, such as Debian's `bookworm`."""

    name: str
    components: Sequence[str] | None = None
    architectures: Sequence[str] | None = None
