"""The arguments and help of the local commands.

Each command imports its implementation when it runs, so that `--help` does not load the server.
"""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from chandlery.cli.kit.arguments import CreateOwner, DryRun, Owner, Repository, non_blank
from formats.numbers import LARGEST_INT

commands = typer.Typer()
candlepin = typer.Typer(name="candlepin", help="Move in from Candlepin.", no_args_is_help=True)

_SnapshotFile = Annotated[Path, Option("--file", help="The snapshot.", readable=False)]
_Source = Annotated[
    str,
    Argument(
        metavar="SOURCE_URL",
        help="postgresql://, mysql://, mariadb:// or sqlite:///. It is never written.",
        callback=non_blank,
    ),
]
_Products = Annotated[
    str | None,
    Option(
        metavar="FILE_OR_URL", help="The catalogue, if the source has none.", callback=non_blank
    ),
]
_BackupFile = Annotated[Path, Option("--file", help="The backup.", readable=False)]


@commands.command()
def serve(
    host: Annotated[
        str, Option(help="The address to listen on.", callback=non_blank)
    ] = "127.0.0.1",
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


@commands.command()
def worker() -> None:
    """Run jobs and schedules, and serve nothing. It needs PostgreSQL."""
    from chandlery.cli.local.worker import work

    work()


@commands.command()
def schema() -> None:
    """Print the GraphQL schema."""
    from chandlery.cli.local.schema import print_schema

    print_schema()


@commands.command()
def check() -> None:
    """Verify the data's invariants, also while it is in use. Exit with 1 on a fault."""
    from chandlery.cli.local.check import check

    check()


@commands.command()
def backup(file: _BackupFile) -> None:
    """Write the SQLite database, the files and the secret key into one tar, also while serving."""
    from chandlery.cli.local.backup import backup

    backup(file)


@commands.command()
def restore(file: _BackupFile) -> None:
    """Unpack a backup into an empty data folder."""
    from chandlery.cli.local.backup import restore

    restore(file)


@commands.command()
def export(
    owner: Owner,
    repository: Repository,
    file: Annotated[Path, Option("--file", help="The archive to write.", readable=False)],
    version: Annotated[
        int | None, Option(help="Default: the latest.", min=0, max=LARGEST_INT)
    ] = None,
    since: Annotated[
        int | None,
        Option(help="Only what changed since this version.", min=0, max=LARGEST_INT),
    ] = None,
    no_files: Annotated[bool, Option("--no-files", help="Only the listing and metadata.")] = False,
) -> None:
    """Write a version of a repository into one archive, for a site without a network."""
    from chandlery.cli.local.archives import export

    export(owner, repository, file, version, since, not no_files)


@commands.command("import")
def import_archive(
    owner: Owner,
    repository: Repository,
    file: Annotated[Path, Option("--file", help="The archive to read.", readable=False)],
    create_owner: CreateOwner = False,
) -> None:
    """Make a version of an exported archive. A missing repository is created."""
    from chandlery.cli.local.archives import import_archive

    import_archive(owner, repository, file, create_owner)


@commands.command()
def snapshot(file: _SnapshotFile) -> None:
    """Write what this server's owners have, for `verify`."""
    from chandlery.cli.local.snapshot import write_snapshot

    write_snapshot(file)


@commands.command()
def verify(
    file: _SnapshotFile,
    owners: Annotated[
        list[str] | None, Argument(metavar="[OWNER]...", help="Default: all on either side.")
    ] = None,
    exclude: Annotated[
        list[str] | None, Option(metavar="PATH", help="Leave out a dotted path. Repeat for more.")
    ] = None,
    include: Annotated[
        list[str] | None, Option(metavar="PATH", help="Keep a dotted path. The longest match wins.")
    ] = None,
) -> None:
    """Print each difference between a snapshot and this server. Exit with 1 if there is any."""
    from chandlery.cli.local.verify import verify_snapshot

    verify_snapshot(file, owners or (), exclude or (), include or ())


@candlepin.command()
def migrate(source: _Source, products: _Products = None, dry_run: DryRun = False) -> None:
    """Move a Candlepin 0.9 database's owners in, with all that they have."""
    from chandlery.cli.local.candlepin import migrate_source

    migrate_source(source, products, dry_run)


@candlepin.command("snapshot")
def snapshot_source(source: _Source, file: _SnapshotFile, products: _Products = None) -> None:
    """Write what a Candlepin 0.9 database's owners have, for `verify`."""
    from chandlery.cli.local.candlepin import snapshot_source

    snapshot_source(source, products, file)
