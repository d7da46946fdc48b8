"""Case-insensitive search in a column that has no case-folded copy.

SQLite folds only ASCII, and PostgreSQL folds by its locale. A pattern that spells out each
letter's cases finds the same on both.
"""

import re
from typing import Any

from sqlalchemy import Boolean, ColumnElement, Dialect, Text, TypeDecorator, bindparam

from formats.paths import LONGEST_PATH_BYTES
from models.sql import Condition, spelled

_matches = spelled("matches", Boolean(), "({} GLOB {})", "({} ~ {})")
_MATCHES_NOTHING = "\x01"


class _Pattern(TypeDecorator[str]):
    impl = Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str:
        # Longer text is in no path, and the databases refuse a pattern that is very long.
        text = _MATCHES_NOTHING if value is None or len(value) > LONGEST_PATH_BYTES else value
        if dialect.name == "sqlite":
            return f"*{''.join(_cases(one) or _glob_escaped(one) for one in text)}*"
        return "".join(_cases(one) or re.escape(one) for one in text)


def contains_in_any_case(column: ColumnElement[Any], parameter: str) -> Condition:
    condition: Condition = _matches(column, bindparam(parameter, type_=_Pattern())).as_comparison(
        1, 2
    )
    return condition


def _cases(character: str) -> str | None:
    forms = {character, character.lower(), character.upper(), character.upper().lower()}
    letters = sorted(form for form in forms if len(form) == 1)
    return f"[{''.join(letters)}]" if len(letters) > 1 else None


def _glob_escaped(character: str) -> str:
    return f"[{character}]" if character in "*?[" else character
