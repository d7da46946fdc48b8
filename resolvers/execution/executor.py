"""An executor that works on columns of values, and completes each distinct object once.

graphql-core walks a response value by value, so a product that 100 pools share is completed 100
times. Here one field is resolved for all its parents together, and the distinct results go down
as the parents of the next level. An object's place in the response may then be many places, and
its weight says how many.
"""

import asyncio
from functools import partial
from itertools import accumulate, chain, compress, pairwise, repeat
from operator import mul
from types import NoneType
from typing import Any

from graphql import GraphQLObjectType, located_error
from graphql.pyutils import Path

from loaders.batching.budget import TooLarge
from resolvers.execution.by_value import ValueExecutor
from resolvers.execution.columns import Values, Weights, resolver_of, type_of
from resolvers.execution.costs import BYTES_AROUND_A_VALUE
from resolvers.execution.failures import Failed, merged
from resolvers.execution.json_cache import ProductJsonCache, json_cache_for
from resolvers.execution.leaves import plain_leaves
from resolvers.execution.plans import Column, Level, Plan, Shape
from resolvers.execution.waiting import awaited, is_pending_or_error, together

_PARENTS_AT_ONCE = 250
_LARGE_LEVEL = 5_000
"""A level with more objects than this yields to other requests, and resolves its scalars last."""


