"""What stored advisories and modules are looked up by."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import yaml
from lxml import etree

from formats.content import Entry, Term, TermRole
from formats.kinds import UnitKind
from formats.rpm import xml
from formats.rpm.advisories import advisory_terms, merged_advisory
from formats.rpm.record_types import TYPE_OF_KIND, record_entry
from formats.rpm.records import YAML_LOADER, erratum_record
from formats.rpm.versions import sort_key


def terms_of(kind: UnitKind, document: bytes) -> list[Term]:
    """The terms of an advisory or a module. Its document was validated when it was stored."""
    if kind == UnitKind.ERRATUM:
        return list(dict.fromkeys(advisory_terms(_element(document))))
    return list(dict.fromkeys(_module_terms(document))) if kind == UnitKind.MODULE else []


def merge_advisories(documents: Sequence[bytes]) -> Entry:
    record = erratum_record(merged_advisory(list(map(_element, documents))))
    return record_entry(TYPE_OF_KIND[UnitKind.ERRATUM], record)


def _element(document: bytes) -> xml.Element:
    return etree.fromstring(document, etree.XMLParser(resolve_entities=False, huge_tree=True))


def _module_terms(document: bytes) -> Iterator[Term]:
    # Composed into nodes, where an alias stays a reference and cannot expand to a huge value.
    with suppress(yaml.YAMLError):
        data = _member(yaml.compose(document, YAML_LOADER), "data")
        stream = ":".join(_text(_member(data, name)) for name in ("name", "stream"))
        listed = _member(_member(data, "artifacts"), "rpms")
        for node in listed.value if isinstance(listed, yaml.SequenceNode) else ():
            rest, _, arch = _text(node).rpartition(".")
            if len(parts := rest.rsplit("-", 2)) == 3:
                version = f"{'' if ':' in parts[1] else '0:'}{parts[1]}-{parts[2]}"
                yield Term(TermRole.BUILDS, parts[0], arch, version, sort_key(version), stream)


def _member(node: yaml.Node | None, name: str) -> yaml.Node | None:
    pairs = node.value if isinstance(node, yaml.MappingNode) else ()
    return next((value for key, value in pairs if _text(key) == name), None)


def _text(node: yaml.Node | None) -> str:
    """A scalar's text, or "" if it has an unprintable character, which a database may refuse."""
    is_text = isinstance(node, yaml.ScalarNode) and node.value.isprintable()
    return str(node.value) if node and is_text else ""
