"""The schema's fields and inputs, for tests that must cover all of them, later ones included."""

import json

from graphql import (
    get_named_type,
    get_nullable_type,
    is_abstract_type,
    is_enum_type,
    is_input_object_type,
    is_list_type,
    is_non_null_type,
    is_object_type,
    is_required_input_field,
)

from resolvers.api import schema

SCHEMA = schema._schema
PAGING = ("first", "after", "last", "before")

OBJECT_TYPES = {
    name: type_
    for name, type_ in SCHEMA.type_map.items()
    if is_object_type(type_) and not name.startswith("__")
}
NODE_TYPES = {type_.name: type_ for type_ in SCHEMA.get_possible_types(SCHEMA.type_map["Node"])}
MUTATIONS = SCHEMA.mutation_type.fields


def is_connection(field):
    return get_named_type(field.type).name.endswith("Connection")


CONNECTIONS = {
    (type_.name, name): field
    for type_ in OBJECT_TYPES.values()
    for name, field in type_.fields.items()
    if is_connection(field)
}


def types_below(root):
    """The names of the object types that a root's fields lead to, at any depth."""
    found, waiting = set(), [root]
    while waiting:
        type_ = waiting.pop()
        if is_abstract_type(type_):
            waiting += SCHEMA.get_possible_types(type_)
        elif is_object_type(type_) and type_.name not in found:
            found.add(type_.name)
            waiting += (get_named_type(field.type) for field in type_.fields.values())
    return found


def input_type(mutation):
    return get_named_type(MUTATIONS[mutation].args["input"].type)


def leaves(type_, path=()):
    """The path and the type's name of each scalar in an input. A list's item is at index 0."""
    type_ = get_nullable_type(type_)
    if is_list_type(type_):
        yield from leaves(type_.of_type, (*path, 0))
    elif is_input_object_type(type_):
        for name, member in type_.fields.items():
            yield from leaves(member.type, (*path, name))
    else:
        yield path, type_.name


def given_leaves(value, path=()):
    """The path and the value of each scalar in nested dicts and lists."""
    if isinstance(value, dict | list):
        for step, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from given_leaves(item, (*path, step))
    else:
        yield path, value


def replaced(value, path, new):
    """A copy of an input with another value at `path`."""
    if not path:
        return new
    step, *rest = path
    if isinstance(step, int):
        return [replaced(value[0] if value else None, rest, new)]
    return {**(value or {}), step: replaced((value or {}).get(step), rest, new)}


def completed(type_, value, known):
    """An input with each required member that it lacks: the `known` value, or else a word."""
    type_ = get_nullable_type(type_)
    if is_list_type(type_):
        return [completed(type_.of_type, item, known) for item in value]
    if not is_input_object_type(type_):
        return value
    required = (name for name, one in type_.fields.items() if is_required_input_field(one))
    whole = {name: known.get(name, "word") for name in required} | value
    return {name: completed(type_.fields[name].type, one, known) for name, one in whole.items()}


def required_arguments(field):
    return [name for name, argument in field.args.items() if is_non_null_type(argument.type)]


def as_literal(type_, value):
    """A variable's value, written as GraphQL."""
    named = get_named_type(type_)
    if isinstance(value, list):
        return f"[{', '.join(as_literal(named, item) for item in value)}]"
    if isinstance(value, dict):
        members = (
            f"{key}: {as_literal(named.fields[key].type, one)}" for key, one in value.items()
        )
        return f"{{{', '.join(members)}}}"
    return value if is_enum_type(named) else json.dumps(value)


def call(name, arguments):
    """A field with arguments that are written as GraphQL already."""
    written = ", ".join(f"{key}: {value}" for key, value in arguments.items())
    return f"{name}({written})" if written else name