class ColumnExecutor(ValueExecutor):
    """Runs queries and payloads. Mutation roots are left to graphql-core, as they run in order.

    If an extension has a `resolve` hook, the whole request is left to `ValueExecutor`.
    """

    _has_failures = False
    """Until something has failed, no result needs to be searched for a `Failed`."""

    def __init__(self, *arguments: Any, plan: Plan | None = None, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._plan = plan or Plan()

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
        level = self._plan.level(self, parent_type, grouped_field_set)
        return self._execute(level, source_value, path)

    def build_response(self, data: dict[str, Any] | None) -> Any:
        # graphql-core keeps the executor in a reference cycle, which would keep all rows alive.
        self.context_value.load.reset()
        return super().build_response(data)

    async def _execute(self, level: Level, source: Any, path: Path | None) -> Any:
        try:
            [result] = await self._complete_objects(level, [source], [1])
            if isinstance(result, Failed):
                self._budget.spend(0, result.size_of_paths)
        except TooLarge as refusal:
            # The traceback's frames would keep the half-built response in memory.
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

    async def _complete_objects(self, level: Level, objects: Values, weights: Weights) -> list[Any]:
        """Complete distinct objects of one type."""
        places, columns = sum(weights), level.columns
        self._budget.spend(places * level.cost, places * level.size)
        self._budget.require_room_for(places * level.required_objects)
        results: dict[str, Values] = dict.fromkeys(level.keys, ())
        if len(objects) > _LARGE_LEVEL:
            # Objects first: if those below are too many, millions of scalars are not made in vain.
            deeper = [one for one in columns if one.has_objects]
            results |= await self._complete_columns(deeper, objects, weights)
            columns = [one for one in columns if not one.has_objects]
        results |= await self._complete_columns(columns, objects, weights)
        completed: list[dict[str, Any]] = [{} for _ in objects]
        for key, values in results.items():
            for one, value in zip(completed, values, strict=True):
                one[key] = value
        return list(map(merged, completed)) if self._has_failures else completed

    async def _complete_columns(
        self, columns: list[Column], objects: Values, weights: Weights
    ) -> dict[str, Values]:
        """Resolve and complete some fields for all the objects. The values are by response key."""
        results, later, context = {}, {}, self.context_value
        # Every field asks its loader before any waits, so that the level's reads go out together.
        for column in columns:
            if column.has_objects and (cache := json_cache_for(self, column)):
                later[column.key] = partial(self._complete_cached, cache, column, objects, weights)
                continue
            values, shape = self._resolve(column, objects), column.shape
            if shape.is_leaf and (leaves := plain_leaves(context, shape, values, weights)):
                results[column.key] = leaves
            else:
                later[column.key] = partial(self._complete, column, shape, values, weights)
            if len(objects) > _LARGE_LEVEL:
                # Let other requests run.
                await asyncio.sleep(0)
        if later:
            done = await together([complete() for complete in later.values()])
            results.update(zip(later, done, strict=True))
        self._budget.spend(0, 0)
        return results

    async def _complete_cached(
        self, cache: ProductJsonCache, column: Column, products: Values, weights: Weights
    ) -> Values:
        """Use the products' cached JSON. Products without any are completed, and then cached."""
        found = cache.find(products)
        hits = [(one, weight) for one, weight in zip(found, weights, strict=True) if one]
        self._budget.spend(
            sum([one.objects * weight for one, weight in hits]),
            sum([one.size * weight for one, weight in hits]),
        )
        done: Values = ()
        if len(hits) < len(found):
            is_new = [one is None for one in found]
            new, its_weights = list(compress(products, is_new)), list(compress(weights, is_new))
            values = self._resolve(column, new)
            done = await self._complete(column, column.shape, values, its_weights)
            cache.store(new, done)
        others = iter(done)
        return [one.json if one else next(others) for one in found]

    def _resolve(self, column: Column, parents: Values) -> Any:
        """Resolve a column. Lists go in parts, so as to stop early if they exceed the budget."""
        resolve: Any = resolver_of(self, column)
        if len(parents) <= _PARENTS_AT_ONCE or not column.is_list_of_objects:
            return resolve(parents)
        values: list[Any] = []
        certain = 0
        for start in range(0, len(parents), _PARENTS_AT_ONCE):
            try:
                self._budget.require_room_for(certain)
            except TooLarge as refusal:
                return [refusal] * len(parents)
            values += (some := resolve(parents[start : start + _PARENTS_AT_ONCE]))
            certain += sum(len(one) for one in some if isinstance(one, list))
        return values

    async def _complete(
        self, column: Column, shape: Shape, values: Any, weights: Weights
    ) -> Values:
        """Complete values of any type. What has failed becomes a `Failed`."""
        if hasattr(values, "__await__"):
            [loaded] = await awaited([values])
            values = [loaded] * len(weights) if isinstance(loaded, Exception) else loaded
        kinds = set(map(type, values))
        if any(map(is_pending_or_error, kinds)):
            values = await awaited(values)
            kinds = set(map(type, values))
        required = shape.is_required
        if NoneType in kinds or any(map(is_pending_or_error, kinds)):
            present = [value is not None and not isinstance(value, Exception) for value in values]
            chosen = list(compress(values, present)), list(compress(weights, present))
            done = iter(await self._complete_present(column, shape, *chosen))
            results: Values = [
                next(done) if is_present else self._complete_absent(column, value, required)
                for value, is_present in zip(values, present, strict=True)
            ]
        else:
            results = await self._complete_present(column, shape, values, weights)
        if self._has_failures and not required:
            return [one.contained() if isinstance(one, Failed) else one for one in results]
        return results

    def _complete_absent(
        self, column: Column, cause: Exception | None, required: bool
    ) -> Failed | None:
        """Complete a null, or the exception that a resolver gave in place of a value."""
        if cause is None and not required:
            return None
        if isinstance(cause, TooLarge):
            raise cause
        self._has_failures = True
        message = f"Cannot return null for non-nullable field {column.coordinate}."
        return Failed.by(cause or TypeError(message), column.nodes)

    async def _complete_present(
        self, column: Column, shape: Shape, values: Values, weights: Weights
    ) -> Values:
        """Complete values that are neither null nor exceptions."""
        if not values:
            return ()
        if shape.item:
            return await self._complete_lists(column, shape.item, values, weights)
        type_ = shape.nullable
        if shape.is_leaf:
            leaves = plain_leaves(self.context_value, shape, values, weights)
            return leaves or [self._complete_leaf(column, type_, value) for value in values]
        identities = list(map(id, values))
        if len(set(identities)) == len(values):
            return await self._complete_distinct(column, type_, values, weights)
        distinct = dict(zip(identities, values, strict=True))
        weight_of = dict.fromkeys(distinct, 0)
        for identity, weight in zip(identities, weights, strict=True):
            weight_of[identity] += weight
        done = await self._complete_distinct(
            column, type_, [*distinct.values()], [*weight_of.values()]
        )
        return list(map(dict(zip(distinct, done, strict=True)).__getitem__, identities))

    async def _complete_distinct(
        self, column: Column, type_: Any, objects: Values, weights: Weights
    ) -> Values:
        """Complete distinct objects, grouped by their concrete type if `type_` is abstract."""
        if isinstance(type_, GraphQLObjectType):
            return await self._complete_objects(column.below(self, type_), objects, weights)
        types = [type_of(self, column, one) for one in objects]
        chosen = {concrete: [one is concrete for one in types] for concrete in dict.fromkeys(types)}
        done = await together(
            [
                self._complete_distinct(
                    column, concrete, [*compress(objects, its)], [*compress(weights, its)]
                )
                for concrete, its in chosen.items()
            ]
        )
        results = dict(zip(chosen, map(iter, done), strict=True))
        return [next(results[concrete]) for concrete in types]

    async def _complete_lists(
        self, column: Column, item: Shape, lists: Values, weights: Weights
    ) -> Values:
        lengths = list(map(len, lists))
        self._budget.spend(0, BYTES_AROUND_A_VALUE * sum(map(mul, lengths, weights, strict=True)))
        item_weights = list(chain(*map(repeat, weights, lengths, strict=True)))
        items = list(await self._complete(column, item, list(chain(*lists)), item_weights))
        completed = [items[start:end] for start, end in pairwise(accumulate(lengths, initial=0))]
        return list(map(merged, completed)) if self._has_failures else completed

    def _complete_leaf(self, column: Column, type_: Any, value: Any) -> Any:
        try:
            return self.complete_leaf_value(type_, value)
        except Exception as error:
            return self._complete_absent(column, error, True)
