"""A mutation hands each member of its input to its service, and nothing of Strawberry's."""

import asyncio
import pkgutil
from dataclasses import is_dataclass
from importlib import import_module
from inspect import iscoroutinefunction

import pytest
import strawberry
from graphql import get_nullable_type, is_input_object_type, is_list_type, is_non_null_type
from pydantic.alias_generators import to_snake

import resolvers
import schema.common
from tests.support.walk import MUTATIONS, input_type

MODULES = [
    import_module(f"resolvers.{one.name}") for one in pkgutil.iter_modules(resolvers.__path__)
]


class Received(Exception):
    """Holds the arguments of the service that was called."""


async def receive(tx, *arguments, **options):
    raise Received(*arguments, *options.values())


def marked(type_, path, marks, whole):
    """An input whose every scalar is its own path. Unless `whole`, only the required ones."""
    type_ = get_nullable_type(type_)
    if is_list_type(type_):
        return [marked(type_.of_type, path, marks, whole)]
    if not is_input_object_type(type_):
        marks.add(path)
        return path
    members = {
        to_snake(name).replace("sha_256", "sha256"): marked(
            one.type, f"{path}.{name}", marks, whole
        )
        for name, one in type_.fields.items()
        if whole or is_non_null_type(one.type)
    }
    return type_.extensions["strawberry-definition"].origin(**members)


def scalars(value):
    if is_dataclass(value):
        assert not hasattr(value, "__strawberry_definition__"), "A service got a GraphQL input."
        value = [getattr(value, name) for name in value.__dataclass_fields__]
    if isinstance(value, list | tuple):
        return [scalar for item in value for scalar in scalars(item)]
    return [value]


@pytest.mark.parametrize("whole", [True, False], ids=["whole", "required"])
@pytest.mark.parametrize("name", MUTATIONS)
def test_each_member_of_an_input_reaches_the_service(name, whole, monkeypatch):
    [module] = [one for one in MODULES if hasattr(one, to_snake(name))]
    for member, value in list(vars(module).items()):
        if iscoroutinefunction(value) and value.__module__.startswith("services."):
            monkeypatch.setattr(module, member, receive)
    for holder in (module, schema.common):
        monkeypatch.setattr(holder, "decode_id", lambda _, id, field: id, raising=False)
    marks = set()
    input = marked(input_type(name), "input", marks, whole)

    with pytest.raises(Received) as received:
        asyncio.run(getattr(module, to_snake(name))(None, input))

    arrived = scalars(received.value.args)
    assert marks - {one for one in arrived if isinstance(one, str)} == set()
    assert not any(one is strawberry.UNSET for one in arrived)
