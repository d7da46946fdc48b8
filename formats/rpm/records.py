"""Errata, groups and modules, record by record."""

import codecs
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any

import yaml

from formats.errors import FormatError, OnBadPart, fail
from formats.paths import LONGEST_PATH_BYTES
from formats.rpm import xml
from formats.rpm.advisories import advisory_facts

_XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_LARGEST_MODULE = 16 * 2**20
_DEEPEST_MODULE = 50
YAML_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


@dataclass(frozen=True, slots=True)
class Record:
    key: str
    """The record's id. A later record with the same key replaces this one."""
    facts: dict[str, Any] | None
    """None for a record that is published but not listed, such as a category of groups."""
    document: bytes

    def __post_init__(self) -> None:
        if not self.key.isprintable() or not 0 < len(self.key.encode()) <= LONGEST_PATH_BYTES:
            raise FormatError(f"it has a record without a usable id: {self.key[:80]!r}")


def read_errata(chunks: Iterable[bytes], on_bad_part: OnBadPart = fail) -> Iterator[Record]:
    return _each(erratum_record, xml.records(chunks, "updates", "update"), on_bad_part)


def read_groups(chunks: Iterable[bytes], on_bad_part: OnBadPart = fail) -> Iterator[Record]:
    entries = xml.records(chunks, "comps", "group", "category", "environment", "langpacks")
    return _each(_group, entries, on_bad_part)


def read_modules(chunks: Iterable[bytes], on_bad_part: OnBadPart = fail) -> Iterator[Record]:
    return _each(_module, _yaml_documents(chunks), on_bad_part)


def _each[T](
    read: Callable[[T], Record | None], parts: Iterable[T], on_bad_part: OnBadPart
) -> Iterator[Record]:
    for part in parts:
        try:
            record = read(part)
        except FormatError as error:
            on_bad_part(error)
        else:
            if record:
                yield record


def erratum_record(update: xml.Element) -> Record:
    facts = advisory_facts(update)
    return Record(facts["id"], facts, xml.serialized(update))


def _group(entry: xml.Element) -> Record:
    kind, key = xml.local_name(entry), xml.text_of(xml.children(entry).get("id")) or ""
    if kind != "group":
        return Record(f"{kind}/{key}", None, xml.serialized(entry))
    names = (name for name in entry.iterfind("{*}name") if not name.get(_XML_LANG))
    return Record(key, {"id": key, "name": xml.text_of(next(names, None))}, xml.serialized(entry))


def _module(text: str) -> Record | None:
    values = _yaml_scalars(text)
    if not (kind := values.get("document")):
        return None
    document = f"---\n{text}...\n".encode()
    if kind == "modulemd":
        names = ("name", "stream", "version", "context", "arch")
        facts = {name: values.get(f"data.{name}", "") for name in names}
        return Record(":".join(facts.values()), facts, document)
    # A module has one set of defaults, whichever stream they name.
    names_of_kind = ("module",) if kind == "modulemd-defaults" else ("module", "stream", "context")
    key = ":".join(values.get(f"data.{name}", "") for name in names_of_kind)
    return Record(f"{kind}/{key}", None, document)


def _yaml_documents(chunks: Iterable[bytes]) -> Iterator[str]:
    """Split YAML into the text of each document, so that it can be published unchanged."""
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
    """The scalars of the top two levels, by dotted name.

    It reads parser events, which expand no alias, and do not turn the stream `1.10` into a number.
    """
    found: dict[str, str] = {}
    # For each open collection: the key whose value comes next, or None while a key is awaited.
    keys: list[str | None] = []
    try:
        for event in yaml.parse(text, YAML_LOADER):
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
