"""One field of a query, resolved for all its parents."""

from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from operator import attrgetter
from typing import Any

from graphql import (
    GraphQLAbstractType,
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
from resolvers.execution.costs import cost_of_row
from services.writes import require_no_nul

Values = Sequence[Any]
Weights = Sequence[int]
"""For each value, how many places it has in the response."""
Resolver = Callable[[Values], Awaitable[list[Any]] | list[Any]]
"""For each parent a value, an awaitable, or the exception that it met. Or all of that, later."""


class Column:
    __slots__ = ("_definition", "_executor", "_key", "_parent_type", "details", "nodes", "type")

    def __init__(
        self, executor: Executor[Any], parent_type: GraphQLObjectType, key: str, details: Any
    ) -> None:
        self.details = details
        self.nodes = [detail.node for detail in details]
        self._executor = executor
        self._parent_type = parent_type
        self._key = key
        definition = executor.schema.get_field(parent_type, self.nodes[0].name.value)
        assert definition, "the query has been validated"
        self._definition = definition
        self.type = self._definition.type

    @property
    def coordinate(self) -> str:
        return f"{self._parent_type}.{self.nodes[0].name.value}"

    def resolver(self) -> Resolver:
        """Our own fields are called directly, with arguments checked once for all parents."""
        try:
            return self._resolver()
        except Exception as error:
            return partial(_failing, error)

    def type_of(self, abstract: GraphQLAbstractType, value: Any) -> GraphQLObjectType:
        resolve_type = abstract.resolve_type or self._executor.type_resolver
        found: Any = self._executor.schema.type_map[
            str(resolve_type(value, self._info(), abstract))
        ]
        return found  # type: ignore[no-any-return]

    def _resolver(self) -> Resolver:
        definition, executor = self._definition, self._executor
        field = definition.extensions.get("strawberry-definition")
        if field and field.is_basic_field:
            return partial(_for_each, attrgetter(field.python_name))
        arguments = {}
        if definition.args:
            arguments = get_argument_values(definition, self.nodes[0], executor.variable_values)
        if not (field and field.metadata):
            info, generic = self._info(), definition.resolve or executor.field_resolver
            return partial(_for_each, lambda parent: generic(parent, info, **arguments))
        given = {
            definition.args[name].extensions["strawberry-definition"].python_name: self._typed(
                definition.args[name], value
            )
            for name, value in arguments.items()
        }
        if given:
            require_no_nul(given)
        if field.metadata.get("is_paged"):
            given["row_cost"] = cost_of_row(executor, self.type, self.details)
        if for_all := field.metadata.get("for_all"):
            return partial(_for_all, partial(for_all, context=executor.context_value, **given))
        return partial(_for_each, field.metadata["bind"](executor.context_value, **given))

    def _typed(self, argument: GraphQLArgument, value: Any) -> Any:
        """An input object as an instance of its class, as Strawberry would pass it."""
        if not is_input_object_type(get_named_type(argument.type)):
            return value
        schema = self._executor.schema.extensions["strawberry-definition"]
        declared = argument.extensions["strawberry-definition"].type
        return convert_argument(
            value, declared, schema.schema_converter.scalar_registry, schema.config
        )

    def _info(self) -> GraphQLResolveInfo[Any]:
        """Its path is only the last step: a column has no one place in the response."""
        path = Path(None, self._key, self._parent_type.name)
        return self._executor.build_resolve_info(
            self._definition, self.nodes, self._parent_type, path
        )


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
