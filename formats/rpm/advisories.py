"""What an advisory says: its facts, and the packages that it lists."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

from formats.content import Term, TermRole
from formats.rpm import xml
from formats.rpm.versions import full_version, sort_key
from formats.times import parse_time

_CVE = re.compile(r"\bCVE-[0-9]{4}-[0-9]{4,19}\b", re.IGNORECASE)
_MOST_CVES = 5_000
_SOURCE_ARCHES = ("src", "nosrc")


def advisory_facts(update: xml.Element) -> dict[str, Any]:
    parts = xml.children(update)
    return {
        "id": xml.text_of(parts.get("id")) or "",
        "type": update.get("type"),
        "title": xml.text_of(parts.get("title")),
        "severity": xml.text_of(parts.get("severity")),
        "issued_at": _time(parts.get("issued")),
        "updated_at": _time(parts.get("updated")),
        "description": xml.text_of(parts.get("description")),
        "cves": _cves(update),
        # The element may be on the whole advisory, or on one of its packages.
        "reboot_suggested": any(
            (xml.text_of(one) or "true").lower() in ("true", "1")
            for one in update.iterfind(".//{*}reboot_suggested")
        ),
    }


def advisory_terms(update: xml.Element) -> Iterator[Term]:
    facts = advisory_facts(update)
    fact_of_role = (
        (TermRole.TYPE, "type"),
        (TermRole.SEVERITY, "severity"),
        (TermRole.ISSUED, "issued_at"),
    )
    yield from (Term(role, facts[name].casefold()) for role, name in fact_of_role if facts[name])
    yield from (Term(TermRole.CVE, cve.casefold()) for cve in facts["cves"])
    for package in update.iterfind("{*}pkglist//{*}package"):
        name, arch = package.get("name"), package.get("arch") or "noarch"
        if name and package.get("version") and arch not in _SOURCE_ARCHES:
            parts = (package.get("epoch"), package.get("version", ""), package.get("release"))
            version, stream = full_version(*parts), _stream_of(package.getparent())
            yield Term(TermRole.FIXES, name, arch, version, sort_key(version), stream)


def merged_advisory(updates: Sequence[xml.Element]) -> xml.Element:
    """Take the advisory that was updated last, and add the others' packages to it."""

    def changed_at(update: xml.Element) -> str:
        facts = advisory_facts(update)
        return str(facts["updated_at"] or facts["issued_at"] or "")

    latest = max(updates, key=changed_at)
    if (pkglist := latest.find("{*}pkglist")) is None:
        latest.append(pkglist := latest.makeelement("pkglist"))
    known = set(map(xml.serialized, pkglist))
    for update in updates:
        for collection in update.findall("{*}pkglist/*") if update is not latest else ():
            if (text := xml.serialized(collection)) not in known:
                known.add(text)
                pkglist.append(collection)
    return latest


def _stream_of(collection: xml.Element | None) -> str | None:
    module = None if collection is None else collection.find("{*}module")
    return None if module is None else f"{module.get('name')}:{module.get('stream')}"


def _cves(update: xml.Element) -> list[str]:
    """The CVEs in the ids and titles of the references. Fedora names them only in bugs' titles."""
    texts = (
        reference.get(name, "")
        for reference in update.iterfind("{*}references/{*}reference")
        for name in ("id", "title")
    )
    return sorted({cve.upper() for text in texts for cve in _CVE.findall(text)})[:_MOST_CVES]


def _time(element: xml.Element | None) -> str | None:
    """Parse seconds since 1970, or a date with or without a time and a zone. Vendors write all."""
    text = xml.attribute(element, "date") or ""
    with suppress(ValueError, OverflowError, OSError):
        if text.isdigit():
            return datetime.fromtimestamp(int(text), UTC).isoformat()
        return parse_time(text.removesuffix("UTC")).isoformat()
    return None
