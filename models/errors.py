"""The one kind of error that a caller can act on."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from formats.errors import quoted as quoted

MOST_PROBLEMS = 100
"""How many faults of one input are reported."""


class ErrorCode(StrEnum):
    INVALID = "INVALID"
    NOT_FOUND = "NOT_FOUND"
    FORBIDDEN = "FORBIDDEN"
    ALREADY_EXISTS = "ALREADY_EXISTS"
    IN_USE = "IN_USE"
    LOCKED = "LOCKED"
    STALE = "STALE"
    LIMIT_EXCEEDED = "LIMIT_EXCEEDED"
    INSUFFICIENT_QUANTITY = "INSUFFICIENT_QUANTITY"
    NOT_A_SUB_OWNER = "NOT_A_SUB_OWNER"
    PRODUCT_CONFLICT = "PRODUCT_CONFLICT"
    POOL_NOT_ACTIVE = "POOL_NOT_ACTIVE"
    MANIFEST_SAME = "MANIFEST_SAME"
    MANIFEST_OLD = "MANIFEST_OLD"
    SIGNATURE_CONFLICT = "SIGNATURE_CONFLICT"
    DISTRIBUTOR_CONFLICT = "DISTRIBUTOR_CONFLICT"
    DISTRIBUTOR_IN_USE = "DISTRIBUTOR_IN_USE"
    WOULD_REVOKE = "WOULD_REVOKE"
    UPSTREAM_FAILED = "UPSTREAM_FAILED"
    MASS_REMOVAL = "MASS_REMOVAL"
    INTERNAL = "INTERNAL"


@dataclass(frozen=True, slots=True)
class Problem:
    code: ErrorCode
    field: str | None
    """The input at fault, by its GraphQL name; dotted where it is nested: `add.3.path`."""
    message: str

    def overlaps(self, other: Problem) -> bool:
        """Whether both blame the same member of the input, or one a part of the other's."""
        mine, theirs = _member(self.field), _member(other.field)
        return mine.startswith(theirs) or theirs.startswith(mine)


def _member(field: str | None) -> str:
    # A certificate and its key are checked as one value.
    return f"{field}.".replace(".clientKey.", ".clientCert.")


class Refusal(Exception):
    """A request that is turned down and has changed nothing."""

    def __init__(self, code: ErrorCode, field: str | None, message: str, *more: Problem) -> None:
        self.problems = (Problem(code, field, message), *more)
        super().__init__(" ".join(problem.message for problem in self.problems))

    @staticmethod
    def of(problems: Iterable[Problem]) -> Refusal:
        """One refusal for several problems. There must be at least one."""
        first, *more = problems
        return Refusal(first.code, first.field, first.message, *more)


class StorageFull(Refusal):
    """The server has no room. The same request can succeed once there is."""

    def __init__(self, cause: str, what: str = "the file") -> None:
        super().__init__(ErrorCode.INTERNAL, None, f"The server cannot store {what}: {cause}.")


def invalid(field: str | None, message: str) -> Refusal:
    return Refusal(ErrorCode.INVALID, field, message)


def listed(names: list[str], most: int = 10) -> str:
    shown = ", ".join(map(quoted, names[:most]))
    return shown if len(names) <= most else f"{shown} and {len(names) - most} more"


def counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
