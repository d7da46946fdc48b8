"""Completing a column of scalars."""

from datetime import datetime
from operator import mul
from types import NoneType

from graphql import GraphQLBoolean, GraphQLString

from resolvers.execution.columns import Values, Weights
from resolvers.execution.plans import Shape
from resolvers.execution.waiting import is_pending_or_error
from schema.context import Context


def plain_leaves(context: Context, shape: Shape, values: Values, weights: Weights) -> Values:
    """Serialise a column of loaded, valid scalars in one go.

    The result is empty if any value is pending or invalid. The caller then completes them singly.
    """
    nullable = shape.nullable
    kinds = set(map(type, values))
    if any(map(is_pending_or_error, kinds)) or (NoneType in kinds and shape.is_required):
        return ()
    if nullable is GraphQLString and kinds <= {str, NoneType}:
        lengths = map(len, map(str, values) if NoneType in kinds else values)
        context.budget.spend_unchecked(sum(map(mul, lengths, weights, strict=True)))
        return values
    if nullable is GraphQLBoolean and kinds <= {bool, NoneType}:
        return values
    if context.takes_json and nullable.name == "DateTime" and kinds <= {datetime, NoneType}:
        # orjson writes what `isoformat` would, in a tenth of the time.
        return values
    serialize = nullable.coerce_output_value
    try:
        return [None if value is None else serialize(value) for value in values]
    except Exception:
        return ()
