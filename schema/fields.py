"""The ways to declare a field. None can be used without a description."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from inspect import Parameter, Signature
from itertools import repeat
from operator import attrgetter
from typing import Annotated, Any

import strawberry

from loaders.batching.later import only, then
from loaders.reads import Lookup
from schema.context import Context
from services.writes import require_no_nul

CACHED_WITH_INSTANCE, SAME_FOR_ALL_OWNERS = "cached_with_instance", "same_for_all_owners"
"""The keys in a field's metadata that the functions of the same names set."""

Resolve = Callable[..., Any]
"""Takes the parent, the context, and by keyword the arguments that were not left out."""
Bind = Callable[..., Callable[[Any], Any]]
"""Takes the context and the arguments, and returns a function of the parent."""


@dataclass(frozen=True, slots=True)
class Argument:
    type: Any
    description: str
    default: Any = Parameter.empty
    name: str | None = None
    """Its name in GraphQL, where Python does not allow that one."""


def optional_argument(type_: Any, description: str) -> Argument:
    return Argument(type_ | None, description, strawberry.UNSET)


def field(description: str, **options: Any) -> Any:
    """The parent's attribute of the same name, or a required member of an input."""
    return strawberry.field(description=description, **options)


def optional(description: str) -> Any:
    """A member of an input that may be left out, which in an update is not the same as null."""
    return strawberry.field(description=description, default=strawberry.UNSET)


def bound(type_: Any, description: str, bind: Bind, /, **arguments: Argument) -> Any:
    """A field whose `bind` runs once for all parents, and returns the resolver of one parent."""
    return _declared(type_, description, _calling(bind), arguments, bind=bind)


def paged(type_: Any, description: str, bind: Bind, /, **arguments: Argument) -> Any:
    """A `bound` field that gives a connection. `ColumnExecutor` also passes `bind` a `row_cost`."""
    return _declared(type_, description, _calling(bind), arguments, bind=bind, is_paged=True)


def _calling(bind: Bind) -> Any:
    def resolver(root: Any, info: strawberry.Info[Context], **values: Any) -> Any:
        return bind(info.context, **checked_arguments(values))(root)

    return resolver


def _declared(
    type_: Any, description: str, resolver: Any, arguments: Mapping[str, Argument], **metadata: Any
) -> Any:
    """graphql-core calls `resolver` for each parent. `ColumnExecutor` uses `metadata` instead."""
    declare_arguments(resolver, arguments)
    return strawberry.field(
        resolver, description=description, graphql_type=type_, metadata=metadata
    )


def declare_arguments(resolver: Any, arguments: Mapping[str, Argument]) -> None:
    """Strawberry reads a field's arguments from its resolver's signature."""
    parameters = [
        Parameter("root", Parameter.POSITIONAL_OR_KEYWORD),
        Parameter("info", Parameter.KEYWORD_ONLY, annotation=strawberry.Info),
    ]
    for name, one in arguments.items():
        described = Annotated[one.type, strawberry.argument(one.description, one.name)]  # type: ignore[name-defined]
        parameters.append(
            Parameter(name, Parameter.KEYWORD_ONLY, default=one.default, annotation=described)
        )
    resolver.__signature__ = Signature(parameters)


def checked_arguments(values: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments that were not left out. Text with a NUL in it is refused."""
    given = {name: value for name, value in values.items() if value is not strawberry.UNSET}
    require_no_nul(given)
    return given


def computed(type_: Any, description: str, resolve: Resolve, /, **arguments: Argument) -> Any:
    """A field whose value is a function of the parent, the context and the arguments."""

    def bind(context: Context, **values: Any) -> Callable[[Any], Any]:
        return lambda parent: resolve(parent, context, **values)

    return bound(type_, description, bind, **arguments)


def derived(type_: Any, description: str, source: str | Callable[[Any], Any]) -> Any:
    """A value that the parent has at hand: a dotted attribute, or a function of the parent."""
    get = attrgetter(source) if isinstance(source, str) else source
    return bound(type_, description, lambda _: get)


def relation(
    type_: Any, description: str, lookup: Lookup[Any], /, *by: str, **arguments: Argument
) -> Any:
    """One object, whose key is the parent's attributes `by` and then the arguments."""
    getters = list(map(attrgetter, by))

    def for_all(parents: Sequence[Any], context: Context, **values: Any) -> Any:
        parts = [map(get, parents) for get in getters]
        rest = [repeat(value, len(parents)) for value in values.values()]
        return context.load.many(lookup, list(zip(*parts, *rest, strict=True)))

    def resolver(root: Any, info: strawberry.Info[Context], **values: Any) -> Any:
        return then(for_all([root], info.context, **checked_arguments(values)), only)

    return _declared(type_, description, resolver, arguments, for_all=for_all)


def cached_with_instance(declared: Any) -> Any:
    """Mark a field of `Product` whose JSON is cached with the product's instance.

    It is cached only if it has no arguments but those of paging, and if all the fields that are
    selected below it are `same_for_all_owners`.
    """
    return _marked(declared, CACHED_WITH_INSTANCE)


def same_for_all_owners(declared: Any) -> Any:
    """Mark a field that may be part of a product's cached JSON, which owners share.

    The field must take no arguments, and below a product only the instance may decide its value.
    """
    return _marked(declared, SAME_FOR_ALL_OWNERS)


def _marked(declared: Any, mark: str) -> Any:
    declared.metadata = {**declared.metadata, mark: True}
    return declared


def parent_key(*attributes: str) -> Callable[[Any], tuple[Any, ...]]:
    """A function that gives some attributes of a parent, as the key for a listing."""
    get = attrgetter(*attributes)
    return get if len(attributes) > 1 else lambda parent: (get(parent),)
