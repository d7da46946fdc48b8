"""Caching the JSON of the fields that depend only on a product's instance.

An instance never changes, so its attributes and content sets read the same for every owner that
has it. Which instance an owner has is still read for each request. The schema declares what may be
cached, with `cached_with_instance` and `same_for_all_owners`.
"""

import hashlib
from collections.abc import Iterator
from typing import Any

import orjson
from graphql import GraphQLError
from graphql.execution import Executor

from loaders.instances import CachedJson, cache_of
from loaders.product import Product, agrees_with_content_sets
from models.product import PRODUCTS
from resolvers.execution.columns import Values, arguments_of
from resolvers.execution.costs import cost_of_object
from resolvers.execution.failures import Failed
from resolvers.execution.plans import Column
from schema.connections import WINDOW
from schema.context import Context
from schema.fields import CACHED_WITH_INSTANCE, SAME_FOR_ALL_OWNERS


class ProductJsonCache:
    """The cached JSON of one selection, for each product instance."""

    def __init__(self, context: Context, selection: bytes) -> None:
        self._load = context.load
        self._cache = cache_of(context.site.database, PRODUCTS)
        self._selection = selection

    def find(self, products: Values) -> list[CachedJson | None]:
        return self._cache.find_json([one.instance_id for one in products], self._selection)

    def store(self, products: list[Product], values: Values) -> None:
        of_instance = {pair[0].instance_id: pair for pair in zip(products, values, strict=True)}
        for instance_id, (product, value) in of_instance.items():
            if not isinstance(value, Failed) and agrees_with_content_sets(self._load, product):
                # Copied, because orjson's own bytes have a kilobyte or more of spare room.
                json = bytes(memoryview(orjson.dumps(value)))
                cached = CachedJson(orjson.Fragment(json), len(json), _objects_in(value))
                self._cache.store_json(instance_id, self._selection, cached)


def json_cache_for(executor: Executor[Any], column: Column) -> ProductJsonCache | None:
    """The cache for a column with its arguments and subfields, or None if it cannot be cached."""
    context: Context = executor.context_value
    if CACHED_WITH_INSTANCE not in column.metadata or not context.takes_json:
        return None
    try:
        arguments = arguments_of(executor, column)
    except GraphQLError:
        # The error is reported when the column is resolved.
        return None
    selected = list(_selected(executor, column))
    if not (arguments.keys() <= WINDOW.keys() and all(map(_is_same_for_all, selected))):
        return None
    names = [(one.coordinate, one.key) for one in selected]
    selection = column.name, arguments, context.site.limits.max_page_size, names
    return ProductJsonCache(context, hashlib.sha256(ascii(selection).encode()).digest())


def _selected(executor: Executor[Any], column: Column) -> Iterator[Column]:
    """The fields below a column, depth first. It does not enter those that differ by owner."""
    for one in column.below(executor, column.named_type).columns:
        yield one
        if one.has_objects and _is_same_for_all(one):
            yield from _selected(executor, one)


def _is_same_for_all(column: Column) -> bool:
    return SAME_FOR_ALL_OWNERS in column.metadata or column.name == "__typename"


def _objects_in(value: Any) -> int:
    if isinstance(value, dict):
        return cost_of_object(len(value)) + sum(map(_objects_in, value.values()))
    return sum(map(_objects_in, value)) if isinstance(value, list) else 0
