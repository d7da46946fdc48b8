"""SQLite's short reads, on the event loop itself.

A thread would release and take the GIL for every row, which costs more than the read.
"""

import asyncio
import time
from collections.abc import Sequence
from typing import Any

from models.db.sqlite.library import sqlite3

MOST_SECONDS = 0.01
MOST_SECONDS_OF_A_TURN = 0.03
"""The limit for all reads in one turn of the event loop. A query may start a hundred at once."""
_STEPS_BETWEEN_CHECKS = 2_000


class QuickReads:
    def __init__(self, path: str) -> None:
        self._path = path
        self._connection: sqlite3.Connection | None = None
        self._deadline = 0.0
        self._end_of_turn: float | None = None

    def attempt(self, sql: str, arguments: Sequence[Any]) -> list[Any] | None:
        """The rows, or None if the read takes too long, would have to wait, or fails.

        The caller then runs the read again in a thread.
        """
        start = time.monotonic()
        if self._end_of_turn is None:
            self._end_of_turn = start + MOST_SECONDS_OF_A_TURN
            asyncio.get_running_loop().call_soon(self._next_turn)
        elif start >= self._end_of_turn:
            return None
        self._deadline = min(start + MOST_SECONDS, self._end_of_turn)
        try:
            return (self._connection or self._connect()).execute(sql, arguments).fetchall()
        except sqlite3.Error:
            return None

    def close(self) -> None:
        if self._connection:
            self._connection.close()
            self._connection = None

    def _connect(self) -> sqlite3.Connection:
        self._connection = connection = sqlite3.connect(
            self._path, timeout=0, isolation_level=None, check_same_thread=False
        )
        connection.set_progress_handler(self._is_overdue, _STEPS_BETWEEN_CHECKS)
        return connection

    def _next_turn(self) -> None:
        self._end_of_turn = None

    def _is_overdue(self) -> bool:
        return time.monotonic() > self._deadline
