"""The limits on text and lists that are stored, so that a default page of them fits a response.

They hold for any member of any input. The exceptions are named here, by the member's name.
"""

from collections.abc import Collection, Mapping
from dataclasses import fields, is_dataclass

from pydantic.alias_generators import to_camel

from models.errors import MOST_PROBLEMS, Problem, Refusal, counted
from models.limits import Limits

_PEM = frozenset({"ca_cert", "client_cert", "client_key", "cert_pem", "key_pem", "secret_key"})
"""Members that hold PEM. They may be longer than other text, as no response shows them."""

_PEM_LISTS = frozenset({"trusted_keys"})
"""Lists in which one item may be a whole keyring. Only the limit on the list's text applies."""

_LINKS = frozenset(
    {
        "contents",
        "add_contents",
        "remove_content_ids",
        "content_ids",
        "product_ids",
        "provided_product_ids",
        "derived_provided_product_ids",
        "pools",
        "repository_ids",
        "expected_publication_ids",
    }
)
"""Lists that name other objects. They are read a page at a time."""

_BULK = frozenset({"add", "remove_paths"})
"""Lists with no limit here. Each item is a unit, whose path and digest its service checks."""


def require_within_limits(limits: Limits, given: object) -> None:
    """`given` is a dataclass or a mapping, whose members may nest."""
    if found := exceeded_limits(limits, given):
        raise Refusal.of(found)


def exceeded_limits(limits: Limits, given: object) -> list[Problem]:
    """The first `MOST_PROBLEMS` members that are too large."""
    measure = _Measure(limits)
    measure.value(given, "", "")
    return measure.problems


def require_few_links(limits: Limits, field: str, count: int) -> None:
    """Check the total of a list that grows by additions, each of which is within the limit."""
    if count > limits.max_list_links:
        what = f"{field} would make a list of {counted(count, 'item')}"
        raise limits.exceeded("max_list_links", field, what)


class _Measure:
    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.problems: list[Problem] = []

    def value(self, value: object, name: str, path: str) -> int:
        """Check a value and all within it. Return the number of characters that it holds.

        What is too large counts for nothing, so that the list around it is not blamed as well.
        """
        if isinstance(value, str):
            limit = "max_pem_length" if name in _PEM else "max_text_length"
            return len(value) if self._fits(limit, path, len(value), "character") else 0
        if is_dataclass(value):
            value = {one.name: getattr(value, one.name) for one in fields(value)}
        if isinstance(value, Mapping):
            return sum(
                self.value(item, member, f"{path}.{to_camel(member)}".lstrip("."))
                for member, item in value.items()
                if item
            )
        if isinstance(value, Collection) and name not in _BULK:
            return self._list(value, name, path)
        return 0

    def _list(self, items: Collection[object], name: str, path: str) -> int:
        if name in _LINKS:
            limit = "max_list_links"
        elif name == "packages":
            limit = "max_profile_packages"
        elif name == "facts":
            limit = "max_host_facts"
        elif all(isinstance(item, str) for item in items):
            limit = "max_list_values"
        else:
            limit = "max_list_objects"
        if not self._fits(limit, path, len(items), "item"):
            return 0
        of_items = "key_pem" if name in _PEM_LISTS else ""
        total = sum(self.value(item, of_items, f"{path}.{at}") for at, item in enumerate(items))
        is_paged = name in _LINKS or name == "packages"
        return total if is_paged or self._fits("max_list_text", path, total, "character") else 0

    def _fits(self, limit: str, path: str, count: int, unit: str) -> bool:
        fits: bool = count <= getattr(self.limits, limit)
        if not fits and len(self.problems) < MOST_PROBLEMS:
            what = f"{path} has {counted(count, unit)}"
            self.problems += self.limits.exceeded(limit, path, what).problems
        return fits
