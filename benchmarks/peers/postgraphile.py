"""PostGraphile 4 and 5 from npm, in production mode, without authentication."""

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from benchmarks.peers.process import client, free_port, run, started, wait_until

PACKAGES = {"4": "postgraphile@4.14", "5": "postgraphile@5.1"}


@contextmanager
def postgraphile(peers: Path, folder: Path, version: str, database_url: str) -> Iterator[str]:
    """Answer with the server's address."""
    home = peers / f"postgraphile{version}"
    programs = home / "node_modules/.bin"
    if not (programs / "postgraphile").exists():
        home.mkdir(parents=True, exist_ok=True)
        run("npm", "install", "--prefix", home, PACKAGES[version])
    port, log = free_port(), folder / f"postgraphile{version}.log"
    options = ["--connection", database_url, "--schema", "public", "--port", port]
    options += ["--host", "127.0.0.1"]
    options += ["--disable-query-log"] if version == "4" else ["-P", "postgraphile/presets/amber"]
    environment = os.environ | {"NODE_ENV": "production", "GRAPHILE_ENV": "production"}
    command = ("node", programs / "postgraphile", *options)
    url = f"http://127.0.0.1:{port}"
    with started(log, *command, env=environment, cwd=home), closing(client(url)) as http:
        wait_until(lambda: http.post("/graphql", json={"query": "{ __typename }"}).is_success, log)
        yield url
