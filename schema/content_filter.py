"""The filters of views and remotes, as they are given and as they are read back."""

from datetime import datetime
from operator import attrgetter
from typing import Any

import strawberry

from models.content_filter import stored_filters
from schema.fields import derived, field, optional

_IDS = "The vendor's ids, such as `RHSA-2030:0001`."
_TYPES = "Such as `security`, in any case."
_SEVERITIES = "Such as `Important`, in any case."
_CVE = "A CVE that the advisory fixes."
_ISSUED_FROM = "Issued at this time or later."
_ISSUED_BEFORE = "Issued before this time."
_NAMES = "Globs, such as `kernel*`, of which one must match. A plain file's name is its path."
_ARCHES = "Architectures, of which one must be the package's."
_VERSION_FROM = "This version or a later one, such as `1.2`, `1.2-3` or `1:1.2-3`. No epoch is 0."
_VERSION_BELOW = "An earlier version than this."
_ERRATA = "A package that one of these advisories lists."

INCLUDE = "Take only what matches one of these. Without any, take all."
EXCLUDE = "Leave out what matches one of these, even if it is included."


@strawberry.input(description="Which advisories are meant. All that is given must match.")
class ErratumFilter:
    ids: list[str] | None = optional(_IDS)
    types: list[str] | None = optional(_TYPES)
    severities: list[str] | None = optional(_SEVERITIES)
    cve: str | None = optional(_CVE)
    issued_from: datetime | None = optional(_ISSUED_FROM)
    issued_before: datetime | None = optional(_ISSUED_BEFORE)


@strawberry.input(description="Which packages are meant. All that is given must match.")
class ContentFilter:
    names: list[str] | None = optional(_NAMES)
    arches: list[str] | None = optional(_ARCHES)
    version_from: str | None = optional(_VERSION_FROM)
    version_below: str | None = optional(_VERSION_BELOW)
    errata: ErratumFilter | None = optional(_ERRATA)


@strawberry.type(description="An `ErratumFilter`, read back.")
class ErratumRule:
    ids: list[str] | None = field(_IDS)
    types: list[str] | None = field(_TYPES)
    severities: list[str] | None = field(_SEVERITIES)
    cve: str | None = field(_CVE)
    issued_from: datetime | None = field(_ISSUED_FROM)
    issued_before: datetime | None = field(_ISSUED_BEFORE)


@strawberry.type(description="A `ContentFilter`, read back.")
class ContentRule:
    names: list[str] | None = field(_NAMES)
    arches: list[str] | None = field(_ARCHES)
    version_from: str | None = field(_VERSION_FROM)
    version_below: str | None = field(_VERSION_BELOW)
    errata: ErratumRule | None = field(_ERRATA)


def rules(description: str, source: str) -> Any:
    get = attrgetter(source)
    return derived(list[ContentRule], description, lambda parent: stored_filters(get(parent)))
