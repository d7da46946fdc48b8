"""Chandlery as it is shipped: `chandlery serve`, one process, default settings."""

import os
import re
import resource
import secrets
import sys
import tempfile
from collections.abc import Awaitable, Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import uvloop

from benchmarks.peers.postgresql import PostgreSQL
from benchmarks.peers.process import client, free_port, started, wait_until
from chandlery.settings import Settings
from chandlery.site import open_site
from models.db.sqlite.library import sqlite3
from services.site import Site

DATABASES = ("PostgreSQL", "SQLite")


class Data:
    """An empty data folder and database."""

    def __init__(self, folder: Path, postgresql: PostgreSQL, database: str) -> None:
        self.folder = Path(tempfile.mkdtemp(dir=folder))
        self._name = f"chandlery_{secrets.token_hex(4)}"
        self._postgresql = postgresql if database == "PostgreSQL" else None
        self._file = self.folder / "chandlery.db"
        self.url = postgresql.create(self._name) if self._postgresql else f"sqlite:///{self._file}"

    def with_site(self, work: Callable[[Site], Awaitable[Any]]) -> Any:
        """For loading data, which is not measured."""

        async def main() -> Any:
            async with open_site(Settings(data_dir=self.folder, database_url=self.url)) as site:
                return await work(site)

        return uvloop.run(main())

    def settle(self) -> None:
        if self._postgresql:
            self._postgresql.settle(self._name)

    def stored_bytes(self) -> int:
        """Tables and indexes."""
        if self._postgresql:
            tables = "SELECT sum(pg_total_relation_size(relid)) FROM pg_stat_user_tables"
            return int(self._postgresql.value(self._name, tables))
        used = """SELECT (page_count - freelist_count) * page_size
            FROM pragma_page_count, pragma_freelist_count, pragma_page_size"""
        with closing(sqlite3.connect(self._file)) as connection:
            return connection.execute(used).fetchone()[0]

    @property
    def environment(self) -> dict[str, str]:
        outside = {name: value for name, value in os.environ.items() if "CHANDLERY" not in name}
        return outside | {
            "CHANDLERY_DATA_DIR": str(self.folder),
            "CHANDLERY_DATABASE_URL": self.url,
        }

    @contextmanager
    def served(
        self, *, tls: bool = False, prelude: str = "", **settings: str
    ) -> Iterator[Chandlery]:
        """`prelude` is Python that runs first, to measure the server without one of its parts."""
        port, token, log = free_port(), secrets.token_hex(), self.folder / "log"
        program = (
            ("-c", f"{prelude}\nimport chandlery.__main__") if prelude else ("-m", "chandlery")
        )
        command = (sys.executable, *program, "serve", "--port", port)
        environment = self.environment | {"CHANDLERY_ADMIN_TOKEN": token}
        environment |= {f"CHANDLERY_{name.upper()}": value for name, value in settings.items()}
        if tls:
            environment["CHANDLERY_TLS_PORT"] = str(free_port())
        with started(log, *command, env=environment) as process:
            server = Chandlery(self, f"http://127.0.0.1:{port}", token, process.pid)
            if tls:
                server.tls_url = f"https://127.0.0.1:{environment['CHANDLERY_TLS_PORT']}"
            wait_until(lambda: server.http.get("/healthz").is_success, log)
            with closing(server.http):
                yield server


class Chandlery:
    def __init__(self, data: Data, url: str, token: str, pid: int) -> None:
        self.data = data
        self.url = url
        self.tls_url = ""
        self.token = token
        self.http = client(url, headers={"authorization": f"Bearer {token}"})
        self._pid = pid

    @property
    def ca_pem(self) -> str:
        return self.query("{ hostAuthority }")["hostAuthority"]

    def query(self, query: str, **variables: Any) -> Any:
        answer = self.http.post("/graphql", json={"query": query, "variables": variables}).json()
        if "errors" in answer:
            raise RuntimeError(answer["errors"], (self.data.folder / "log").read_text()[-3000:])
        return answer["data"]

    def mutate(self, name: str, selection: str = "", /, **input: Any) -> Any:
        field = f"{name}(input: $input) {{ {selection} userErrors {{ message }} }}"
        query = f"mutation($input: {name[0].upper()}{name[1:]}Input!) {{ {field} }}"
        payload = self.query(query, input=input)[name]
        if payload["userErrors"]:
            raise RuntimeError(payload["userErrors"])
        return payload

    def create(self, name: str, member: str, /, **input: Any) -> str:
        return self.mutate(name, f"{member} {{ id }}", **input)[member]["id"]

    def job(self, name: str, result: str = "__typename", /, **input: Any) -> Any:
        """Ask for a job, wait for it as a client would, and answer with its result."""
        job_id = self.create(name, "job", **input)
        selection = f"finishedAt errors {{ message }} result {{ {result} }}"
        query = f"query($id: ID!) {{ job(id: $id, waitSeconds: 60) {{ {selection} }} }}"
        while not (job := self.query(query, id=job_id)["job"])["finishedAt"]:
            pass
        if job["errors"]:
            raise RuntimeError(job["errors"])
        return job["result"]

    def cap_memory(self, most_bytes: int) -> None:
        """From now on the system refuses the server more writable memory than this."""
        resource.prlimit(self._pid, resource.RLIMIT_DATA, (most_bytes, most_bytes))

    def peak_megabytes(self) -> float:
        """The most resident memory that the server has had since it started."""
        status = Path(f"/proc/{self._pid}/status").read_text()
        return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) * 1024 / 1e6
