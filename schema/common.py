"""What the types of several nouns share: errors, payloads and attributes."""

from collections.abc import Callable, Mapping
from dataclasses import is_dataclass
from operator import attrgetter, itemgetter
from typing import Any

import strawberry
from strawberry import UNSET
from strawberry.utils.str_converters import to_camel_case

from models.errors import ErrorCode
from schema.fields import derived, field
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
    name = derived(str, "Unique in its list.", itemgetter(0))
    value = derived(str, "May be empty.", itemgetter(1))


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


def given(input: Any, /, **id_types: str) -> dict[str, Any]:
    """An input's members that were not left out, as the services take them.

    `id_types` says which members are ids, and of what. Inputs in a list become tuples.
    """

    def members(item: Any, path: str) -> dict[str, Any]:
        return {name: plain(name, value, path) for name, value in vars(item).items()}

    def plain(name: str, value: Any, path: str) -> Any:
        if name in id_types and isinstance(value, str):
            return decode_id(id_types[name], value, path + to_camel_case(name))
        if isinstance(value, list) and value and is_dataclass(value[0]):
            prefix = path + to_camel_case(name)
            rows = (members(item, f"{prefix}.{index}.") for index, item in enumerate(value))
            return [tuple(None if one is UNSET else one for one in row.values()) for row in rows]
        return given(value) if is_dataclass(value) else value

    return {name: value for name, value in members(input, "").items() if value is not UNSET}
