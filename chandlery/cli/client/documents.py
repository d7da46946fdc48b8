"""Declaring what a command asks for. The GraphQL documents are made from these declarations."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

_ARGUMENT = re.compile(r"(\w+): ([\w!\[\]]+)")
_PAGING = ("first", "after")


@dataclass(frozen=True)
class Layout:
    """The fields of a type that are fetched and shown, as a dotted path for each heading.

    A table has the `columns`. One object by itself, and `--json`, have the `details` too.
    A capitalised step is a type, as in `result.SyncReport.added`. The last step may name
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

    def in_payload(self, member: str, **others: str) -> Layout:
        """The layout of a payload that has this object as `member`, and also the `others`."""
        return Layout(
            {heading: f"{member}.{path}" for heading, path in self.fields.items()}, others
        )


class Document:
    """A GraphQL query or mutation."""

    text: str


class Read(Document):
    """A query for the object at a path, like `owner(key: String!).repository(name: String!)`.

    Each argument becomes a variable of its name. A path that starts with a type, such as
    `Repository.remote`, starts at the node whose id is the variable `id`.
    An empty path is the root.
    """

    def __init__(self, path: str, layout: Layout, selection: str | None = None) -> None:
        if path[:1].isupper():
            path = f"node(id: ID!).{path}"
        self.layout = layout
        self.steps = [step.partition("(")[0] for step in path.split(".") if step]
        self.arguments = [name for name, _ in _ARGUMENT.findall(path) if name not in _PAGING]
        variables = ", ".join(f"${name}: {type}" for name, type in _ARGUMENT.findall(path))
        steps = _ARGUMENT.sub(r"\1: $\1", path).split(".") if path else []
        body = _nested([*steps, selection or layout.selection])
        self.text = f"query({variables}) {{ {body} }}" if variables else f"{{ {body} }}"


class Listing(Read):
    """A query for one page of the connection at a path. It adds the arguments for paging."""

    def __init__(self, path: str, layout: Layout) -> None:
        opened = f"{path[:-1]}, " if path.endswith(")") else f"{path}("
        page = f"nodes {{ {layout.selection} }} pageInfo {{ hasNextPage endCursor }}"
        super().__init__(f"{opened}first: Int, after: String)", layout, page)


class Mutation(Document):
    """A mutation that selects `layout` of the payload's `member`, and the fields in `also`."""

    def __init__(
        self, name: str, member: str, layout: Layout | None, *, also: str = "", input: str = ""
    ) -> None:
        self.name, self.member, self.layout = name, member, layout
        input = input or f"{name[0].upper()}{name[1:]}Input"
        result = _nested([member, layout.selection]) if layout else member
        payload = f"{result} {also} userErrors {{ code field message }}"
        self.text = f"mutation($input: {input}!) {{ {name}(input: $input) {{ {payload} }} }}"


def deletion(name: str, input: str = "DeleteInput") -> Mutation:
    return Mutation(name, "deletedId", None, input=input)


def _nested(steps: list[str]) -> str:
    first, *rest = steps
    if not rest:
        return first
    return f"{'... on ' if first[0].isupper() else ''}{first} {{ {_nested(rest)} }}"
