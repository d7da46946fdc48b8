"""Completing a column of scalars."""

from operator import mul
from types import NoneType

from graphql import GraphQLBoolean, GraphQLString

from loaders.batching.budget import Budget
from resolvers.execution.columns import Values, Weights
from resolvers.execution.plans import Shape
from resolvers.execution.waiting import is_special


def plain_leaves(budget: Budget, shape: Shape, values: Values, weights: Weights) -> Values:
    """The short way for scalars that are at hand and valid. Empty if they are anything else."""
    nullable = shape.nullable
    kinds = set(map(type, values))
    if any(map(is_special, kinds)) or (NoneType in kinds and shape.is_required):
        return ()
    if nullable is GraphQLString and kinds <= {str, NoneType}:
        lengths = map(len, map(str, values) if NoneType in kinds else values)
        budget.owe(sum(map(mul, lengths, weights)))
        return values
    if nullable is GraphQLBoolean and kinds <= {bool, NoneType}:
        return values
    serialize = nullable.coerce_output_value
    try:
        return [None if value is None else serialize(value) for value in values]
    except Exception:
        return ()
