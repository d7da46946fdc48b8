"""Long and DateTime."""

from collections.abc import Callable
from datetime import datetime
from typing import Any, NewType

import strawberry
from graphql import GraphQLError, ValueNode, value_from_ast_untyped

from formats.errors import FormatError
from formats.times import parse_time
from models.limits import LARGEST_LONG

Long = NewType("Long", int)


def _parse_long(value: Any) -> int:
    if type(value) is float and value.is_integer():
        value = int(value)
    if type(value) is not int or abs(value) > LARGEST_LONG:
        raise GraphQLError(f"A Long is a whole number up to {LARGEST_LONG}, not {value!r:.60}.")
    return value


def _parse_datetime(value: Any) -> datetime:
    if not isinstance(value, str):
        raise GraphQLError(f"A DateTime is a string, not {value!r:.60}.")
    try:
        return parse_time(value)
    except FormatError as error:
        raise GraphQLError(f"{error}.") from None


def _of_literal(parse: Callable[[Any], Any]) -> Callable[..., Any]:
    """Parse a value that is written in the query, so that an error says where it stands."""

    def parse_literal(node: ValueNode, variables: dict[str, Any] | None = None) -> Any:
        try:
            return parse(value_from_ast_untyped(node, variables))
        except GraphQLError as error:
            raise GraphQLError(error.message, node) from None

    return parse_literal


SCALARS: dict[object, Any] = {
    Long: strawberry.scalar(
        name="Long",
        description="An integer up to 2^53, as a JSON number. Sizes and quantities outgrow Int.",
        serialize=int,
        parse_value=_parse_long,
        parse_literal=_of_literal(_parse_long),
    ),
    datetime: strawberry.scalar(
        name="DateTime",
        description="A time in RFC 3339. Input without an offset, or a bare date, is UTC.",
        serialize=datetime.isoformat,
        parse_value=_parse_datetime,
        parse_literal=_of_literal(_parse_datetime),
    ),
}
