"""Which copy of SQLite this process uses: the system's, or one that came in a wheel.

Take `sqlite3` from here and nowhere else. A file's locks belong to the process, so a second copy
of SQLite that closed the file would release the locks of the first.
"""

import importlib
import os
from collections.abc import Callable
from contextlib import suppress
from types import ModuleType
from typing import TYPE_CHECKING

from models.errors import invalid, quoted

__all__ = ["require_usable_sqlite", "sqlite3"]

_OLDEST = (3, 35, 0)
"""The first version of SQLite that has RETURNING."""
_CHOICE = os.environ.get("CHANDLERY_SQLITE") or "auto"
_SYSTEM, _BUNDLED = ("sqlite3",), ("pysqlite3", "sqlean")
# The system's comes first, as it gets the system's security updates.
_CANDIDATES = {"auto": _SYSTEM + _BUNDLED, "system": _SYSTEM, "bundled": _BUNDLED}


def choose(choice: str, load: Callable[[str], ModuleType] = importlib.import_module) -> ModuleType:
    """The first candidate that is recent enough.

    If none is, this returns the system's SQLite, so that a site on PostgreSQL still starts.
    """
    for name in _CANDIDATES.get(choice, ()):
        with suppress(ImportError):
            if (library := load(name)).sqlite_version_info >= _OLDEST:
                return library
    return load("sqlite3")


if TYPE_CHECKING:
    import sqlite3
else:
    sqlite3 = choose(_CHOICE)


def require_usable_sqlite() -> None:
    if _CHOICE not in _CANDIDATES:
        message = f"CHANDLERY_SQLITE must be auto, system or bundled, not {quoted(_CHOICE)}."
        raise invalid(None, message)
    install = "Install pysqlite3 (on ARM, sqlean.py) with pip"
    if _CHOICE == "bundled" and sqlite3.__name__ not in _BUNDLED:
        raise invalid(None, f"CHANDLERY_SQLITE is bundled, but there is no such SQLite. {install}.")
    if sqlite3.sqlite_version_info < _OLDEST:
        needed = ".".join(map(str, _OLDEST))
        remedy = "Unset CHANDLERY_SQLITE" if _CHOICE == "system" else install
        message = f"This is SQLite {sqlite3.sqlite_version}, and Chandlery needs {needed} or later."
        raise invalid(None, f"{message} {remedy}, or use PostgreSQL.")
