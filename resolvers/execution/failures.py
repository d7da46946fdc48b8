"""Errors in an object that has several places in the response.

Their paths are relative to the object until its places are known.
"""

from dataclasses import dataclass
from functools import reduce
from typing import Any, NamedTuple, Self

from graphql import FieldNode, GraphQLError, located_error
from graphql.pyutils import Path

MOST_ERRORS = 1000
"""One bad argument under many parents fails once for each, so further errors are dropped."""


class _Error(NamedTuple):
    path: tuple[str | int, ...]
    cause: Exception
    nodes: list[FieldNode]


@dataclass(frozen=True, slots=True)
class Failed:
    """A completed value with errors somewhere in it."""

    value: Any
    errors: list[_Error]
    spreads: bool
    """Whether the last error made a non-null value null, so that its parent becomes null too."""

    @classmethod
    def by(cls, cause: Exception, nodes: list[FieldNode]) -> Self:
        return cls(None, [_Error((), cause, nodes)], spreads=True)

    @property
    def size_of_paths(self) -> int:
        """Each error repeats the aliases above it, which may be long."""
        return sum(len(str(key)) for error in self.errors for key in error.path)

    def contained(self) -> Failed:
        """This failure in a nullable place, where it spreads no further."""
        return Failed(self.value, self.errors, spreads=False)

    def located(self, start: Path | None) -> list[tuple[GraphQLError, Path | None]]:
        found = []
        for path, cause, nodes in self.errors:
            place = reduce(lambda above, key: Path(above, key, None), path, start)
            found.append((located_error(cause, nodes, place and place.as_list()), place))
        return found


def merged(container: dict[str, Any] | list[Any]) -> Any:
    """Collect the errors of an object's or a list's members, up to the first that spreads.

    The result is a `Failed` if there are any, and else the container itself.
    """
    members: Any = container
    errors: list[_Error] = []
    for key in members if isinstance(container, dict) else range(len(container)):
        if isinstance(member := members[key], Failed):
            kept = member.errors[: max(0, MOST_ERRORS - len(errors))]
            if member.spreads:
                kept[-1:] = member.errors[-1:]
            errors += [error._replace(path=(key, *error.path)) for error in kept]
            if member.spreads:
                return Failed(None, errors, spreads=True)
            members[key] = member.value
    return Failed(container, errors, spreads=False) if errors else container
