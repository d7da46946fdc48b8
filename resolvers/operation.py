"""Running one query or mutation.

This is `schema.execute` without Strawberry's extensions, whose hooks alone would take a fifth of a
small request.
"""

from collections.abc import Collection
from typing import Any

import graphql
from graphql import ExecutionResult, GraphQLError, OperationType, located_error

from resolvers.api import schema
from resolvers.execution.documents import prepare
from schema.context import Context


class WrongOperationType(Exception):
    def __init__(self, found: OperationType) -> None:
        self.found = found


async def run_operation(
    context: Context,
    text: str,
    operation_name: str | None,
    variables: dict[str, Any] | None,
    allowed: Collection[OperationType],
) -> ExecutionResult:
    try:
        document, operation, errors = await prepare(
            schema._schema, context.site.limits, text, operation_name
        )
    except GraphQLError as error:
        return ExecutionResult(None, [error])
    if operation.operation not in allowed:
        raise WrongOperationType(operation.operation)
    if errors:
        return ExecutionResult(None, list(errors))
    try:
        result = graphql.execute(
            schema._schema,
            document,
            context_value=context,
            variable_values=variables,
            operation_name=operation_name,
            executor_class=schema.execution_context_class,
        )
        return result if isinstance(result, ExecutionResult) else await result
    except Exception as error:
        return ExecutionResult(None, [located_error(error)])
