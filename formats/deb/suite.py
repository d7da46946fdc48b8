"""A suite's header: what its `Release` says, apart from the date and the list of files.

A version holds the header as a record, beside its packages.
"""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from formats.content import Description, Entry, Suite
from formats.deb.stanzas import Stanza, only_stanza
from formats.errors import FormatError, quoted
from formats.kinds import UnitKind

ALL = "all"
ARCHITECTURE = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,49}")
DEFAULT_ARCHITECTURES = ("amd64", "arm64")

_NAME = re.compile(r"(?=.{1,200}\Z)[\w+][\w.+~:@=-]*(?:/[\w+][\w.+~:@=-]*)*", re.ASCII)
_FOLDER = re.compile(r"(?:\./|/)?(?:(?!\.\.?/)[^\s/\x00-\x1f\x7f-\x9f]+/)*")
_MOST_NAMES = 200
_KEY = "suite"
# `Valid-Until` is left out, or an environment that stays on an old version would expire.
_KEPT_FIELDS = (
    "Origin",
    "Label",
    "Suite",
    "Version",
    "Codename",
    "Description",
    "NotAutomatic",
    "ButAutomaticUpgrades",
)
_PUBLISHED_AS = "Published-As"


@dataclass(frozen=True, slots=True)
class SuiteHeader:
    name: str = "stable"
    """The folder below `dists/`."""
    components: tuple[str, ...] = ()
    architectures: tuple[str, ...] = ()
    other_fields: dict[str, str] = field(default_factory=dict)
    """Upstream's values of the `_KEPT_FIELDS`."""

    def stanza(self) -> Stanza:
        stanza = Stanza()
        lists = {"Architectures": self.architectures, "Components": self.components}
        for name, value in (
            self.other_fields | {one: " ".join(its) for one, its in lists.items()}
        ).items():
            stanza.set(name, value)
        return stanza

    def entry(self) -> Entry:
        stanza = self.stanza()
        stanza.set(_PUBLISHED_AS, self.name)
        document = stanza.text()
        digest = f"sha256:{hashlib.sha256(document).hexdigest()}"
        return Entry(
            UnitKind.SUITE, _KEY, digest, None, description=Description(_KEY, {}, (document,))
        )

    def with_suite(self, suite: Suite) -> SuiteHeader:
        """This header, overridden by the suite that is set on the repository."""
        named = {"Suite": suite.name, "Codename": suite.name}
        return replace(
            self,
            name=suite.name,
            components=tuple(suite.components or self.components),
            architectures=tuple(suite.architectures or self.architectures),
            other_fields=self.other_fields
            if self.other_fields and suite.name == self.name
            else self.other_fields | named,
        )


def header_of(
    release: Stanza, name: str, components: Iterable[str], arches: Iterable[str]
) -> SuiteHeader:
    other_fields = {one: release.get(one) for one in _KEPT_FIELDS if release.get(one)}
    header = SuiteHeader(name, tuple(components), tuple(arches), other_fields)
    require_suite(Suite(name, header.components, header.architectures), may_be_flat=False)
    return header


def stored_header(document: bytes) -> SuiteHeader:
    stanza = only_stanza(document, "the suite's header")
    lists = (stanza.get(name).split() for name in ("Components", "Architectures"))
    return header_of(stanza, stanza.get(_PUBLISHED_AS), *lists)


def is_flat(suite: Suite) -> bool:
    return suite.name.endswith("/")


def require_suite(suite: Suite, *, may_be_flat: bool) -> None:
    if not is_flat(suite):
        _require(_NAME, suite.name, "a suite's name, such as `bookworm`")
    elif not may_be_flat:
        raise FormatError("only a remote's suite can be flat, and end in /")
    else:
        _require(_FOLDER, suite.name, "a folder below the remote's address, such as `./`")
        if suite.components:
            raise FormatError("a flat repository has no components")
    components, arches = suite.components or (), suite.architectures or ()
    if max(len(components), len(arches)) > _MOST_NAMES:
        raise FormatError(
            f"a suite has at most {_MOST_NAMES} components, and as many architectures"
        )
    for component in components:
        require_component(component)
    for arch in arches:
        _require(ARCHITECTURE, arch, "an architecture, such as `amd64`")


def require_component(text: str) -> str:
    return _require(_NAME, text, "a component, such as `main`")


def _require(form: re.Pattern[str], text: str, what: str) -> str:
    if not form.fullmatch(text):
        raise FormatError(f"{quoted(text)} is not {what}")
    return text
