"""`ErratumFilter` in SQL. It agrees with `advisory_matches`, which views use."""

from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import ColumnElement, Text, bindparam, literal_column, select

from formats.content import TermRole
from loaders.batching.batches import Filters
from loaders.reads import Filter
from models.content_filter import ErratumFilter
from models.repository import details
from models.sql import Condition, among_parameter
from models.term import terms

_TERM = terms.alias("term")


def _has_term(role: TermRole, condition: Condition) -> Condition:
    """Whether an advisory has a term in this role that meets the condition."""
    found = select(_TERM.c.position).where(
        _TERM.c.details_id == details.c.id, _TERM.c.role == role.value, condition
    )
    # A scalar subquery is one index probe, where PostgreSQL would make a join of EXISTS.
    first = found.limit(literal_column("1")).correlate_except(_TERM)
    return first.scalar_subquery().is_not(None)


def _one_of(name: str, role: TermRole) -> Filter:
    def parameters(texts: Iterable[str]) -> dict[str, Any]:
        return {name: [text.casefold() for text in texts]}

    return Filter(_has_term(role, among_parameter(_TERM.c.term, name)), parameters)


def _issued(name: str, *, before: bool) -> Filter:
    def parameters(time: datetime) -> dict[str, Any]:
        return {name: time.astimezone(UTC).isoformat().casefold()}

    bound: ColumnElement[str] = bindparam(name, type_=Text)
    condition = _TERM.c.term < bound if before else _TERM.c.term >= bound
    return Filter(_has_term(TermRole.ISSUED, condition), parameters)


FILTERS = {
    "ids": Filter(among_parameter(details.c.key, "ids"), lambda ids: {"ids": list(ids)}),
    "types": _one_of("types", TermRole.TYPE),
    "severities": _one_of("severities", TermRole.SEVERITY),
    "cves": _one_of("cves", TermRole.CVE),
    "issued_from": _issued("issued_from", before=False),
    "issued_before": _issued("issued_before", before=True),
}
"""Conditions on a row of `details`."""


def filters_of(wanted: ErratumFilter) -> Filters:
    """The `FILTERS` that an `ErratumFilter` uses. An empty list counts as not given."""
    return tuple((name, value) for name, value in _members(wanted) if value)


def _members(wanted: ErratumFilter) -> Iterator[tuple[str, Any]]:
    yield "ids", tuple(wanted.ids or ())
    yield "types", tuple(wanted.types or ())
    yield "severities", tuple(wanted.severities or ())
    yield "cves", wanted.cve and (wanted.cve.strip(),)
    yield "issued_from", wanted.issued_from
    yield "issued_before", wanted.issued_before
