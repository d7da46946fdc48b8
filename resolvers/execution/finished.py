"""Keeping the finished JSON of what a product's instance alone decides.

An instance never changes, so its attributes and content sets read the same for every owner that
has it. Which instance an owner has is still read for each request.
"""

import hashlib
from collections.abc import Iterator
from typing import Any

import orjson
from graphql import GraphQLError
from graphql.execution import Executor

from loaders.instances import Finished, cache_of
from loaders.product import Product, agrees_with_content_sets
from models.product import PRODUCTS
from resolvers.execution.columns import Values, arguments_of
from resolvers.execution.costs import cost_of_object
from resolvers.execution.failures import Failed
from resolvers.execution.plans import Column
from schema.context import Context

KEPT_FIELDS = {"Product.attributes", "Product.contents"}
_WINDOW = {"first", "after", "last", "before"}
SAME_FOR_ALL_OWNERS = {
    "Attribute": {"name", "value"},
    "ProductContentConnection": {"nodes", "edges", "pageInfo", "totalCount"},
    "ProductContentEdge": {"cursor", "node"},
    "PageInfo": {"hasNextPage", "hasPreviousPage", "startCursor", "endCursor"},
    "ProductContent": {"enabled", "contentSet"},
    "ContentSet": {
        *("contentId", "type", "label", "name", "vendor", "contentUrl", "gpgUrl", "arches"),
        *("releaseVersion", "requiredTags", "metadataExpiration", "modifiedProductIds"),
        "fingerprint",
    },
}
"""A selection with any other field in it is not kept. None of these takes an argument."""


class Shelf:
    """The JSON of one selection, for each instance."""

    def __init__(self, context: Context, selection: bytes) -> None:
        self._load = context.load
        self._cache = cache_of(context.site.database, PRODUCTS)
        self._selection = selection

    def find(self, products: Values) -> list[Finished | None]:
        return self._cache.finished([one.instance_id for one in products], self._selection)

    def keep(self, products: list[Product], values: Values) -> None:
        of_instance = {pair[0].instance_id: pair for pair in zip(products, values, strict=True)}
        for instance_id, (product, value) in of_instance.items():
            if not isinstance(value, Failed) and agrees_with_content_sets(self._load, product):
                # orjson's own bytes have a kilobyte or more of spare room.
                json = bytes(memoryview(orjson.dumps(value)))
                finished = Finished(orjson.Fragment(json), len(json), _objects_in(value))
                self._cache.keep(instance_id, self._selection, finished)


def shelf_for(executor: Executor[Any], column: Column) -> Shelf | None:
    """None if the column is not one that can be kept."""
    context: Context = executor.context_value
    if column.coordinate not in KEPT_FIELDS or not context.takes_json:
        return None
    try:
        arguments = arguments_of(executor, column)
    except GraphQLError:
        # Resolving the column reports it.
        return None
    selected = list(_selected(executor, column))
    if not (arguments.keys() <= _WINDOW and all(map(_is_same_for_all, selected))):
        return None
    names = [(one.coordinate, one.key) for one in selected]
    selection = column.name, arguments, context.site.limits.max_page_size, names
    return Shelf(context, hashlib.sha256(ascii(selection).encode()).digest())


def _selected(executor: Executor[Any], column: Column) -> Iterator[Column]:
    """All fields below it, each before its own, down to the first that rules out keeping."""
    for one in column.below(executor, column.named_type).columns:
        yield one
        if one.has_objects and _is_same_for_all(one):
            yield from _selected(executor, one)


def _is_same_for_all(column: Column) -> bool:
    same = SAME_FOR_ALL_OWNERS[column.parent_type.name]
    return column.name in same or column.name == "__typename"


def _objects_in(value: Any) -> int:
    if isinstance(value, dict):
        return cost_of_object(len(value)) + sum(map(_objects_in, value.values()))
    return sum(map(_objects_in, value)) if isinstance(value, list) else 0
