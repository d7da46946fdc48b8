"""How many objects a selection is certain to put into a response, whatever the data."""

from collections.abc import Collection
from functools import cache
from typing import Any

from graphql import (
    GraphQLList,
    GraphQLNonNull,
    GraphQLObjectType,
    GraphQLOutputType,
    get_named_type,
    get_nullable_type,
    is_composite_type,
)
from graphql.execution import Executor

BYTES_AROUND_A_VALUE = 6
_FIELDS_OF_AN_OBJECT = 20


def size_of_keys(keys: Collection[str]) -> int:
    """The bytes that an object takes without its values."""
    return sum(map(len, keys)) + len(keys) * BYTES_AROUND_A_VALUE


def cost_of_object(field_count: int) -> int:
    """A very wide object takes the memory of several, and counts as that many."""
    return max(1, field_count // _FIELDS_OF_AN_OBJECT)


def cost_of_row(executor: Executor[Any], connection: GraphQLOutputType, details: Any) -> int:
    """Of one row of a connection, without the rows of the connections below it."""
    fields = _selected(executor, connection, details)
    return max(1, sum(_cost(executor, *one) for one in fields if is_list_of_objects(one[0])))


@cache
def is_required_object(type_: GraphQLOutputType) -> bool:
    return isinstance(type_, GraphQLNonNull) and is_composite_type(type_.of_type)


@cache
def is_list_of_objects(type_: GraphQLOutputType) -> bool:
    is_list = isinstance(get_nullable_type(type_), GraphQLList)
    return is_list and is_composite_type(get_named_type(type_))


def _cost(executor: Executor[Any], type_: GraphQLOutputType, details: Any) -> int:
    fields = _selected(executor, type_, details)
    below = sum(_cost(executor, *one) for one in fields if is_required_object(one[0]))
    return cost_of_object(len(fields)) + below


def _selected(
    executor: Executor[Any], type_: GraphQLOutputType, details: Any
) -> list[tuple[GraphQLOutputType, Any]]:
    """The type and the details of each field that is selected on an object type."""
    named = get_named_type(type_)
    if not isinstance(named, GraphQLObjectType):
        return []
    return [
        (definition.type, field)
        for field in executor.collect_subfields(named, details).grouped_field_set.values()
        if (definition := executor.schema.get_field(named, field[0].node.name.value))
    ]
