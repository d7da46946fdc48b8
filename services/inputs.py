"""The types of input, and the checks on it, that several services share."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from enum import Enum
from typing import Any, Final

from sqlalchemy import Table

from formats.paths import path_fault
from models.db.connection import Connection
from models.errors import MOST_PROBLEMS, ErrorCode, Problem, Refusal, invalid, quoted

_SHA256 = re.compile("[0-9a-f]{64}")


class Unset(Enum):
    """In a class of changes, a member that is left out stays as it is, and None clears it."""

    UNSET = "UNSET"


UNSET: Final = Unset.UNSET


@dataclass(frozen=True, slots=True)
class Attribute:
    name: str
    value: str


class Check:
    """`with check:` notes a refusal, and goes on after the block. `all_problems` makes one."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []

    def __enter__(self) -> None:
        pass

    def __exit__(self, _type: object, error: BaseException | None, _traceback: object) -> bool:
        if not isinstance(error, Refusal):
            return False
        self.note(error.problems)
        return len(self.problems) < MOST_PROBLEMS

    def note(self, problems: Iterable[Problem]) -> None:
        """Keep only a member's first problem, as later ones may merely follow from it."""
        for new in problems:
            if len(self.problems) < MOST_PROBLEMS and not any(map(new.overlaps, self.problems)):
                self.problems.append(new)


@contextmanager
def all_problems() -> Iterator[Check]:
    """Make several checks, and then refuse with all that they found, in their order.

    Put each check that stands alone in a `with check:`. A refusal outside one ends the checks.
    """
    check = Check()
    try:
        yield check
    except Refusal as refusal:
        if not check.problems:
            raise
        check.note(refusal.problems)
    if check.problems:
        raise Refusal.of(check.problems)


def chosen[T](value: T | Unset, current: T) -> T:
    """The new value of a member, or its current one if the member was left out."""
    return current if value is UNSET else value


def stated(changes: Any) -> dict[str, Any]:
    """The members of a dataclass that are not left out, by name."""
    members = {one.name: getattr(changes, one.name) for one in fields(changes)}
    return {name: value for name, value in members.items() if value is not UNSET}


def checked_text(field: str, text: str | None, longest: int = 255) -> str:
    if text is None or not text.strip():
        raise invalid(field, f"{field} must not be {'null' if text is None else 'blank'}.")
    if len(text) > longest:
        raise invalid(field, f"{field} has {len(text)} characters; the most is {longest}.")
    return text


def checked_minimum(field: str, number: int, least: int) -> int:
    if number < least:
        raise invalid(field, f"{field} must be at least {least}, not {number}.")
    return number


def checked_sha256(field: str, text: str) -> str:
    digest = text.strip().lower().removeprefix("sha256:")
    if not _SHA256.fullmatch(digest):
        raise invalid(field, f"{quoted(text)} is not a SHA-256 digest, which has 64 hex digits.")
    return digest


def require_safe_path(field: str, path: str) -> None:
    if fault := path_fault(path):
        raise invalid(field, f"The path {quoted(path)} {fault}.")


def checked_attributes(field: str, given: Iterable[Attribute] | None) -> dict[str, str]:
    attributes: dict[str, str] = {}
    with all_problems() as check:
        for index, one in enumerate(given or ()):
            with check:
                checked_text(f"{field}.{index}.name", one.name)
                if attributes.setdefault(one.name, one.value) != one.value:
                    message = f"{quoted(one.name)} is given twice, with different values."
                    raise invalid(field, message)
    return dict(sorted(attributes.items()))


async def require_free_name(
    tx: Connection, table: Table, owner_id: int, name: str | None, a_noun: str
) -> None:
    name = checked_text("name", name)
    if await tx.count(table, table.c.owner_id == owner_id, table.c.name == name):
        message = f"The owner already has {a_noun} {quoted(name)}."
        raise Refusal(ErrorCode.ALREADY_EXISTS, "name", message)
