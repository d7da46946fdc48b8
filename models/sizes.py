"""The limits on text and lists that are stored, so that a default page of them fits a response.

They hold for any member of any input. The exceptions are named here, by the member's name.
"""

from collections.abc import Collection, Mapping
from dataclasses import fields, is_dataclass

from pydantic.alias_generators import to_camel

from models.errors import counted
from models.limits import Limits

_PEM = frozenset({"ca_cert", "client_cert", "client_key", "cert_pem", "key_pem"})
"""A bundle of authorities is long, and no response shows it."""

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
    }
)
"""Lists that name other objects. They are read a page at a time."""

_BULK = frozenset({"add", "remove_paths"})
"""Each item is a unit of its own, whose path and digest its service checks."""


def require_within_limits(limits: Limits, given: object) -> None:
    """`given` is a dataclass or a mapping, whose members may nest."""
    _measured(limits, given, "", "")


def require_few_links(limits: Limits, field: str, count: int) -> None:
    """For a list that grows by additions, each of which is within the limit."""
    if count > limits.max_list_links:
        what = f"{field} would make a list of {counted(count, 'item')}"
        raise limits.exceeded("max_list_links", field, what)


def _measured(limits: Limits, value: object, name: str, path: str) -> int:
    """Check a value and all within it. Answer with the number of characters that it holds."""
    if isinstance(value, str):
        limit = "max_pem_length" if name in _PEM else "max_text_length"
        _require(limits, limit, path, len(value), "character")
        return len(value)
    if is_dataclass(value):
        value = {one.name: getattr(value, one.name) for one in fields(value)}
    if isinstance(value, Mapping):
        return sum(
            _measured(limits, item, member, f"{path}.{to_camel(member)}".lstrip("."))
            for member, item in value.items()
            if item
        )
    if isinstance(value, Collection) and name not in _BULK:
        return _measured_list(limits, value, name, path)
    return 0


def _measured_list(limits: Limits, items: Collection[object], name: str, path: str) -> int:
    if name in _LINKS:
        limit = "max_list_links"
    elif all(isinstance(item, str) for item in items):
        limit = "max_list_values"
    else:
        limit = "max_list_objects"
    _require(limits, limit, path, len(items), "item")
    total = sum(_measured(limits, item, "", f"{path}.{at}") for at, item in enumerate(items))
    if name not in _LINKS:
        _require(limits, "max_list_text", path, total, "character")
    return total


def _require(limits: Limits, limit: str, path: str, count: int, unit: str) -> None:
    if count > getattr(limits, limit):
        raise limits.exceeded(limit, path, f"{path} has {counted(count, unit)}")
