"""Parsing and validating a query, within the limits, once for each text."""

import asyncio
import re
from bisect import bisect_right
from collections import Counter, OrderedDict
from collections.abc import AsyncIterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from math import comb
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
    SelectionNode,
    SelectionSetNode,
    Source,
    SourceLocation,
    parse,
    specified_rules,
    validate,
)
from graphql.validation.rules import overlapping_fields_can_be_merged
from strawberry.extensions import SchemaExtension

from models.errors import Refusal, quoted
from models.limits import Limits
from resolvers.execution.plans import Plan

_CHARACTERS_OF_A_TOKEN = 32
"""The most characters for each allowed token. Spaces and comments take time but are no tokens."""

_COMPARISON_BUDGET = 100_000
"""Fields of one name are compared in pairs. graphql-core's own budget for that takes seconds."""
overlapping_fields_can_be_merged.MAX_COMPLEXITY_BUDGET = _COMPARISON_BUDGET
_REPEATS = "The query repeats fields too often to be checked."


class Prepared(NamedTuple):
    document: DocumentNode | None
    errors: tuple[GraphQLError, ...]
    field_count: int = 0
    """How many fields the document has, with its fragments written out."""
    plan: Plan | None = None
    """None where a directive may make it differ from one request to the next."""


class DocumentCache:
    """Parsed and validated queries, by their text. The least recently used are evicted first.

    Its size is counted in characters, since a document takes up to 300 bytes for each. A field of
    a plan takes as much memory as a few characters.
    """

    MOST_CHARACTERS = 500_000
    _LONGEST = 20_000
    _LEAST_CHARGE = 500
    _CHARGE_OF_A_FIELD = 4

    def __init__(self) -> None:
        self._entries: OrderedDict[tuple[Limits, str], Prepared] = OrderedDict()
        self._room = self.MOST_CHARACTERS
        # Validating a new text may take a second, which must not block the event loop.
        self._threads = ThreadPoolExecutor(4, "documents")

    async def get(self, schema: GraphQLSchema, limits: Limits, text: str) -> Prepared:
        key = limits, text
        if prepared := self._entries.get(key):
            self._entries.move_to_end(key)
            return prepared
        prepared = await asyncio.wrap_future(
            self._threads.submit(_parse_and_validate, schema, limits, text)
        )
        if len(text) <= self._LONGEST and key not in self._entries:
            self._entries[key] = prepared
            self._room -= self._charge(text, prepared)
            while self._room < 0:
                (_, its_text), oldest = self._entries.popitem(last=False)
                self._room += self._charge(its_text, oldest)
        return prepared

    def _charge(self, text: str, prepared: Prepared) -> int:
        return max(len(text) + self._CHARGE_OF_A_FIELD * prepared.field_count, self._LEAST_CHARGE)


_cache = DocumentCache()


async def prepare(
    schema: GraphQLSchema, limits: Limits, text: str, operation_name: str | None
) -> tuple[DocumentNode, OperationDefinitionNode, tuple[GraphQLError, ...], Plan | None]:
    """The document, the operation to run, the errors of validation, and the cached plan.

    A syntax error or an exceeded limit is raised.
    """
    document, errors, _, plan = await _cache.get(schema, limits, text)
    if document is None:
        raise errors[0].with_traceback(None)
    return document, _operation(document, operation_name), errors, plan


class PreparedDocuments(SchemaExtension):
    """Does the work of Strawberry's caches and limiters, with the limits of the request's site."""

    async def on_parse(self) -> AsyncIterator[None]:
        request = self.execution_context
        limits, text = request.context.site.limits, request.query or ""
        document, _, errors, _ = await prepare(
            request.schema._schema, limits, text, request.operation_name
        )
        # Strawberry parses again if another extension has set options, such as fewer tokens.
        if not request.parse_options:
            request.graphql_document = document
        if errors:
            request.pre_execution_errors = list(errors)
        # Only the rules that other extensions add are left for Strawberry to check.
        rules = request.validation_rules
        request.validation_rules = tuple(rule for rule in rules if rule not in specified_rules)
        yield


def _operation(document: DocumentNode, name: str | None) -> OperationDefinitionNode:
    operations = [one for one in document.definitions if isinstance(one, OperationDefinitionNode)]
    if not operations:
        raise GraphQLError("The query has no operation.")
    if name is None:
        if (count := len(operations)) > 1:
            raise GraphQLError(f"The query has {count} operations. Choose one with operationName.")
        return operations[0]
    for operation in operations:
        if operation.name and operation.name.value == name:
            return operation
    raise GraphQLError(f"The query has no operation named {quoted(name)}.")


