"""A `chandlery` process that the soak can kill and start again."""

import multiprocessing
import os
import re
import sys

from chandlery.cli import main
from tests.support.waiting import until

_ADDRESS = r"://127\.0\.0\.1:\d+"
_READY = re.compile(rf"(?s)(http{_ADDRESS})/graphql\n.*?(https{_ADDRESS})\n|Running jobs\.\n")

# Importing the program anew for each node would be most of the soak's time.
_processes = multiprocessing.get_context("forkserver")
_processes.set_forkserver_preload(
    [
        __name__,
        "chandlery.cli.local.serve",
        "chandlery.cli.local.worker",
        "chandlery.server.procrastinate_worker",
    ]
)


class Node:
    def __init__(self, arguments, environment, log):
        self.arguments, self.environment, self.log = arguments, environment, log
        self.url = self.tls_url = None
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

        self.url, self.tls_url = until(greeting).groups()

    def kill(self):
        self.url = self.tls_url = None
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
