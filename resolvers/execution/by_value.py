"""graphql-core's own way of executing, value by value, kept within the response's budget.

An extension's `resolve` hook expects a call for each place in the response, with that place's path.
Columns have no such paths, so a request with that hook runs here.
"""

from typing import Any

from graphql import GraphQLObjectType, GraphQLString, OperationType, located_error
from graphql.pyutils import Path
from strawberry.schema.schema import StrawberryGraphQLCoreExecutionContext

from loaders.batching.budget import Budget, TooLarge
from resolvers.execution.costs import BYTES_AROUND_A_VALUE, cost_of_object, size_of_keys


class ValueExecutor(StrawberryGraphQLCoreExecutionContext):
    """Once the budget is spent nothing new is resolved, and the top object reports the refusal.

    Raised further down, the refusal would null only the nearest nullable field.
    """

    @property
    def _budget(self) -> Budget:
        budget: Budget = self.context_value.budget
        return budget

    def execute_fields(
        self,
        parent_type: GraphQLObjectType,
        source_value: Any,
        path: Path | None,
        grouped_field_set: Any,
        position_context: Any,
    ) -> Any:
        fields = grouped_field_set
        if not self._fits(cost_of_object(len(fields)), size_of_keys(fields)):
            fields = {}
        result = super().execute_fields(parent_type, source_value, path, fields, position_context)
        is_payload = self.operation.operation == OperationType.MUTATION and path and not path.prev
        return self._unless_too_large(result, path) if path is None or is_payload else result

    def complete_list_value(self, *arguments: Any, **options: Any) -> Any:
        if not self._fits(0, BYTES_AROUND_A_VALUE):
            return []
        return super().complete_list_value(*arguments, **options)

    def complete_leaf_value(self, return_type: Any, result: Any) -> Any:  # type: ignore[override]
        value = super().complete_leaf_value(return_type, result)
        if return_type is GraphQLString:
            self._budget.spend_unchecked(len(value))
        return value

    def handle_field_error(self, raw_error: Exception, *arguments: Any, **options: Any) -> None:
        if not isinstance(raw_error, TooLarge):
            super().handle_field_error(raw_error, *arguments, **options)

    def _fits(self, objects: int, size: int) -> bool:
        try:
            self._budget.spend(objects, size)
        except TooLarge:
            return False
        return True

    async def _unless_too_large(self, result: Any, path: Path | None) -> Any:
        completed = await result if self.is_awaitable(result) else result
        try:
            self._budget.spend(0, 0)
        except TooLarge as refusal:
            raise located_error(refusal, None, path.as_list() if path else None) from None
        return completed