def _parse_and_validate(schema: GraphQLSchema, limits: Limits, text: str) -> Prepared:
    try:
        document = _parse(text, limits)
        field_count = _bounded_fields(document, limits)
        errors = tuple(map(_explained, validate(schema, document)))
        return Prepared(document, errors, field_count, None if "@" in text else Plan())
    except GraphQLError as error:
        return Prepared(None, (error,))
    except Refusal as refusal:
        cause = refusal
    except RecursionError:
        cause = limits.exceeded("max_query_depth", None, "The query is nested too deeply")
    return Prepared(None, (GraphQLError(str(cause), original_error=cause.with_traceback(None)),))


class _IndexedSource(Source):
    """graphql-core would count the lines from the top again for each error."""

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(end.end() for end in re.finditer(r"\r\n|[\n\r]", self.body))]

    def get_location(self, position: int) -> SourceLocation:
        line = bisect_right(self._line_starts, position)
        return SourceLocation(line, position - self._line_starts[line - 1] + 1)


def _parse(text: str, limits: Limits) -> DocumentNode:
    if len(text) > (most := limits.max_query_tokens * _CHARACTERS_OF_A_TOKEN):
        what = f"The query is over {most} characters, or {_CHARACTERS_OF_A_TOKEN} for each token"
        raise limits.exceeded("max_query_tokens", None, what)
    try:
        return parse(_IndexedSource(text), max_tokens=limits.max_query_tokens)
    except GraphQLError as error:
        if "Document contains more than" in error.message:
            raise limits.exceeded("max_query_tokens", None, "The query is too long") from None
        if "nested too deeply" in error.message:
            raise RecursionError from None
        raise


def _explained(error: GraphQLError) -> GraphQLError:
    """Reword the two errors of validation that do not say what is wrong."""
    if error.message == "Validation aborted.":
        return GraphQLError(_REPEATS)
    if isinstance(error.original_error, ValueError):
        # Python refuses to read an integer of thousands of digits.
        return GraphQLError("This number is out of range.", error.nodes)
    return error


class _Size(NamedTuple):
    depth: int
    aliases: int
    fields: int


def _bounded_fields(document: DocumentNode, limits: Limits) -> int:
    """Check the limits on depth, aliases and fields, and return the number of fields.

    Fragments count as if they were written out, but each is measured only once.
    """
    fragments = {
        definition.name.value: definition.selection_set
        for definition in document.definitions
        if isinstance(definition, FragmentDefinitionNode)
    }
    measured: dict[str, _Size] = {}

    def of_fragment(name: str) -> _Size:
        if name not in measured:
            # Cycles and unknown names count as nothing; validation reports them.
            measured[name] = _Size(0, 0, 0)
            measured[name] = of_selections(fragments.get(name))
        return measured[name]

    def of_selections(selection_set: SelectionSetNode | None) -> _Size:
        sizes = [_Size(0, 0, 0)]
        selections = selection_set.selections if selection_set else ()
        _require_few_repeats(selections)
        for node in selections:
            if isinstance(node, FieldNode):
                depth, aliases, fields = of_selections(node.selection_set)
                sizes.append(_Size(depth + 1, aliases + bool(node.alias), fields + 1))
            elif isinstance(node, InlineFragmentNode):
                sizes.append(of_selections(node.selection_set))
            elif isinstance(node, FragmentSpreadNode):
                sizes.append(of_fragment(node.name.value))
        depths, alias_counts, field_counts = zip(*sizes, strict=True)
        return _Size(max(depths), sum(alias_counts), sum(field_counts))

    total = 0
    for definition in document.definitions:
        if isinstance(definition, ExecutableDefinitionNode):
            depth, aliases, fields = of_selections(definition.selection_set)
            if depth > limits.max_query_depth:
                raise limits.exceeded("max_query_depth", None, f"The query is {depth} fields deep")
            if aliases > limits.max_query_aliases:
                raise limits.exceeded("max_query_aliases", None, "The query has too many aliases")
            if fields > limits.max_query_tokens:
                what = "The query is too long with its fragments written out"
                raise limits.exceeded("max_query_tokens", None, what)
            total += fields
    return total


def _require_few_repeats(selections: Sequence[SelectionNode]) -> None:
    """Refuse early a field that is repeated very often. Validation would be slow to refuse it."""
    names = Counter(
        (one.alias or one.name).value for one in selections if isinstance(one, FieldNode)
    )
    if sum(comb(count, 2) for count in names.values()) > _COMPARISON_BUDGET:
        raise GraphQLError(_REPEATS)
