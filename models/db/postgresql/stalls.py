"""Telling a PostgreSQL connection that has stalled from one whose statement takes long.

Both are silent. So when an answer is overdue, a new connection asks the server whether the old
one's backend is at work. If it is not, the connection is cut, and its backend is ended, which
frees its locks.
"""

import asyncio
import os
import secrets
import socket
from collections.abc import Awaitable, Callable, Coroutine
from contextlib import suppress
from time import monotonic
from typing import Any

import asyncpg
import structlog

from models.db.postgresql.endpoints import Endpoint

PATIENCE = 20
"""How many time-outs to wait when the server cannot say whether a backend is working."""

_MARKED = """FROM pg_locks JOIN pg_stat_activity USING (pid)
    WHERE locktype = 'advisory' AND objsubid = 1
    AND (CAST(classid AS bigint) << 32 | CAST(objid AS bigint)) = $1"""
_IS_WORKING = f"SELECT count(*) > 0 {_MARKED} AND wait_event_type IS DISTINCT FROM 'Client'"
_END = f"SELECT count(pg_terminate_backend(pid)) {_MARKED}"
_BYTE_COUNTS = slice(120, 136)
"""Where Linux's `tcp_info` counts the bytes that were acknowledged, and those received."""
_FAILURES = (OSError, asyncpg.PostgresError, asyncpg.InterfaceError, asyncpg.InternalClientError)

_tasks: set[asyncio.Task[None]] = set()
log = structlog.get_logger()


class StallDetector:
    """Watches one connection. Its statements share one timer, so each only reads the clock."""

    def __init__(
        self, endpoint: Endpoint, seconds: float, descriptor: int, cut: Callable[[], None]
    ) -> None:
        self.stalled = False
        self._endpoint = endpoint
        self._seconds = seconds
        self._descriptor = descriptor
        self._cut = cut
        self._mark = secrets.randbits(63)
        self._since: float | None = None
        self._is_armed = False

    @property
    def marking_sql(self) -> str:
        """SQL that takes a lock by which this connection's backend can be found.

        The backend's pid would not do, as a pooler hands the same backend to other clients.
        """
        return f"pg_advisory_lock_shared({self._mark})"

    async def watch[T](self, answer: Awaitable[T]) -> T:
        """Wait for the server's answer. If the connection stalls, it is cut and this fails."""
        self._since = monotonic()
        if not self._is_armed:
            self._arm()
        try:
            return await answer
        finally:
            self._since = None

    def abandon(self) -> None:
        """Cut the connection, and end its backend as soon as the server can be reached."""
        if not self.stalled:
            self.stalled = True
            self._cut()
            _start(self._end_backend())

    def _arm(self) -> None:
        self._is_armed = True
        asyncio.get_running_loop().call_later(self._seconds / 4, self._check)

    def _check(self) -> None:
        if self._since is None:
            self._is_armed = False
        elif monotonic() - self._since < self._seconds / 2:
            self._arm()
        else:
            _start(self._investigate(self._since))

    async def _investigate(self, since: float) -> None:
        """Check on an overdue statement until it ends or the connection is found stalled."""
        unanswered = 0
        while self._since == since and not self.stalled:
            traffic = self._traffic()
            await asyncio.sleep(self._seconds / 2)
            if self._since != since or self._traffic() != traffic:
                continue
            is_working = await self._is_working()
            unanswered = unanswered + 1 if is_working is None else 0
            if is_working or 0 < unanswered < PATIENCE:
                continue
            # The statement may have ended just now, with its answer on the way.
            await asyncio.sleep(min(self._seconds / 2, 2))
            if self._since == since and self._traffic() == traffic:
                log.warning("a database connection stalled", seconds=round(monotonic() - since))
                self.abandon()
        if not self.stalled:
            self._check()

    def _traffic(self) -> bytes:
        """The socket's byte counts, which keep rising while much data crosses a slow link."""
        with suppress(OSError, AttributeError), _copy_of(self._descriptor) as connection:
            info = connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, _BYTE_COUNTS.stop)
            return info[_BYTE_COUNTS]
        return b""

    async def _is_working(self) -> bool | None:
        """Whether the backend is busy. None if the server is up but cannot be asked."""
        try:
            return bool(await self._ask(_IS_WORKING))
        except ConnectionError:
            return False
        except _FAILURES:
            return None

    async def _end_backend(self) -> None:
        # After this long, the server ends an open transaction by itself.
        give_up = monotonic() + self._seconds * PATIENCE
        while monotonic() < give_up:
            with suppress(*_FAILURES):
                await self._ask(_END)
                return
            await asyncio.sleep(1)

    async def _ask(self, sql: str) -> Any:
        connection = await self._endpoint.connect()
        try:
            async with asyncio.timeout(self._seconds):
                # Only the role that logged in may see and end its other backends.
                await connection.execute("SET statement_timeout = 0; SET ROLE NONE")
                answer = await connection.fetchval(sql, self._mark)
                await connection.close()
                return answer
        finally:
            connection.terminate()


def hang_up(descriptor: int) -> None:
    """Shut a socket down, so that a task that waits on it finds it closed."""
    with suppress(OSError), _copy_of(descriptor) as connection:
        connection.shutdown(socket.SHUT_RDWR)


def _copy_of(descriptor: int) -> socket.socket:
    return socket.socket(fileno=os.dup(descriptor))


def _start(work: Coroutine[Any, Any, None]) -> None:
    task = asyncio.create_task(work)
    _tasks.add(task)
    task.add_done_callback(_tasks.discard)
