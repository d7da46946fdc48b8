"""The packages, advisories and modules of a version or an upstream, with what filters need."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from formats.content import Term, TermRole

Build = tuple[str, str | None, bytes | None]
"""A package's name, architecture and sort key: what advisories and modules name it by."""


class OfferedPackage(NamedTuple):
    """A package, or a plain file, whose name and key are then its path."""

    name: str
    arch: str | None
    sort_key: bytes | None
    component: str | None
    key: str
    path: str
    digest: str
    unit_id: int = 0
    details_id: int | None = None

    @property
    def build(self) -> Build:
        return self[:3]


@dataclass(eq=False, slots=True)
class OfferedRecord:
    """An advisory or a module's build, with all its terms."""

    key: str
    path: str
    unit_id: int = 0
    details_id: int = 0
    terms: list[Term] = field(default_factory=list)

    def listed(self) -> Iterator[Term]:
        """The terms for the packages that the record lists."""
        return (one for one in self.terms if one.role in (TermRole.FIXES, TermRole.BUILDS))

    def builds(self) -> Iterator[Build]:
        return ((one.text, one.arch, one.sort_key) for one in self.listed())

    def texts_of(self, role: TermRole) -> set[str]:
        return {one.text for one in self.terms if one.role == role}


@dataclass(slots=True)
class Offer:
    packages: list[OfferedPackage] = field(default_factory=list)
    advisories: list[OfferedRecord] = field(default_factory=list)
    modules: list[OfferedRecord] = field(default_factory=list)
