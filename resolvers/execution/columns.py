"""Resolving one field of a query for all its parents."""

from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from operator import attrgetter
from typing import Any, cast

from graphql import (
    GraphQLArgument,
    GraphQLObjectType,
    GraphQLResolveInfo,
    get_argument_values,
    get_named_type,
    is_input_object_type,
)
from graphql.execution import Executor
from graphql.pyutils import Path
from strawberry.types.arguments import convert_argument

from loaders.batching.budget import TooLarge
from resolvers.execution.plans import Column
from services.writes import require_no_nul

Values = Sequence[Any]
Weights = Sequence[int]
"""For each value, how many places it has in the response."""
Resolver = Callable[[Values], Awaitable[list[Any]] | list[Any]]
"""Takes the parents, and returns a list or an awaitable that gives one.

The list has an item for each parent: a value, an awaitable, or the exception that was raised.
"""


def resolver_of(executor: Executor[Any], column: Column) -> Resolver:
    """Our own fields are called directly, with arguments checked once for all parents."""
    try:
        return _resolver(executor, column)
    except Exception as error:
        return partial(_failing, error)


def arguments_of(executor: Executor[Any], column: Column) -> dict[str, Any]:
    if not column.definition.args:
        return {}
    return get_argument_values(column.definition, column.nodes[0], executor.variable_values)


def type_of(executor: Executor[Any], column: Column, value: Any) -> GraphQLObjectType:
    """The concrete type of a value of an interface or a union."""
    abstract = column.named_type
    resolve_type = abstract.resolve_type or executor.type_resolver
    name = str(resolve_type(value, _info(executor, column), abstract))
    return cast(GraphQLObjectType, executor.schema.type_map[name])


def _resolver(executor: Executor[Any], column: Column) -> Resolver:
    definition, context = column.definition, executor.context_value
    field = definition.extensions.get("strawberry-definition")
    if field and field.is_basic_field:
        return partial(_for_each, attrgetter(field.python_name))
    arguments = arguments_of(executor, column)
    if not (field and field.metadata):
        info, generic = _info(executor, column), definition.resolve or executor.field_resolver
        return partial(_for_each, lambda parent: generic(parent, info, **arguments))
    given = {}
    for name, value in arguments.items():
        declared = definition.args[name].extensions["strawberry-definition"]
        given[declared.python_name] = _typed(executor, definition.args[name], value)
    if given:
        require_no_nul(given)
    if field.metadata.get("is_paged"):
        given["row_cost"] = column.cost_of_row(executor)
    if for_all := field.metadata.get("for_all"):
        return partial(_for_all, partial(for_all, context=context, **given))
    return partial(_for_each, field.metadata["bind"](context, **given))


def _typed(executor: Executor[Any], argument: GraphQLArgument, value: Any) -> Any:
    """An input object as an instance of its class, as Strawberry would pass it."""
    if not is_input_object_type(get_named_type(argument.type)):
        return value
    schema = executor.schema.extensions["strawberry-definition"]
    declared = argument.extensions["strawberry-definition"].type
    return convert_argument(value, declared, schema.schema_converter.scalar_registry, schema.config)


def _info(executor: Executor[Any], column: Column) -> GraphQLResolveInfo[Any]:
    """The resolver's `info`. Its path has only the last step, as a column is in many places."""
    path = Path(None, column.key, column.parent_type.name)
    return executor.build_resolve_info(column.definition, column.nodes, column.parent_type, path)


def _for_each(resolve: Callable[[Any], Any], parents: Values) -> list[Any]:
    values: list[Any] = []
    rest = iter(parents)
    while len(values) < len(parents):
        try:
            values.extend(map(resolve, rest))
        except TooLarge as refusal:
            # It ends the request, so the other parents need not each find that out.
            return _failing(refusal, parents)
        except Exception as error:
            values.append(error)
        else:
            if len(values) < len(parents):
                # `extend` took the resolver's exception for the end of the parents.
                values.append(RuntimeError("The resolver raised StopIteration."))
    return values


def _for_all(resolve: Resolver, parents: Values) -> Awaitable[list[Any]] | list[Any]:
    try:
        return resolve(parents)
    except Exception as error:
        return _failing(error, parents)


def _failing(error: Exception, parents: Values) -> list[Any]:
    return [error] * len(parents)
