"""The one PostgreSQL that all sides use, with its default settings and durable commits."""

import asyncio
import os
import shutil
import subprocess
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import asyncpg

from benchmarks.peers.process import free_port, run, started, wait_until


@dataclass(frozen=True)
class PostgreSQL:
    port: int

    def url(self, database: str) -> str:
        return f"postgresql://bench@127.0.0.1:{self.port}/{database}"

    def connected(self, database: str, work: Callable[[asyncpg.Connection], Awaitable[Any]]) -> Any:
        async def main() -> Any:
            connection = await asyncpg.connect(self.url(database))
            try:
                return await work(connection)
            finally:
                await connection.close()

        return asyncio.run(main())

    def value(self, database: str, sql: str) -> Any:
        return self.connected(database, lambda connection: connection.fetchval(sql))

    def create(self, database: str) -> str:
        self.value("postgres", f"CREATE DATABASE {database}")
        return self.url(database)

    def settle(self, database: str) -> None:
        """Do now what autovacuum and the checkpointer would do during somebody's measurement."""
        self.value(database, "VACUUM ANALYZE")
        self.value(database, "CHECKPOINT")


@contextmanager
def postgresql(folder: Path) -> Iterator[PostgreSQL]:
    if not shutil.which("pg_config"):
        raise SystemExit("The benchmarks need PostgreSQL installed, with pg_config on the PATH.")
    programs, data, port = Path(run("pg_config", "--bindir").strip()), folder / "pg", free_port()
    data.mkdir()
    as_user: dict[str, Any] = {"cwd": data}
    if os.geteuid() == 0:
        as_user["user"] = "postgres"
        shutil.chown(data, "postgres")
    run(programs / "initdb", data, "-U", "bench", "-A", "trust", "--locale=C.UTF-8", **as_user)
    options = ("-D", data, "-p", port, "-h", "127.0.0.1", "-k", data)
    ready = [programs / "pg_isready", "-q", "-h", "127.0.0.1", "-p", str(port), "-U", "bench"]
    with started(folder / "pg.log", programs / "postgres", *options, **as_user):
        wait_until(lambda: subprocess.call(ready) == 0, folder / "pg.log")
        yield PostgreSQL(port)
