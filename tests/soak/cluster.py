"""Two API nodes, two workers and a PostgreSQL of their own, for the soak to break."""

import multiprocessing
import os
import re
import secrets
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

from chandlery.cli import main
from tests.support.cli import Cli
from tests.support.databases import PostgreSQL
from tests.support.waiting import until

STALL_SECONDS = 3
_API = ("serve", "--port", "0", "--no-jobs")
_READY = re.compile(r"(http://127\.0\.0\.1:\d+)/graphql\n|Running jobs\.\n")

# Importing the program anew for each node would be most of the soak's time.
_processes = multiprocessing.get_context("forkserver")
_processes.set_forkserver_preload(
    [__name__, "chandlery.commands.serve", "chandlery.commands.worker", "chandlery.procrastinating"]
)


class Node:
    def __init__(self, arguments, environment, log):
        self.arguments, self.environment, self.log = arguments, environment, log
        self.url = None
        """None for a worker, and while the node is down."""
        log.touch()

    def start(self):
        self._logged = self.log.stat().st_size
        self.process = _processes.Process(
            target=_run, args=(self.arguments, self.environment, self.log)
        )
        self.process.start()

    def wait_until_ready(self):
        def greeting():
            assert self.process.is_alive(), f"a node did not start: see {self.log}"
            with self.log.open(errors="replace") as log:
                log.seek(self._logged)
                return _READY.search(log.read())

        self.url = until(greeting)[1]

    def kill(self):
        self.url = None
        self.process.kill()
        self.process.join()


def _run(arguments, environment, log):
    with log.open("a") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    for name in [name for name in os.environ if name.startswith("CHANDLERY_")]:
        del os.environ[name]
    os.environ.update({name: value for name, value in environment.items() if value})
    sys.stdout.reconfigure(line_buffering=True)
    sys.argv = ["chandlery", *arguments]
    main()


class Cluster:
    def __init__(self, postgresql, database_url, folder):
        self._postgresql = postgresql.server
        self.database_url = database_url
        self.token = secrets.token_hex()
        self.cli = Cli(
            data_dir=folder / "data",
            database_url=database_url,
            admin_token=self.token,
            secret_key=secrets.token_hex(),
            job_stall_seconds=STALL_SECONDS,
            log_level="warning",
        )
        commands = {"api-1": _API, "api-2": _API, "worker-1": ["worker"], "worker-2": ["worker"]}
        self.nodes = [
            Node(arguments, self.cli.environment, folder / f"{name}.log")
            for name, arguments in commands.items()
        ]

    @property
    def urls(self):
        return [url for node in self.nodes if (url := node.url)]

    def restart_database(self, mode, seconds_down):
        """The mode `immediate` is a crash: the next start has to replay the log."""
        self._pg_ctl("stop", "--mode", mode)
        time.sleep(seconds_down)
        # Unlike `start`, this takes the options that the server last had.
        self._pg_ctl("restart", "--log", self._postgresql.log)

    def _pg_ctl(self, *arguments):
        server = self._postgresql
        subprocess.run(
            [server.bin_path / "pg_ctl", "--wait", "--pgdata", server.pgdata, *arguments],
            user=server.system_user,
            cwd=server.pgdata,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            check=True,
        )


@contextmanager
def running_cluster(folder):
    """The nodes start together on an empty database."""
    with PostgreSQL() as postgresql, postgresql.new(migrated=False) as url, ExitStack() as stack:
        postgresql.execute("ALTER SYSTEM SET fsync = on", "SELECT pg_reload_conf()")
        cluster = Cluster(postgresql, url, folder)
        for node in cluster.nodes:
            node.start()
            stack.callback(node.kill)
        for node in cluster.nodes:
            node.wait_until_ready()
        yield cluster
