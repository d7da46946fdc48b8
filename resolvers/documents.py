"""Parsing and validating a query, within the limits, once for each text."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from graphql import (
    DocumentNode,
    ExecutableDefinitionNode,
    FieldNode,
    FragmentDefinitionNode,
    FragmentSpreadNode,
    GraphQLError,
    GraphQLSchema,
    InlineFragmentNode,
    OperationDefinitionNode,
    SelectionSetNode,
    parse,
    validate,
)
from strawberry.extensions import SchemaExtension

from models.errors import Refusal, quoted
from models.limits import Limits

_LONGEST_CACHED = 20_000


class Prepared(NamedTuple):
    document: DocumentNode | None
    errors: tuple[GraphQLError, ...]


class PreparedDocuments(SchemaExtension):
    """Does the work of Strawberry's caches and limiters, with the limits of the request's site."""

    def on_parse(self) -> Iterator[None]:
        request = self.execution_context
        # Once it has the document, Strawberry takes a missing name to mean the first operation.
        text, operation_name = request.query or "", request.operation_name
        prepare = _cached_prepare if len(text) <= _LONGEST_CACHED else _prepare
        request.graphql_document, errors = prepare(
            request.schema._schema, request.context.site.limits, text
        )
        if request.graphql_document is None:
            raise errors[0].with_traceback(None)
        _require_operation(request.graphql_document, operation_name)
        request.pre_execution_errors = list(errors)
        yield


def _require_operation(document: DocumentNode, wanted: str | None) -> None:
    names = [
        definition.name and definition.name.value
        for definition in document.definitions
        if isinstance(definition, OperationDefinitionNode)
    ]
    if not names:
        raise GraphQLError("The query has no operation.")
    if wanted is None and len(names) > 1:
        raise GraphQLError(f"The query has {len(names)} operations. Choose one with operationName.")
    if wanted is not None and wanted not in names:
        raise GraphQLError(f"The query has no operation named {quoted(wanted)}.")


def _prepare(schema: GraphQLSchema, limits: Limits, text: str) -> Prepared:
    try:
        document = _parse(text, limits)
        _require_bounded(document, limits)
        return Prepared(document, tuple(map(_explained, validate(schema, document))))
    except GraphQLError as error:
        return Prepared(None, (error,))
    except Refusal as refusal:
        cause = refusal
    except RecursionError:
        cause = limits.exceeded("max_query_depth", None, "The query is nested too deeply")
    return Prepared(None, (GraphQLError(str(cause), original_error=cause.with_traceback(None)),))


_cached_prepare = lru_cache(maxsize=256)(_prepare)


def _parse(text: str, limits: Limits) -> DocumentNode:
    try:
        return parse(text, max_tokens=limits.max_query_tokens)
    except GraphQLError as error:
        if "Document contains more than" in error.message:
            raise limits.exceeded("max_query_tokens", None, "The query is too long") from None
        if "nested too deeply" in error.message:
            raise RecursionError from None
        raise


def _explained(error: GraphQLError) -> GraphQLError:
    """Put the cause into the two findings of validation that do not give one."""
    if error.message == "Validation aborted.":
        return GraphQLError("The query repeats fields too often to be checked.")
    if isinstance(error.original_error, ValueError):
        # Python refuses to read an integer of thousands of digits.
        return GraphQLError("This number is out of range.", error.nodes)
    return error


class _Size(NamedTuple):
    depth: int
    aliases: int


def _require_bounded(document: DocumentNode, limits: Limits) -> None:
    """Count as if fragments were written out, in time that grows only with the text."""
    fragments = {
        definition.name.value: definition.selection_set
        for definition in document.definitions
        if isinstance(definition, FragmentDefinitionNode)
    }
    measured: dict[str, _Size] = {}

    def of_fragment(name: str) -> _Size:
        if name not in measured:
            # Cycles and unknown names count as nothing; validation reports them.
            measured[name] = _Size(0, 0)
            measured[name] = of_selections(fragments.get(name))
        return measured[name]

    def of_selections(selection_set: SelectionSetNode | None) -> _Size:
        sizes = [_Size(0, 0)]
        for node in selection_set.selections if selection_set else ():
            if isinstance(node, FieldNode):
                depth, aliases = of_selections(node.selection_set)
                sizes.append(_Size(depth + 1, aliases + bool(node.alias)))
            elif isinstance(node, InlineFragmentNode):
                sizes.append(of_selections(node.selection_set))
            elif isinstance(node, FragmentSpreadNode):
                sizes.append(of_fragment(node.name.value))
        return _Size(max(size.depth for size in sizes), sum(size.aliases for size in sizes))

    for definition in document.definitions:
        if isinstance(definition, ExecutableDefinitionNode):
            depth, aliases = of_selections(definition.selection_set)
            if depth > limits.max_query_depth:
                raise limits.exceeded("max_query_depth", None, f"The query is {depth} fields deep")
            if aliases > limits.max_query_aliases:
                raise limits.exceeded("max_query_aliases", None, "The query has too many aliases")
