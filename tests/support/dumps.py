"""SQL that goes round Chandlery: dumping a database, loading a dump, doing damage."""

import asyncio
import subprocess
import sys
from contextlib import closing

import asyncpg

from models.db.sqlite.library import sqlite3
from tests.support.installed import program

_SQLITE = "sqlite:///"
_DUMP = "import sqlite3, sys; print(*sqlite3.connect(sys.argv[1]).iterdump(), sep='\\n')"


def dump(url):
    if url.startswith(_SQLITE):
        # Only the system's SQLite can dump, and this process may have the file open in another.
        command = [sys.executable, "-X", "utf8", "-c", _DUMP, url.removeprefix(_SQLITE)]
        script = subprocess.run(command, check=True, capture_output=True).stdout.decode()
        return f"PRAGMA journal_mode=WAL;\n{script}"
    command = [program("pg_dump"), "--inserts", "--no-owner", "--no-privileges", url]
    script = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    # These are commands of psql, and no SQL.
    guards = ("\\restrict ", "\\unrestrict ")
    return "".join(line for line in script.splitlines(True) if not line.startswith(guards))


def execute_unchecked(url, script):
    """Foreign keys are not enforced."""

    async def on_postgresql():
        connection = await asyncpg.connect(url)
        try:
            await connection.execute(f"SET session_replication_role = replica; {script}")
        finally:
            await connection.close()

    if url.startswith(_SQLITE):
        with closing(sqlite3.connect(url.removeprefix(_SQLITE))) as database:
            database.executescript(script)
    else:
        asyncio.run(on_postgresql())
