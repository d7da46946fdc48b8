"""The command line: each command's arguments and help. The work is in `chandlery.commands`.

A command imports its module when it runs, so that `--help` need not wait for all of them.
"""

import io
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Literal

import typer
from typer import Argument, Option

from formats.numbers import LARGEST_INT

app = typer.Typer(
    help="Hand out software subscriptions and content to many organisations.",
    epilog="Settings are environment variables. The data is in CHANDLERY_DATA_DIR.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
candlepin = typer.Typer(help="Move in from Candlepin.", no_args_is_help=True)
app.add_typer(candlepin, name="candlepin")


def _text(value: str | None) -> str | None:
    """An empty argument is mostly an unset shell variable, and must not pass for an absent one."""
    if value is not None and not value.strip():
        raise typer.BadParameter("It is blank.")
    if value and any("\ud800" <= character <= "\udfff" for character in value):
        raise typer.BadParameter("It is not valid UTF-8.")
    return value


def _format(value: str | None) -> str | None:
    if value is None:
        return None
    from formats.registry import FORMATS

    if value.upper() not in FORMATS:
        raise typer.BadParameter(f"{value!r} is not one of {', '.join(map(repr, FORMATS))}.")
    return value.upper()


class _Conflict(StrEnum):
    """Repeats `ManifestConflict`, whose module would slow `--help` down."""

    MANIFEST_SAME = "MANIFEST_SAME"
    MANIFEST_OLD = "MANIFEST_OLD"
    SIGNATURE_CONFLICT = "SIGNATURE_CONFLICT"
    DISTRIBUTOR_CONFLICT = "DISTRIBUTOR_CONFLICT"
    WOULD_REVOKE = "WOULD_REVOKE"


_Owner = Annotated[str, Argument(metavar="OWNER", help="The owner's key.", callback=_text)]
_Repository = Annotated[
    str, Argument(metavar="REPOSITORY", help="The repository's name.", callback=_text)
]
_CreateOwner = Annotated[bool, Option("--create-owner", help="Create the owner if it is missing.")]
_DryRun = Annotated[bool, Option("--dry-run", help="Say what would happen, and change nothing.")]


_BackupFile = Annotated[Path, Option("--file", help="The backup.", readable=False)]
_SnapshotFile = Annotated[Path, Option("--file", help="The snapshot.", readable=False)]
_Source = Annotated[
    str,
    Argument(
        metavar="SOURCE_URL",
        help="postgresql://, mysql://, mariadb:// or sqlite:///. It is never written.",
        callback=_text,
    ),
]
_Products = Annotated[
    str | None,
    Option(metavar="FILE_OR_URL", help="The catalogue, if the source has none.", callback=_text),
]


@app.command()
def serve(
    host: Annotated[str, Option(help="The address to listen on.", callback=_text)] = "127.0.0.1",
    port: Annotated[int, Option(help="0 picks a free port.", min=0, max=65535)] = 8000,
    demo: Annotated[bool, Option("--demo", help="Add example data, once.")] = False,
    workers: Annotated[
        int,
        Option(metavar="N", help="Serving processes. Above 1 needs PostgreSQL.", min=1, max=256),
    ] = 1,
    no_jobs: Annotated[bool, Option("--no-jobs", help="Leave jobs to `chandlery worker`.")] = False,
) -> None:
    """Serve the API and GraphiQL at /graphql, and run jobs."""
    from chandlery.commands.serve import serve

    serve(host, port, demo, workers, not no_jobs)


@app.command()
def worker() -> None:
    """Run jobs and schedules, and serve nothing. It needs PostgreSQL."""
    from chandlery.commands.worker import work

    work()


@app.command()
def schema() -> None:
    """Print the GraphQL schema."""
    from chandlery.commands.schema import print_schema

    print_schema()


@app.command()
def token(
    owner: Annotated[
        str | None,
        Option(metavar="KEY", help="Cover only this owner and those below it.", callback=_text),
    ] = None,
    role: Annotated[
        Literal["SUPERADMIN", "ADMIN", "READER"] | None,
        Option(
            metavar="ROLE",
            help="ADMIN (the default) or READER with --owner; SUPERADMIN without.",
            case_sensitive=False,
        ),
    ] = None,
    name: Annotated[str, Option(help="What the token is for.", callback=_text)] = "command line",
    expires: Annotated[
        str | None,
        Option(metavar="WHEN", help="A span (90m, 12h, 30d), a date or a time. Default: never."),
    ] = None,
) -> None:
    """Make an API token, and print its secret."""
    from chandlery.commands.token import make_token

    make_token(owner, role, name, expires)


@app.command()
def import_manifest(
    owner: Annotated[
        str, Argument(metavar="OWNER", help="A top-level owner's key.", callback=_text)
    ],
    file: Annotated[Path, Argument(metavar="FILE", help="The manifest's zip.", readable=False)],
    create_owner: _CreateOwner = False,
    force: Annotated[
        list[_Conflict] | None,
        Option(
            metavar="CONFLICT",
            help=f"Import in spite of it. Repeat for more: {', '.join(_Conflict)}.",
            case_sensitive=False,
        ),
    ] = None,
    dry_run: _DryRun = False,
) -> None:
    """Import a subscription manifest, or refresh an owner from a newer one."""
    from chandlery.commands.import_manifest import import_manifest

    import_manifest(owner, file, create_owner, force or (), dry_run)


@app.command()
def reconcile(dry_run: _DryRun = False) -> None:
    """Revoke the newest entitlements of every pool that has a shortfall."""
    from chandlery.commands.reconcile import reconcile_all

    reconcile_all(dry_run)


@app.command()
def tree(
    owner: Annotated[
        str | None,
        Argument(metavar="OWNER", help="Only this owner and those below it.", callback=_text),
    ] = None,
) -> None:
    """Show owners and their pools: what is used, delegated and free."""
    from chandlery.commands.tree import show_tree

    show_tree(owner)


@app.command()
def sync(
    owner: _Owner,
    repository: _Repository,
    url: Annotated[
        str | None,
        Option(
            "--url",
            metavar="URL",
            help="Set the remote, and create the repository if it is missing.",
            callback=_text,
        ),
    ] = None,
    format: Annotated[
        str | None,
        Option(
            "--format",
            metavar="FORMAT",
            help="Of a new repository: FILE (the default) or RPM.",
            callback=_format,
        ),
    ] = None,
    policy: Annotated[
        Literal["IMMEDIATE", "ON_DEMAND"] | None,
        Option(
            "--policy",
            metavar="POLICY",
            help="Set when files are fetched: IMMEDIATE (a new remote's default) or ON_DEMAND.",
            case_sensitive=False,
        ),
    ] = None,
    create_owner: _CreateOwner = False,
    mirror: Annotated[bool, Option("--mirror", help="Remove what upstream lacks.")] = False,
    allow_mass_removal: Annotated[
        bool, Option("--allow-mass-removal", help="Let --mirror remove more than half.")
    ] = False,
    publish: Annotated[bool, Option("--publish", help="Then publish the latest version.")] = False,
    dry_run: _DryRun = False,
) -> None:
    """Sync a repository from its remote."""
    from chandlery.commands.sync import sync
    from chandlery.commands.sync_target import Target

    sync(
        Target(owner, repository, url, format, policy),
        may_create_owner=create_owner,
        mirror=mirror,
        allow_mass_removal=allow_mass_removal,
        dry_run=dry_run,
        publish=publish,
    )


@app.command()
def log(owner: _Owner, repository: _Repository) -> None:
    """Show a repository's versions, newest first."""
    from chandlery.commands.log import show_log

    show_log(owner, repository)


@app.command()
def diff(
    owner: _Owner,
    repository: _Repository,
    start: Annotated[
        int | None,
        Argument(
            metavar="FROM",
            help="A version's number. Default: the one before the latest.",
            min=0,
            max=LARGEST_INT,
        ),
    ] = None,
    end: Annotated[
        int | None,
        Argument(metavar="TO", help="Default: the latest.", min=0, max=LARGEST_INT),
    ] = None,
) -> None:
    """Show the paths that were added (+), removed (-) and changed (~) between two versions."""
    from chandlery.commands.diff import show_diff

    show_diff(owner, repository, start, end)


@app.command()
def export(
    owner: _Owner,
    repository: _Repository,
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
    from chandlery.commands.export import export

    export(owner, repository, file, version, since, not no_files)


@app.command("import")
def import_archive(
    owner: _Owner,
    repository: _Repository,
    file: Annotated[Path, Option("--file", help="The archive to read.", readable=False)],
    create_owner: _CreateOwner = False,
) -> None:
    """Make a version of an exported archive. A missing repository is created."""
    from chandlery.commands.import_archive import import_archive

    import_archive(owner, repository, file, create_owner)


@app.command()
def snapshot(file: _SnapshotFile) -> None:
    """Write what this server's owners have, for `verify`."""
    from chandlery.commands.snapshot import write_snapshot

    write_snapshot(file)


@app.command()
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
    from chandlery.commands.verify import verify_snapshot

    verify_snapshot(file, owners or (), exclude or (), include or ())


@app.command()
def check() -> None:
    """Verify the data's invariants, also while it is in use. Exit with 1 on a fault."""
    from chandlery.commands.check import check

    check()


@app.command()
def backup(file: _BackupFile) -> None:
    """Write the SQLite database, the files and the secret key into one tar, also while serving."""
    from chandlery.commands.backup import backup

    backup(file)


@app.command()
def restore(file: _BackupFile) -> None:
    """Unpack a backup into an empty data folder."""
    from chandlery.commands.backup import restore

    restore(file)


@candlepin.command()
def migrate(source: _Source, products: _Products = None, dry_run: _DryRun = False) -> None:
    """Move a Candlepin 0.9 database's owners in, with all that they have."""
    from chandlery.commands.candlepin import migrate_source

    migrate_source(source, products, dry_run)


@candlepin.command("snapshot")
def snapshot_source(source: _Source, file: _SnapshotFile, products: _Products = None) -> None:
    """Write what a Candlepin 0.9 database's owners have, for `verify`."""
    from chandlery.commands.candlepin import snapshot_source

    snapshot_source(source, products, file)


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name may hold characters that the terminal's encoding lacks.
        sys.stdout.reconfigure(errors="backslashreplace")
    app(prog_name="chandlery")
