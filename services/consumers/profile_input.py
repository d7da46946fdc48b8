"""Validating a reported profile, and normalising it so that equal profiles compare equal."""

import hashlib
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from urllib.parse import unquote, urlsplit

import orjson

from formats.paths import path_fault
from formats.registry import FORMATS
from models.errors import invalid, quoted
from models.profile import SOURCE_ARCHES, Package
from models.repository import LONGEST_SORT_KEY, RepositoryFormat
from services.inputs import UNSET, Unset, all_problems, checked_text

_LONGEST_ARCH = 50
_LONGEST_URL = 4096
_STREAM = re.compile(r"[^:\s]+:\S+")
_PLACE = re.compile(r"/content/([A-Za-z0-9._-]{1,64})/(.+)", re.DOTALL)
_SIGNING_KEY = "gpg-pubkey"
"""rpm lists each key that it trusts as a package of this name."""


@dataclass(frozen=True, slots=True, kw_only=True)
class ProfileReport:
    """What a host reports.

    subscription-manager may leave out parts, which then stay as they are.
    """

    packages: Sequence[Package] | Unset = UNSET
    enabled_streams: Sequence[str] | Unset | None = None
    distribution_urls: Sequence[str] | Unset = UNSET


@dataclass(frozen=True, slots=True, order=True)
class DistributionPath:
    """A distribution, as a URL in a host's configuration names it."""

    owner_key: str
    base_path: str


@dataclass(frozen=True, slots=True)
class Profile:
    """A normalised profile, in which each part is sorted and has no repeats."""

    packages: Sequence[Package] = ()
    streams: Sequence[str] = ()
    places: Sequence[DistributionPath] = ()

    def fingerprint(self) -> str:
        return hashlib.sha256(orjson.dumps(self)).hexdigest()


def advisory_sort_key(package: Package) -> bytes:
    """The key by which a version is compared with advisories, which only RPM has."""
    return FORMATS[RepositoryFormat.RPM].sort_key(package.version)[:LONGEST_SORT_KEY]


def checked_profile(report: ProfileReport, before: Profile, prefix: str) -> Profile:
    """Apply a report to the profile `before`. `prefix` goes before the field names in a refusal."""
    packages, streams, places = before.packages, before.streams, before.places
    with all_problems() as check:
        with check:
            if report.packages is not UNSET:
                packages = _packages(f"{prefix}packages", report.packages)
        with check:
            if report.enabled_streams is not UNSET:
                streams = _streams(f"{prefix}enabledStreams", report.enabled_streams or ())
        if report.distribution_urls is not UNSET:
            places = _places(f"{prefix}distributionUrls", report.distribution_urls)
    return Profile(packages, streams, places)


def _packages(field: str, given: Iterable[Package]) -> list[Package]:
    """Keep the newest package of each name and architecture.

    Only rpm installs several versions at once, so versions are compared by its rules.
    """
    newest: dict[tuple[str, str], Package] = {}
    with all_problems() as check:
        for index, one in enumerate(given):
            if one.name == _SIGNING_KEY or one.arch.strip() in SOURCE_ARCHES:
                continue
            with check:
                package = _package(f"{field}.{index}", one)
                series = (package.name, package.arch)
                if other := newest.get(series):
                    package = max(sorted((package, other)), key=advisory_sort_key)
                newest[series] = package
    return sorted(newest.values())


def _package(field: str, given: Package) -> Package:
    return Package(
        _word(f"{field}.name", given.name),
        # This is how rpm prints a missing epoch.
        _word(f"{field}.version", given.version.removeprefix("(none):")),
        _word(f"{field}.arch", given.arch, _LONGEST_ARCH),
    )


def _word(field: str, text: str, longest: int = 255) -> str:
    word = checked_text(field, text, longest).strip()
    if " " in word or not word.isprintable():
        raise invalid(field, f"{field} has a space or a control character: {quoted(text)}.")
    return word


def _streams(field: str, given: Iterable[str]) -> list[str]:
    streams = set()
    for index, text in enumerate(given):
        if not _STREAM.fullmatch(stream := _word(f"{field}.{index}", text)):
            message = f"{quoted(text)} is not a module and its stream, such as nodejs:20."
            raise invalid(f"{field}.{index}", message)
        streams.add(stream)
    return sorted(streams)


def _places(field: str, urls: Iterable[str]) -> list[DistributionPath]:
    """The distributions that these URLs name. URLs of other repositories are ignored.

    Only the path counts, because a server can have many host names.
    """
    places = set()
    for index, url in enumerate(urls):
        try:
            path = urlsplit(checked_text(f"{field}.{index}", url, _LONGEST_URL).strip()).path
        except ValueError:
            raise invalid(f"{field}.{index}", f"{field}.{index} is not a URL.") from None
        found = _PLACE.search(re.sub("/+", "/", unquote(path)).rstrip("/"))
        if found and not path_fault(found[2]):
            places.add(DistributionPath(found[1], found[2]))
    return sorted(places)
