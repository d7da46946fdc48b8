"""Snapshots of owners' data, and the differences between two.

A snapshot is JSON Lines: a header, one owner on each line, and a count that shows that the file
is complete. The items of a list are objects, and two snapshots' items are paired by their `key`.
"""

import io
import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import IO, Any, NamedTuple

import orjson

from formats.errors import FormatError
from formats.recognise import JSON, JSON_ERROR, START_BYTES, recognise

Org = dict[str, Any]

_FORMAT = "chandlery-snapshot/1"
_SEGMENT = re.compile(r"([^.\[\]]+)(?:\[(.*?)\])?(?:\.|\Z)", re.DOTALL)

# The members that each path has, which `PathFilter` validates its patterns against.
_MEMBERS = {
    "orgs": "displayName parent pools products consumers entitlements activationKeys environments",
    "orgs.pools": "origin parent quantity consumed productId derivedProductId providedProducts "
    "derivedProvidedProducts startDate endDate contractNumber accountNumber orderNumber attributes "
    "productAttributes branding upstreamPoolId upstreamEntitlementId upstreamConsumerId "
    "certificate cdn",
    "orgs.pools.attributes": "value",
    "orgs.pools.productAttributes": "value",
    "orgs.pools.cdn": "label name url",
    "orgs.products": "name multiplier locked attributes dependentProducts certificate content",
    "orgs.products.attributes": "value",
    "orgs.products.content": "enabled type label name vendor contentUrl gpgUrl releaseVersion "
    "requiredTags arches metadataExpiration modifiedProducts",
    "orgs.consumers": "name environment installedProducts",
    "orgs.consumers.installedProducts": "name version arch",
    "orgs.entitlements": "consumer pool quantity",
    "orgs.activationKeys": "description pools products",
    "orgs.activationKeys.pools": "quantity",
    "orgs.environments": "description content",
}


class Step(NamedTuple):
    """One step of a path into a snapshot: a member, and for a list the key of one item."""

    name: str
    key: str | None = None

    def __str__(self) -> str:
        return self.name if self.key is None else f"{self.name}[{self.key}]"


Path = tuple[Step, ...]


class Absent:
    """Marks an item that one side lacks, as opposed to a value that is null."""


@dataclass(frozen=True, slots=True)
class Difference:
    path: Path
    expected: Any
    found: Any

    def __str__(self) -> str:
        place = ".".join(map(str, self.path))
        if self.found is Absent:
            return f"{place}: missing here"
        if self.expected is Absent:
            return f"{place}: not in the snapshot"
        before, after = (orjson.dumps(one).decode() for one in (self.expected, self.found))
        return f"{place}: {before} in the snapshot, {after} here"


class SnapshotWriter:
    def __init__(self, file: IO[bytes], *, has_products: bool = True) -> None:
        self.count = 0
        self._file = file
        self._write({"format": _FORMAT, "hasProducts": has_products})

    def add(self, org: Org) -> None:
        self.count += 1
        self._write(org)

    def finish(self) -> None:
        self._write({"orgs": self.count})

    def _write(self, value: Any) -> None:
        self._file.write(orjson.dumps(value, option=orjson.OPT_APPEND_NEWLINE))


class SnapshotReader:
    def __init__(self, file: io.BufferedReader) -> None:
        start = file.peek(START_BYTES)
        if (kind := recognise(start)) not in (None, JSON, JSON_ERROR):
            raise FormatError(f"it is not a snapshot: it is {kind}")
        self._objects = _objects(file)
        header = next(self._objects, {})
        if header.get("format") != _FORMAT:
            if kind == JSON_ERROR:
                raise FormatError(f"it is not a snapshot: it is {kind}")
            raise FormatError("it is not a snapshot that `chandlery snapshot` wrote")
        self.has_products = bool(header.get("hasProducts", True))

    def __iter__(self) -> Iterator[Org]:
        for count, value in enumerate(self._objects):
            if value == {"orgs": count} and next(self._objects, None) is None:
                return
            if not isinstance(value.get("key"), str):
                break
            yield value
        raise FormatError("it is cut short, or has lost or gained an owner")


def _objects(file: io.BufferedReader) -> Iterator[dict[str, Any]]:
    encoding = json.detect_encoding(file.peek(4)[:4])
    number = 0
    try:
        with io.TextIOWrapper(file, encoding) as lines:
            for number, line in enumerate(lines, 1):  # noqa: B007 (the error names it)
                if line.strip():
                    yield {**orjson.loads(line)}
    except UnicodeDecodeError:
        name = encoding.removesuffix("-sig").upper()
        raise FormatError(f"it is not {name} text. Save it as UTF-8") from None
    except ValueError, TypeError:
        raise FormatError(f"line {max(1, number)} is not a JSON object") from None


def differences(path: Path, expected: Any, found: Any) -> Iterator[Difference]:
    """Yield each place at or below `path` where the two values differ."""
    if isinstance(expected, dict) and isinstance(found, dict):
        for name in {**expected, **found}:
            yield from differences((*path, Step(name)), expected.get(name), found.get(name))
    elif _is_keyed(expected) and _is_keyed(found):
        before, after = ({str(item["key"]): item for item in one} for one in (expected, found))
        for key in sorted(before.keys() | after.keys()):
            place = (*path[:-1], Step(path[-1].name, key))
            yield from differences(place, before.get(key, Absent), after.get(key, Absent))
    elif expected != found:
        yield Difference(path, expected, found)


def _is_keyed(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(one, dict) and "key" in one for one in value)


class PathFilter:
    """Chooses which differences to report, by their paths.

    The longest pattern that matches a path decides. A path that no pattern matches is reported,
    unless there are includes and no excludes.
    """

    def __init__(self, excludes: Iterable[str] = (), includes: Iterable[str] = ()) -> None:
        self._excludes = [_pattern(text) for text in excludes]
        self._includes = [_pattern(text) for text in includes]

    def admits(self, path: Path) -> bool:
        folded = [Step(name.casefold(), key and key.casefold()) for name, key in path]
        # An include also matches a shorter path, so `orgs.pools.quantity` reports a missing pool.
        matches = [(_specificity(one), True) for one in self._includes if _matches(one, folded)]
        matches += [
            (_specificity(one), False)
            for one in self._excludes
            if len(one) <= len(folded) and _matches(one, folded)
        ]
        return max(matches)[1] if matches else bool(self._excludes or not self._includes)


def _pattern(text: str) -> Path:
    found = list(_SEGMENT.finditer(text.strip().casefold()))
    whole = "".join(segment[0] for segment in found) == text.strip().casefold()
    if not found or not whole or found[0][1] != "orgs":
        raise FormatError(f"{text!r} is not a path such as orgs.pools or orgs[acme].pools.quantity")
    # A misspelt include would match nothing, so that every verification would succeed.
    place = "orgs"
    for segment in found[1:]:
        members = {name.casefold(): name for name in _MEMBERS.get(place, "").split()}
        if segment[1] not in members:
            has = ", ".join(members.values()) or "no members"
            raise FormatError(f"{text!r} is not a path: {place} has {has}")
        place += f".{members[segment[1]]}"
    return tuple(Step(segment[1], segment[2]) for segment in found)


def _matches(pattern: Path, path: list[Step]) -> bool:
    pairs = zip(pattern, path, strict=False)
    return all(want.name == step.name and want.key in (None, step.key) for want, step in pairs)


def _specificity(pattern: Path) -> tuple[int, int]:
    return len(pattern), sum(step.key is not None for step in pattern)
