"""Moving in from Candlepin, and verifying the move."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from chandlery.cli.kit.arguments import (
    DryRun,
    text,
)

app = typer.Typer()
candlepin = typer.Typer(name="candlepin", help="Move in from Candlepin.", no_args_is_help=True)

_SnapshotFile = Annotated[Path, Option("--file", help="The snapshot.", readable=False)]
_Source = Annotated[
    str,
    Argument(
        metavar="SOURCE_URL",
        help="postgresql://, mysql://, mariadb:// or sqlite:///. It is never written.",
        callback=text,
    ),
]
_Products = Annotated[
    str | None,
    Option(metavar="FILE_OR_URL", help="The catalogue, if the source has none.", callback=text),
]


@app.command()
def snapshot(file: _SnapshotFile) -> None:
    """Write what this server's owners have, for `verify`."""
    from chandlery.cli.local.snapshot import write_snapshot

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
