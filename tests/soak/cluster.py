"""The set-ups that the soak breaks. Their data folder and their logs are on a small disk."""

import asyncio
import secrets
import sqlite3
import time
from contextlib import ExitStack, closing, contextmanager

import asyncpg

from tests.soak.disks import small_disk
from tests.soak.nodes import Node
from tests.support.cli import Cli
from tests.support.databases import PostgreSQL
from tests.support.relay import Relay

JOB_STALL_SECONDS = 3
DATABASE_TIMEOUT_SECONDS = 3
_SERVE = ("serve", "--port", "0", "--tls-port", "0")


class Cluster:
    def __init__(self, disk, commands, **settings):
        self.disk = disk
        self.token = secrets.token_hex()
        self.cli = Cli(
            data_dir=disk.folder / "data",
            admin_token=self.token,
            secret_key=secrets.token_hex(),
            job_stall_seconds=JOB_STALL_SECONDS,
            database_timeout_seconds=DATABASE_TIMEOUT_SECONDS,
            # A line for each request, which a full disk has no room for.
            log_level="info",
            **settings,
        )
        self.nodes = [
            Node(arguments, self.cli.environment, disk.folder / f"{name}.log")
            for name, arguments in commands.items()
        ]
        self.servers = [node for node in self.nodes if node.arguments[0] == "serve"]

    @contextmanager
    def running(self):
        """The nodes start together on an empty database."""
        with ExitStack() as stack:
            for node in self.nodes:
                node.start()
                stack.callback(node.kill)
            for node in self.nodes:
                node.wait_until_ready()
            yield self


class SqliteCluster(Cluster):
    """The default set-up: one process answers all requests and runs all jobs."""

    def __init__(self, disk):
        super().__init__(disk, {"server": _SERVE})

    def rows(self, query):
        path = self.cli.settings["data_dir"] / "chandlery.db"
        with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True, timeout=60)) as database:
            database.row_factory = sqlite3.Row
            return [dict(row) for row in database.execute(query)]

    def is_idle(self):
        return not self.rows("SELECT id FROM jobs WHERE finished_at IS NULL")


class PostgresqlCluster(Cluster):
    """Two API nodes and two workers, which reach a PostgreSQL of their own through a relay."""

    def __init__(self, disk, server, url, relay):
        api, worker = (*_SERVE, "--no-jobs"), ("worker",)
        commands = {"api-1": api, "api-2": api, "worker-1": worker, "worker-2": worker}
        super().__init__(disk, commands, database_url=relay.url)
        self._server, self._url, self.relay = server, url, relay

    def rows(self, query):
        async def fetch():
            connection = await asyncpg.connect(self._url)
            try:
                return [dict(row) for row in await connection.fetch(query)]
            finally:
                await connection.close()

        return asyncio.run(fetch())

    def is_idle(self):
        unfinished = "SELECT id FROM jobs WHERE finished_at IS NULL"
        return not self.rows(f"{unfinished} UNION ALL SELECT id FROM procrastinate_jobs")

    def restart_database(self, mode, seconds_down):
        """The mode `immediate` is a crash: the next start has to replay the log."""
        self._server.control("stop", "--mode", mode)
        time.sleep(seconds_down)
        # Unlike `start`, this takes the options that the server last had.
        self._server.control("restart")


@contextmanager
def on_sqlite(folder):
    with small_disk(folder) as disk, SqliteCluster(disk).running() as cluster:
        yield cluster


@contextmanager
def on_postgresql(folder):
    with PostgreSQL() as postgresql, postgresql.new(migrated=False) as url:
        postgresql.execute("ALTER SYSTEM SET fsync = on", "SELECT pg_reload_conf()")
        with (
            Relay(url) as relay,
            small_disk(folder) as disk,
            PostgresqlCluster(disk, postgresql.server, url, relay).running() as cluster,
        ):
            yield cluster


CLUSTERS = {"sqlite": on_sqlite, "postgresql": on_postgresql}
