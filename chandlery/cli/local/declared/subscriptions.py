"""Manifests and pools."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from chandlery.cli.kit.arguments import (
    Conflict,
    ContentAccessOption,
    CreateOwner,
    DryRun,
    text,
)

app = typer.Typer()


@app.command()
def import_manifest(
    owner: Annotated[
        str, Argument(metavar="OWNER", help="A top-level owner's key.", callback=text)
    ],
    file: Annotated[Path, Argument(metavar="FILE", help="The manifest's zip.", readable=False)],
    create_owner: CreateOwner = False,
    force: Annotated[
        list[Conflict] | None,
        Option(
            metavar="CONFLICT",
            help=f"Import in spite of it. Repeat for more: {', '.join(Conflict)}.",
            case_sensitive=False,
        ),
    ] = None,
    dry_run: DryRun = False,
    content_access: ContentAccessOption = None,
) -> None:
    """Import a subscription manifest, or refresh an owner from a newer one."""
    from chandlery.cli.local.import_manifest import import_manifest

    import_manifest(owner, file, create_owner, force or (), dry_run, content_access)


@app.command()
def reconcile(dry_run: DryRun = False) -> None:
    """Revoke the newest entitlements of every pool that has a shortfall."""
    from chandlery.cli.local.reconcile import reconcile_all

    reconcile_all(dry_run)


@app.command()
def tree(
    owner: Annotated[
        str | None,
        Argument(metavar="OWNER", help="Only this owner and those below it.", callback=text),
    ] = None,
) -> None:
    """Show owners and their pools: what is used, delegated and free."""
    from chandlery.cli.local.tree import show_tree

    show_tree(owner)
