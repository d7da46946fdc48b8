"""Which packages a view or a remote takes. Filters are stored as JSON."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from pydantic import TypeAdapter


@dataclass(frozen=True, slots=True, kw_only=True)
class ErratumFilter:
    """All that is given must match. Types, severities and the CVE match in any case."""

    ids: Sequence[str] | None = None
    types: Sequence[str] | None = None
    severities: Sequence[str] | None = None
    cve: str | None = None
    issued_from: datetime | None = None
    issued_before: datetime | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class ContentFilter:
    """All that is given must match."""

    names: Sequence[str] | None = None
    """Glob patterns, of which one must match."""
    arches: Sequence[str] | None = None
    version_from: str | None = None
    version_below: str | None = None
    errata: ErratumFilter | None = None


_FILTERS = TypeAdapter(list[ContentFilter])


def filters_as_json(filters: Iterable[ContentFilter] | None) -> list[Any] | None:
    return _FILTERS.dump_python(list(filters or ()), mode="json", exclude_none=True) or None


def stored_filters(json: Iterable[Mapping[str, Any]] | None) -> list[ContentFilter]:
    return _FILTERS.validate_python(json or ())
