"""An executor that works on columns of values, and completes each distinct object once.

graphql-core walks a response value by value, so a product that 100 pools share is completed 100
times. Here one field is resolved for all its parents together, and the distinct results go down
as the parents of the next level. An object's place in the response may then be many places, and
its weight says how many.
"""

import asyncio
from contextlib import nullcontext
from itertools import accumulate, chain, compress, pairwise, repeat
from operator import mul
from types import NoneType
from typing import Any

from graphql import (
    GraphQLList,
    GraphQLNonNull,
    GraphQLObjectType,
    GraphQLOutputType,
    get_named_type,
    get_nullable_type,
    is_leaf_type,
    located_error,
)
from graphql.pyutils import Path

from loaders.batching.budget import TooLarge
from resolvers.execution.by_value import ValueExecutor
from resolvers.execution.columns import Column, Values, Weights
from resolvers.execution.costs import (
    BYTES_AROUND_A_VALUE,
    cost_of_object,
    is_list_of_objects,
    is_required_object,
    size_of_keys,
)
from resolvers.execution.failures import Failed, merged
from resolvers.execution.gc_pause import collector_paused
from resolvers.execution.leaves import plain_leaves
from resolvers.execution.waiting import awaited, is_special, together

_PARENTS_AT_ONCE = 250
_WORTH_A_PAUSE = 100
_MANY = 5_000
"""A level with more objects lets other requests in, and makes its scalars last."""


