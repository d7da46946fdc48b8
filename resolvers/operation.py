"""Running one query or mutation.

Strawberry's machinery for extensions alone would take a fifth of a small request. So
`schema.execute` is used only once an extension has been added to the schema.
"""

from collections.abc import Collection
from typing import Any

from graphql import ExecutionResult, GraphQLError, OperationType, located_error
from strawberry.schema.exceptions import InvalidOperationTypeError
from strawberry.types.graphql import OperationType as StrawberryOperationType

from resolvers.api import schema
from resolvers.execution.documents import prepare
from resolvers.execution.executor import ColumnExecutor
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
    extensions: dict[str, Any] | None = None,
) -> ExecutionResult:
    """`extensions` is the request's member of that name, which the schema's extensions may read."""
    if schema.extensions:
        return await _run_extended(context, text, operation_name, variables, allowed, extensions)
    try:
        document, operation, errors, plan = await prepare(
            schema._schema, context.site.limits, text, operation_name
        )
    except GraphQLError as error:
        return ExecutionResult(None, [error])
    if operation.operation not in allowed:
        raise WrongOperationType(operation.operation)
    if errors:
        return ExecutionResult(None, list(errors))
    try:
        executor = ColumnExecutor.build(
            schema._schema, document, None, context, variables, operation_name, plan=plan
        )
        if isinstance(executor, list):
            return ExecutionResult(None, executor)
        result: Any = executor.execute_operation()
        return result if isinstance(result, ExecutionResult) else await result
    except Exception as error:
        return ExecutionResult(None, [located_error(error)])


async def _run_extended(
    context: Context,
    text: str,
    operation_name: str | None,
    variables: dict[str, Any] | None,
    allowed: Collection[OperationType],
    extensions: dict[str, Any] | None,
) -> ExecutionResult:
    try:
        result = await schema.execute(
            text,
            variables,
            context,
            operation_name=operation_name,
            allowed_operation_types=[StrawberryOperationType(one.value) for one in allowed],
            operation_extensions=extensions,
        )
    except InvalidOperationTypeError as error:
        raise WrongOperationType(OperationType(error.operation_type.value)) from None
    except Exception as error:
        return ExecutionResult(None, [located_error(error)])
    return ExecutionResult(result.data, result.errors, result.extensions)
