"""Declaring what a command asks for. The GraphQL documents are made from these declarations."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

_ARGUMENT = re.compile(r"(\w+): ([\w!\[\]]+)")
_PAGING = ("first", "after")


@dataclass(frozen=True)
class View:
    """The fields of a type that are fetched and shown: each a heading and a dotted path.

    A table has the `columns`. One object by itself, and `--json`, have the `details` too.
    A step with a capital is a type, as in `result.SyncReport.added`. The last step may name
    several fields, as in `labels.name value`.
    """

    columns: Mapping[str, str]
    details: Mapping[str, str] = field(default_factory=dict)

    @property
    def fields(self) -> dict[str, str]:
        return {**self.columns, **self.details}

    @property
    def selection(self) -> str:
        return " ".join(_nested(path.split(".")) for path in self.fields.values())

    def in_payload(self, member: str, **others: str) -> View:
        """Of a mutation's payload, which has this object as `member`, beside other fields."""
        return View({heading: f"{member}.{path}" for heading, path in self.fields.items()}, others)


class Document:
    text: str


class Read(Document):
    """The object at a path, such as `owner(key: String!).repository(name: String!)`.

    Each argument becomes a variable of its name. A path that starts with a type, such as
    `Repository.remote`, starts at the node whose id is the variable `id`.
    An empty path is the root.
    """

    def __init__(self, path: str, view: View, selection: str | None = None) -> None:
        if path[:1].isupper():
            path = f"node(id: ID!).{path}"
        self.view = view
        self.steps = [step.partition("(")[0] for step in path.split(".") if step]
        self.arguments = [name for name, _ in _ARGUMENT.findall(path) if name not in _PAGING]
        variables = ", ".join(f"${name}: {type}" for name, type in _ARGUMENT.findall(path))
        steps = _ARGUMENT.sub(r"\1: $\1", path).split(".") if path else []
        body = _nested([*steps, selection or view.selection])
        self.text = f"query({variables}) {{ {body} }}" if variables else f"{{ {body} }}"


class Listing(Read):
    """The connection at a path. The arguments for paging are added here."""

    def __init__(self, path: str, view: View) -> None:
        opened = f"{path[:-1]}, " if path.endswith(")") else f"{path}("
        page = f"nodes {{ {view.selection} }} pageInfo {{ hasNextPage endCursor }}"
        super().__init__(f"{opened}first: Int, after: String)", view, page)


class Mutation(Document):
    """`member` is the payload's object, which `view` describes. `also` are its other fields."""

    def __init__(
        self, name: str, member: str, view: View | None, *, also: str = "", input: str = ""
    ) -> None:
        self.name, self.member, self.view = name, member, view
        input = input or f"{name[0].upper()}{name[1:]}Input"
        result = _nested([member, view.selection]) if view else member
        payload = f"{result} {also} userErrors {{ code field message }}"
        self.text = f"mutation($input: {input}!) {{ {name}(input: $input) {{ {payload} }} }}"


def deletion(name: str, input: str = "DeleteInput") -> Mutation:
    return Mutation(name, "deletedId", None, input=input)


def _nested(steps: list[str]) -> str:
    first, *rest = steps
    if not rest:
        return first
    return f"{'... on ' if first[0].isupper() else ''}{first} {{ {_nested(rest)} }}"
