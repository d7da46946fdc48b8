"""Errata, groups and modules, record by record."""

import codecs
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import chain
from typing import Any

import yaml

from formats.errors import FormatError
from formats.paths import LONGEST_PATH_BYTES
from formats.rpm import xml
from formats.times import parse_time

_XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_LARGEST_MODULE = 16 * 2**20
_DEEPEST_MODULE = 50
_YAML = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


@dataclass(frozen=True, slots=True)
class Record:
    key: str
    """What a later record must have to replace this one."""
    facts: dict[str, Any] | None
    """None for a record that is published but not listed, such as a category of groups."""
    document: bytes

    def __post_init__(self) -> None:
        if not self.key.isprintable() or not 0 < len(self.key.encode()) <= LONGEST_PATH_BYTES:
            raise FormatError(f"it has a record without a usable id: {self.key[:80]!r}")


def read_errata(chunks: Iterable[bytes]) -> Iterator[Record]:
    for update in xml.records(chunks, "updates", "update"):
        parts = xml.children(update)
        key = xml.text_of(parts.get("id")) or ""
        facts = {
            "id": key,
            "type": update.get("type"),
            "title": xml.text_of(parts.get("title")),
            "severity": xml.text_of(parts.get("severity")),
            "issued_at": _time(xml.attribute(parts.get("issued"), "date") or ""),
        }
        yield Record(key, facts, xml.serialized(update))


def read_groups(chunks: Iterable[bytes]) -> Iterator[Record]:
    for entry in xml.records(chunks, "comps", "group", "category", "environment", "langpacks"):
        kind, key = xml.local_name(entry), xml.text_of(xml.children(entry).get("id")) or ""
        if kind != "group":
            yield Record(f"{kind}/{key}", None, xml.serialized(entry))
            continue
        names = (name for name in entry.iterfind("{*}name") if not name.get(_XML_LANG))
        yield Record(
            key, {"id": key, "name": xml.text_of(next(names, None))}, xml.serialized(entry)
        )


def read_modules(chunks: Iterable[bytes]) -> Iterator[Record]:
    for text in _yaml_documents(chunks):
        values = _yaml_scalars(text)
        if not (kind := values.get("document")):
            continue
        document = f"---\n{text}...\n".encode()
        if kind == "modulemd":
            names = ("name", "stream", "version", "context", "arch")
            facts = {name: values.get(f"data.{name}", "") for name in names}
            yield Record(":".join(facts.values()), facts, document)
        else:
            # A module has one set of defaults, whichever stream they name.
            names_of_kind = (
                ("module",) if kind == "modulemd-defaults" else ("module", "stream", "context")
            )
            key = ":".join(values.get(f"data.{name}", "") for name in names_of_kind)
            yield Record(f"{kind}/{key}", None, document)


def _time(text: str) -> str | None:
    """Vendors write seconds since 1970, or a date with or without a time and a zone."""
    with suppress(ValueError, OverflowError, OSError):
        if text.isdigit():
            return datetime.fromtimestamp(int(text), UTC).isoformat()
        return parse_time(text.removesuffix("UTC")).isoformat()
    return None


def _yaml_documents(chunks: Iterable[bytes]) -> Iterator[str]:
    """Each document's own text, which is published as it came."""
    lines: list[str] = []
    pending, size = "", 0
    try:
        for text in chain(codecs.iterdecode(chunks, "utf-8-sig"), ["\n...\n"]):
            *complete, pending = (pending + text).split("\n")
            size += len(text)
            for line in complete:
                if line[:4].rstrip() in ("---", "...") or line.startswith("%"):
                    yield "".join(lines)
                    lines, size = [], 0
                else:
                    lines.append(f"{line}\n")
            if size > _LARGEST_MODULE:
                raise FormatError(f"it has a document of over {_LARGEST_MODULE} characters")
    except UnicodeError:
        raise FormatError("it is not UTF-8 text") from None


def _yaml_scalars(text: str) -> dict[str, str]:
    """The scalars of the top two levels, by dotted name. Events expand no alias, and keep 1.10."""
    found: dict[str, str] = {}
    # For each open collection: the key whose value comes next, or None while a key is awaited.
    keys: list[str | None] = []
    try:
        for event in yaml.parse(text, _YAML):
            if isinstance(event, yaml.CollectionStartEvent):
                keys.append(None)
                if len(keys) > _DEEPEST_MODULE:
                    raise FormatError("its YAML is nested too deeply")
            elif isinstance(event, yaml.CollectionEndEvent):
                keys[-2:] = [None] if len(keys) > 1 else []
            elif isinstance(event, yaml.NodeEvent) and keys:
                value = getattr(event, "value", "")
                if keys[-1] is not None and len(keys) <= 2:
                    found[".".join(map(str, keys))] = value
                keys[-1] = value if keys[-1] is None else None
    except yaml.YAMLError:
        raise FormatError("its YAML is damaged or cut short") from None
    return found
