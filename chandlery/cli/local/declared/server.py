"""Running a server, and looking after its data."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from chandlery.cli.kit.arguments import (
    text,
)

app = typer.Typer()

_BackupFile = Annotated[Path, Option("--file", help="The backup.", readable=False)]


@app.command()
def serve(
    host: Annotated[str, Option(help="The address to listen on.", callback=text)] = "127.0.0.1",
    port: Annotated[int, Option(help="0 picks a free port.", min=0, max=65535)] = 8000,
    demo: Annotated[bool, Option("--demo", help="Add example data, once.")] = False,
    workers: Annotated[
        int,
        Option(metavar="N", help="Serving processes. Above 1 needs PostgreSQL.", min=1, max=256),
    ] = 1,
    no_jobs: Annotated[bool, Option("--no-jobs", help="Leave jobs to `chandlery worker`.")] = False,
    tls_port: Annotated[
        int | None,
        Option(
            metavar="N",
            help="Serve TLS there too, for hosts. 0 picks a free port.",
            min=0,
            max=65535,
        ),
    ] = None,
) -> None:
    """Serve the API and GraphiQL at /graphql, and run jobs."""
    from chandlery.cli.local.serve import serve

    serve(host, port, demo, workers, not no_jobs, tls_port)


@app.command()
def worker() -> None:
    """Run jobs and schedules, and serve nothing. It needs PostgreSQL."""
    from chandlery.cli.local.worker import work

    work()


@app.command()
def schema() -> None:
    """Print the GraphQL schema."""
    from chandlery.cli.local.schema import print_schema

    print_schema()


@app.command()
def check() -> None:
    """Verify the data's invariants, also while it is in use. Exit with 1 on a fault."""
    from chandlery.cli.local.check import check

    check()


@app.command()
def backup(file: _BackupFile) -> None:
    """Write the SQLite database, the files and the secret key into one tar, also while serving."""
    from chandlery.cli.local.backup import backup

    backup(file)


@app.command()
def restore(file: _BackupFile) -> None:
    """Unpack a backup into an empty data folder."""
    from chandlery.cli.local.backup import restore

    restore(file)
