"""What the types of several nouns share: errors, payloads, attributes and inputs."""

from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from operator import attrgetter, itemgetter
from typing import Any, get_args, get_type_hints

import strawberry
from strawberry import UNSET
from strawberry.utils.str_converters import to_camel_case

from models.errors import ErrorCode
from schema.fields import derived, field, same_for_all_owners
from schema.node import decode_id, encode_id


@strawberry.type(
    description="A refusal that the caller can act on. A mutation with user errors has changed "
    "nothing."
)
class UserError:
    code: ErrorCode = field("What kind of refusal it is.")
    message: str = field("The cause, for a person to read.")
    field = derived(
        list[str] | None,
        'The path to the argument at fault, such as `["input", "quantity"]`.',
        lambda problem: problem.field and ["input", *problem.field.split(".")],
    )


@strawberry.type
class Payload:
    """The base of all payloads. `id` is that of the row that the mutation wrote."""

    id: strawberry.Private[int | None] = None
    user_errors: list[UserError] = field("Empty if the mutation succeeded.", default_factory=list)


@strawberry.type(description="The outcome of a deletion.")
class DeletePayload(Payload):
    deleted_id: strawberry.ID | None = field("The id of what was deleted.", default=None)


@strawberry.input(description="What to delete.")
class DeleteInput:
    id: strawberry.ID = field("The object's id.")

    def row_id(self, type_name: str) -> int:
        return decode_id(type_name, self.id, "id")


def deleted(type_name: str, row_id: int) -> DeletePayload:
    return DeletePayload(deleted_id=strawberry.ID(encode_id(type_name, row_id)))


@strawberry.type(description="A name and its value.")
class Attribute:
    name = same_for_all_owners(derived(str, "Unique in its list.", itemgetter(0)))
    value = same_for_all_owners(derived(str, "May be empty.", itemgetter(1)))


@strawberry.input(description="A name and its value.")
class AttributeInput:
    name: str = field("Unique in its list.")
    value: str = field("May be empty.")


def attribute_list(description: str, source: str) -> Any:
    get: Callable[[Any], Mapping[str, str] | None] = attrgetter(source)
    return derived(
        list[Attribute],
        f"{description} Ordered by name.",
        lambda parent: sorted((get(parent) or {}).items()),
    )


def or_none[T](member: T | None) -> T | None:
    """An optional member of an input, where leaving it out is the same as null."""
    return None if member is UNSET else member


def optional_id(type_name: str, member: str | None, field: str) -> int | None:
    global_id = or_none(member)
    return None if global_id is None else decode_id(type_name, global_id, field)


def typed[T](cls: type[T], input: object, /, **id_types: str) -> T:
    """Fill a service's dataclass, and those inside it, from the input's members of the same names.

    A member that is left out keeps its default. `id_types` maps the name of each member that is
    a global id to its GraphQL type, and those members are decoded.
    """

    def filled(cls: Any, item: object, prefix: str) -> Any:
        values = {}
        for name, inner in _inner_classes(cls).items():
            if (value := getattr(item, name, UNSET)) is UNSET:
                continue
            path = prefix + to_camel_case(name)
            if name in id_types:
                value = optional_id(id_types[name], value, path)
            elif inner and isinstance(value, list):
                value = [filled(inner, one, f"{path}.{index}.") for index, one in enumerate(value)]
            elif inner and value is not None:
                value = filled(inner, value, f"{path}.")
            values[name] = value
        return cls(**values)

    result: T = filled(cls, input, "")
    return result


@cache
def _inner_classes(cls: Any) -> dict[str, Any]:
    """For each member of a dataclass, the dataclass that it holds or lists, or else None."""
    hints = get_type_hints(cls)
    return {one.name: _dataclass_in(hints[one.name]) for one in fields(cls)}


def _dataclass_in(hint: Any) -> Any:
    if is_dataclass(hint):
        return hint
    return next(filter(None, map(_dataclass_in, get_args(hint))), None)
