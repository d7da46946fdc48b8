"""The `chandlery` command: in this process where that will do, and as a process of its own."""

import json
import os
import re
import subprocess
import sys
import threading
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache

import httpx2
import pytest
import typer.testing
from typer.testing import CliRunner

from chandlery.cli.app import app
from tests.support.client import Api

_LONGEST_SECONDS = 120
# These would make the output depend on where the tests run.
_TERMINAL = dict.fromkeys(["FORCE_COLOR", "NO_COLOR", "TTY_COMPATIBLE", "TTY_INTERACTIVE"])

# Typer would build all commands again for each run, which takes longer than most runs.
# Its runner has no public way to take a command that is built already.
typer.testing._get_command = cache(typer.testing._get_command)

on_both_transports = pytest.mark.parametrize(
    ("databases", "transport"),
    [("sqlite", "local"), ("postgresql", "local"), ("sqlite", "remote")],
    indirect=["databases"],
)
"""Runs a test on the local data of both databases, and once over HTTP."""


class Cli:
    """Settings are given by their names: `Cli(data_dir=folder, max_upload_bytes=10)`."""

    def __init__(self, **settings):
        self.settings = settings
        self.environment = _TERMINAL | {
            f"CHANDLERY_{name.upper()}": str(value) for name, value in settings.items()
        }

    @classmethod
    def beside(cls, server):
        """On the data of a running test server."""
        address = server.settings.database_url.get_secret_value()
        return cls(data_dir=server.settings.data_dir, database_url=address)

    @classmethod
    def through(cls, transport, server, unused_folder):
        """On a test server's data if `transport` is "local", and else over HTTP."""
        if transport == "local":
            return cls.beside(server)
        token = server.settings.admin_token.get_secret_value()
        return cls(server=server.url, token=token, data_dir=unused_folder, remote_shortcuts=1)

    def having(self, **settings):
        return Cli(**self.settings | settings)

    def run(self, *arguments, input=None, **variables):
        """The result has `exit_code`, `stdout` and `stderr`."""
        environment = self.environment | variables
        return CliRunner().invoke(
            app,
            [*map(str, arguments)],
            input=input,
            env=environment,
            catch_exceptions=False,
            prog_name="chandlery",
        )

    def ok(self, *arguments, **variables):
        """The standard output of a command that must succeed."""
        result = self.run(*arguments, **variables)
        assert result.exit_code == 0, result.stderr
        return result.stdout

    def json(self, *arguments):
        return json.loads(self.ok(*arguments, "--json"))

    def refused(self, *arguments):
        """The message of a command that must fail, and print no result."""
        result = self.run(*arguments)
        assert (result.exit_code, result.stdout) == (1, ""), result.output
        assert re.fullmatch(r"(Error: .*\n)+", result.stderr), result.stderr
        return result.stderr

    @contextmanager
    def process(self, *arguments, stdout=subprocess.PIPE, **variables):
        """A real process. It is killed when the block ends, or when it hangs."""
        environment = os.environ | self.environment | variables
        with subprocess.Popen(
            [sys.executable, "-m", "chandlery", *map(str, arguments)],
            env={name: value for name, value in environment.items() if value is not None},
            stdout=stdout,
            stderr=subprocess.PIPE,
            encoding="utf-8",
        ) as process:
            watchdog = threading.Timer(_LONGEST_SECONDS, process.kill)
            watchdog.start()
            try:
                yield process
            finally:
                watchdog.cancel()
                process.kill()

    @contextmanager
    def serve(self, *arguments):
        """A real `chandlery serve` on a free port."""
        with self.process("serve", "--port", 0, *arguments) as process:
            greeting = ""
            while "Open the console" not in greeting and (line := process.stdout.readline()):
                greeting += line
            address = re.search(r"(http://\S+)/graphql\n", greeting)
            assert address, process.stderr.read()
            options = {"timeout": _LONGEST_SECONDS, "trust_env": False, "verify": False}
            with httpx2.Client(base_url=address[1], **options) as http:
                yield Served(process, greeting, address[1], http)


@dataclass
class Served:
    process: subprocess.Popen
    greeting: str
    url: str
    http: httpx2.Client

    @property
    def link(self):
        """The address that opens GraphiQL signed in, if one was printed."""
        found = re.search(r"http://\S+#token=\S+", self.greeting)
        return found and found[0]

    def api(self, token=None):
        """A client with this token, or with the link's."""
        return Api(self.http, token or self.link.partition("#token=")[2])

    def stop(self, signal):
        """The exit status, and what was printed after the greeting."""
        self.process.send_signal(signal)
        output = "".join(self.process.communicate())
        return self.process.returncode, output
