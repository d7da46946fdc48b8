"""What a query's text and the schema decide, worked out once for all requests with that text."""

from collections.abc import Mapping
from functools import cache, cached_property
from typing import Any, NamedTuple

from graphql import (
    GraphQLList,
    GraphQLNonNull,
    GraphQLObjectType,
    GraphQLOutputType,
    get_named_type,
    get_nullable_type,
    is_leaf_type,
)
from graphql.execution import Executor

from resolvers.execution.costs import cost_of_object, size_of_keys


class Shape(NamedTuple):
    """A GraphQL type with its wrappers taken apart, so that they are inspected only once."""

    nullable: Any
    """The type without its outer `!`."""
    is_required: bool
    is_leaf: bool
    item: Shape | None
    """The shape of the items, if the type is a list."""


@cache
def shape_of(type_: GraphQLOutputType) -> Shape:
    nullable = get_nullable_type(type_)
    item = shape_of(nullable.of_type) if isinstance(nullable, GraphQLList) else None
    return Shape(nullable, isinstance(type_, GraphQLNonNull), is_leaf_type(nullable), item)


class Column:
    """One field of a query. It has a value for each of its parents."""

    def __init__(
        self, executor: Executor[Any], parent_type: GraphQLObjectType, key: str, details: Any
    ) -> None:
        self.parent_type = parent_type
        self.key = key
        self.nodes = [detail.node for detail in details]
        self.name: str = self.nodes[0].name.value
        definition = executor.schema.get_field(parent_type, self.name)
        assert definition, "the query has been validated"
        self.definition = definition
        declared = definition.extensions.get("strawberry-definition")
        self.metadata: Mapping[str, Any] = declared.metadata if declared else {}
        """What `schema.fields` has noted on the field for this executor."""
        self.shape = shape = shape_of(definition.type)
        self.named_type: Any = get_named_type(definition.type)
        self.has_objects = not is_leaf_type(self.named_type)
        self.is_list_of_objects = self.has_objects and shape.item is not None
        self.is_required_object = self.has_objects and shape.is_required and shape.item is None
        self._details = details
        self._below: dict[GraphQLObjectType, Level] = {}

    @cached_property
    def coordinate(self) -> str:
        return f"{self.parent_type}.{self.name}"

    def below(self, executor: Executor[Any], type_: GraphQLObjectType) -> Level:
        if type_ not in self._below:
            fields = executor.collect_subfields(type_, self._details).grouped_field_set
            self._below[type_] = Level(executor, type_, fields)
        return self._below[type_]

    def cost_of_row(self, executor: Executor[Any]) -> int:
        """How many objects one row of this connection brings, not counting connections below it."""
        lists = (one for one in self._selected(executor) if one.is_list_of_objects)
        return max(1, sum(one._certain_cost(executor) for one in lists))

    def _certain_cost(self, executor: Executor[Any]) -> int:
        """How many objects one value brings, whatever the data."""
        selected = self._selected(executor)
        below = sum(one._certain_cost(executor) for one in selected if one.is_required_object)
        return cost_of_object(len(selected)) + below

    def _selected(self, executor: Executor[Any]) -> list[Column]:
        if not isinstance(self.named_type, GraphQLObjectType):
            return []
        return self.below(executor, self.named_type).columns


class Level:
    """The fields that are selected on one type in one place."""

    def __init__(self, executor: Executor[Any], type_: GraphQLObjectType, fields: Any) -> None:
        self.type = type_
        self.columns = [Column(executor, type_, key, details) for key, details in fields.items()]
        self.keys = tuple(fields)
        self.cost = cost_of_object(len(fields))
        self.size = size_of_keys(fields)
        self.required_objects = sum(one.is_required_object for one in self.columns)


class Plan:
    """The top levels of one document: of its queries, and of its mutations' payloads."""

    def __init__(self) -> None:
        self._levels: dict[tuple[Any, ...], Level] = {}

    def level(self, executor: Executor[Any], type_: GraphQLObjectType, fields: Any) -> Level:
        key = type_, *[id(detail.node) for details in fields.values() for detail in details]
        if key not in self._levels:
            self._levels[key] = Level(executor, type_, fields)
        return self._levels[key]