class ColumnExecutor(ValueExecutor):
    """Runs queries and payloads. Mutation roots are left to graphql-core, as they run in order.

    So is a whole request if an extension has a `resolve` hook.
    """

    _failures = False
    """Until something has failed, no result needs to be searched for a `Failed`."""

    def execute_fields(
        self,
        parent_type: GraphQLObjectType,
        source_value: Any,
        path: Path | None,
        grouped_field_set: Any,
        position_context: Any,
    ) -> Any:
        if self.middleware_manager and self.middleware_manager.middlewares:
            arguments = (parent_type, source_value, path, grouped_field_set, position_context)
            return super().execute_fields(*arguments)
        return self._execute(parent_type, source_value, path, grouped_field_set)

    def build_response(self, data: dict[str, Any] | None) -> Any:
        # graphql-core keeps an executor in a cycle, where it would keep all that was read.
        self.context_value.load.reset()
        return super().build_response(data)

    async def _execute(
        self, type_: GraphQLObjectType, source: Any, path: Path | None, fields: Any
    ) -> Any:
        try:
            [result] = await self._objects(type_, fields, [source], [1])
            if isinstance(result, Failed):
                self._budget.spend(0, result.size_of_paths)
        except TooLarge as refusal:
            # Its frames hold all that was built.
            refusal.__traceback__ = None
            raise located_error(refusal, None, path.as_list() if path else None) from None
        if not isinstance(result, Failed):
            return result
        errors = result.located(path)
        fatal = errors.pop()[0] if result.spreads else None
        for error, place in errors:
            self.collected_errors.add(error, place)
        if fatal:
            raise fatal
        return result.value

    async def _objects(
        self, type_: GraphQLObjectType, fields: Any, objects: Values, weights: Weights
    ) -> list[Any]:
        """Complete distinct objects of one type."""
        places = sum(weights)
        self._budget.spend(places * cost_of_object(len(fields)), places * size_of_keys(fields))
        columns = {key: Column(self, type_, key, details) for key, details in fields.items()}
        self._budget.foresee(places * sum(is_required_object(one.type) for one in columns.values()))
        results: dict[str, Values] = dict.fromkeys(fields, ())
        if len(objects) > _MANY:
            # Objects first: if those below are too many, millions of scalars are not made in vain.
            deeper = [key for key in columns if not is_leaf_type(get_named_type(columns[key].type))]
            results |= await self._fill({key: columns.pop(key) for key in deeper}, objects, weights)
        results |= await self._fill(columns, objects, weights)
        completed: list[dict[str, Any]] = [{} for _ in objects]
        for key, values in results.items():
            for one, value in zip(completed, values, strict=True):
                one[key] = value
        return list(map(merged, completed)) if self._failures else completed

    async def _fill(
        self, columns: dict[str, Column], objects: Values, weights: Weights
    ) -> dict[str, Values]:
        results, later = {}, {}
        # Every field asks its loader before any waits, so that the level's reads go out together.
        for key, column in columns.items():
            values = self._resolve(column, objects)
            if leaves := plain_leaves(self._budget, column.type, values, weights):
                results[key] = leaves
            else:
                later[key] = column, values
            if len(objects) > _MANY:
                # Other requests get their turn.
                await asyncio.sleep(0)
        if later:
            done = await together(
                [self._complete(one, one.type, values, weights) for one, values in later.values()]
            )
            results.update(zip(later, done, strict=True))
        self._budget.spend(0, 0)
        return results

    def _resolve(self, column: Column, parents: Values) -> Any:
        """Give up as soon as it is certain that the lists will not fit, not when all exist."""
        resolve: Any = column.resolver()
        if len(parents) <= _PARENTS_AT_ONCE or not is_list_of_objects(column.type):
            return resolve(parents)
        values: list[Any] = []
        certain = 0
        for start in range(0, len(parents), _PARENTS_AT_ONCE):
            try:
                self._budget.foresee(certain)
            except TooLarge as refusal:
                return [refusal] * len(parents)
            values += (some := resolve(parents[start : start + _PARENTS_AT_ONCE]))
            certain += sum(len(one) for one in some if isinstance(one, list))
        return values

    async def _complete(
        self, column: Column, type_: GraphQLOutputType, values: Any, weights: Weights
    ) -> Values:
        """Complete values of any type. What has failed becomes a `Failed`."""
        if hasattr(values, "__await__"):
            [loaded] = await awaited([values])
            values = [loaded] * len(weights) if isinstance(loaded, Exception) else loaded
        kinds = set(map(type, values))
        if any(map(is_special, kinds)):
            values = await awaited(values)
            kinds = set(map(type, values))
        nullable = get_nullable_type(type_)
        required = isinstance(type_, GraphQLNonNull)
        if NoneType in kinds or any(map(is_special, kinds)):
            present = [value is not None and not isinstance(value, Exception) for value in values]
            chosen = list(compress(values, present)), list(compress(weights, present))
            done = iter(await self._present(column, nullable, *chosen))
            results: Values = [
                next(done) if is_present else self._absent(column, value, required)
                for value, is_present in zip(values, present, strict=True)
            ]
        else:
            results = await self._present(column, nullable, values, weights)
        if self._failures and not required:
            return [one.contained() if isinstance(one, Failed) else one for one in results]
        return results

    def _absent(self, column: Column, cause: Exception | None, required: bool) -> Failed | None:
        if cause is None and not required:
            return None
        if isinstance(cause, TooLarge):
            raise cause
        self._failures = True
        message = f"Cannot return null for non-nullable field {column.coordinate}."
        return Failed.by(cause or TypeError(message), column.nodes)

    async def _present(
        self, column: Column, type_: Any, values: Values, weights: Weights
    ) -> Values:
        if not values:
            return ()
        if isinstance(type_, GraphQLList):
            return await self._lists(column, type_.of_type, values, weights)
        if is_leaf_type(type_):
            leaves = plain_leaves(self._budget, type_, values, weights)
            return leaves or [self._leaf(column, type_, value) for value in values]
        identities = list(map(id, values))
        if len(set(identities)) == len(values):
            return await self._distinct(column, type_, values, weights)
        distinct = dict(zip(identities, values, strict=True))
        weight_of = dict.fromkeys(distinct, 0)
        for identity, weight in zip(identities, weights, strict=True):
            weight_of[identity] += weight
        done = await self._distinct(column, type_, [*distinct.values()], [*weight_of.values()])
        return list(map(dict(zip(distinct, done, strict=True)).__getitem__, identities))

    async def _distinct(
        self, column: Column, type_: Any, objects: Values, weights: Weights
    ) -> Values:
        if isinstance(type_, GraphQLObjectType):
            fields = self.collect_subfields(type_, column.details).grouped_field_set
            with collector_paused() if len(objects) > _WORTH_A_PAUSE else nullcontext():
                return await self._objects(type_, fields, objects, weights)
        types = [column.type_of(type_, one) for one in objects]
        chosen = {concrete: [one is concrete for one in types] for concrete in dict.fromkeys(types)}
        done = await together(
            [
                self._distinct(
                    column, concrete, [*compress(objects, its)], [*compress(weights, its)]
                )
                for concrete, its in chosen.items()
            ]
        )
        results = dict(zip(chosen, map(iter, done), strict=True))
        return [next(results[concrete]) for concrete in types]

    async def _lists(
        self, column: Column, item_type: GraphQLOutputType, lists: Values, weights: Weights
    ) -> Values:
        lengths = list(map(len, lists))
        self._budget.spend(0, BYTES_AROUND_A_VALUE * sum(map(mul, lengths, weights)))
        item_weights = list(chain(*map(repeat, weights, lengths)))
        items = list(await self._complete(column, item_type, list(chain(*lists)), item_weights))
        completed = [items[start:end] for start, end in pairwise(accumulate(lengths, initial=0))]
        return list(map(merged, completed)) if self._failures else completed

    def _leaf(self, column: Column, type_: Any, value: Any) -> Any:
        try:
            return self.complete_leaf_value(type_, value)
        except Exception as error:
            return self._absent(column, error, True)
