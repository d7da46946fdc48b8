"""The filters of views and remotes: checking them, and matching packages and advisories."""

import re
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from fnmatch import translate
from typing import Any

from formats.content import TermRole
from formats.errors import FormatError
from formats.interface.abilities import HasAdvisories, HasPackages
from formats.interface.core import ContentFormat
from models.content_filter import ContentFilter, ErratumFilter, filters_as_json
from models.errors import invalid, quoted
from models.repository import LONGEST_SORT_KEY
from services.choosing.offer import OfferedPackage, OfferedRecord
from services.inputs import all_problems, checked_text

_WHOLE_GLOB = re.compile(r"(?:[^\[]|\[!?+.[^\]]*+\])*+", re.DOTALL)
_VERSION = re.compile(r"(?:[0-9]+:)?[0-9A-Za-z][0-9A-Za-z._+~^-]*")
_LONGEST_GLOB = 2048


def checked_filters(
    format: ContentFormat, field: str, filters: Sequence[ContentFilter] | None
) -> list[Any] | None:
    """Validate filters, and return them as the JSON that is stored."""
    with all_problems() as check:
        for index, one in enumerate(filters or ()):
            with check:
                _require_filter(format, f"{field}.{index}", one)
    return filters_as_json(filters)


def _require_filter(format: ContentFormat, place: str, one: ContentFilter) -> None:
    with all_problems() as check:
        for at, glob in enumerate(one.names or ()):
            with check:
                _require_glob(f"{place}.names.{at}", glob)
        with check:
            if one.arches and not isinstance(format, HasPackages):
                message = f"A {format.name} repository has no architectures."
                raise invalid(f"{place}.arches", message)
        with check:
            if one.version_from is not None:
                _require_version(format, f"{place}.versionFrom", one.version_from)
        with check:
            if one.version_below is not None:
                _require_version(format, f"{place}.versionBelow", one.version_below)
        if one.errata and not isinstance(format, HasAdvisories):
            raise invalid(f"{place}.errata", f"A {format.name} repository has no advisories.")


def _require_glob(field: str, glob: str) -> None:
    if not _WHOLE_GLOB.fullmatch(checked_text(field, glob, _LONGEST_GLOB)):
        message = f"The glob {quoted(glob)} has a [ that is never closed. Write [[] for one."
        raise invalid(field, message)


def _require_version(format: ContentFormat, field: str, version: str) -> None:
    if not _VERSION.fullmatch(checked_text(field, version)) or version.endswith("-"):
        raise invalid(field, f"{quoted(version)} is not a version such as 1.2, 1.2-3 or 1:1.2-3.")
    try:
        format.sort_key(version)
    except FormatError as error:
        raise invalid(field, f"Cannot compare with {quoted(version)}: {error}.") from None


class FilterMatcher:
    """Tests whether any of some filters matches a package. An empty list in a filter is ignored."""

    def __init__(
        self,
        format: ContentFormat,
        filters: Sequence[ContentFilter],
        advisories: Iterable[OfferedRecord],
    ) -> None:
        self._format, self._advisories = format, list(advisories)
        self._tests = [list(self._tests_of(one)) for one in filters]

    def matches(self, package: OfferedPackage) -> bool:
        # This runs for every package, and plain loops are twice as fast as `any` and `all`.
        for tests in self._tests:
            for test in tests:
                if not test(package):
                    break
            else:
                return True
        return False

    def _tests_of(self, wanted: ContentFilter) -> Iterable[Callable[[OfferedPackage], object]]:
        if wanted.names:
            pattern = re.compile("|".join(map(translate, wanted.names)))
            yield lambda package: pattern.match(package.name)
        if arches := set(wanted.arches or ()):
            yield lambda package: package.arch in arches
        if wanted.version_from:
            least = self._format.sort_key(wanted.version_from)[:LONGEST_SORT_KEY]
            yield lambda package: (package.sort_key or b"") >= least
        if wanted.version_below:
            limit = self._format.sort_key(wanted.version_below)[:LONGEST_SORT_KEY]
            yield lambda package: (package.sort_key or b"") < limit
        if errata := wanted.errata:
            chosen = (one for one in self._advisories if advisory_matches(errata, one))
            builds = {build for advisory in chosen for build in advisory.builds()}
            yield lambda package: package.build in builds


def is_excluded(exclude: Iterable[ContentFilter], advisory: OfferedRecord) -> bool:
    """Whether a filter excludes an advisory. One that also selects packages excludes only those."""
    return any(
        one.errata
        and not (one.names or one.arches or one.version_from or one.version_below)
        and advisory_matches(one.errata, advisory)
        for one in exclude
    )


def advisory_matches(wanted: ErratumFilter, advisory: OfferedRecord) -> bool:
    if wanted.ids and advisory.key not in wanted.ids:
        return False
    for role, texts in (
        (TermRole.TYPE, wanted.types),
        (TermRole.SEVERITY, wanted.severities),
        (TermRole.CVE, [wanted.cve.strip()] if wanted.cve else None),
    ):
        if texts and advisory.texts_of(role).isdisjoint(map(str.casefold, texts)):
            return False
    start, end = wanted.issued_from, wanted.issued_before
    times = (datetime.fromisoformat(one.upper()) for one in advisory.texts_of(TermRole.ISSUED))
    return not (start or end) or any(
        (not start or time >= start) and (not end or time < end) for time in times
    )
