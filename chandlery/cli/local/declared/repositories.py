"""Repositories and their versions."""

from pathlib import Path
from typing import Annotated, Literal

import typer
from typer import Argument, Option

from chandlery.cli.kit.arguments import CreateOwner, DryRun, Owner, Repository, format_name, text
from formats.numbers import LARGEST_INT

app = typer.Typer()


@app.command()
def sync(
    owner: Owner,
    repository: Repository,
    url: Annotated[
        str | None,
        Option(
            "--url",
            metavar="URL",
            help="Set the remote, and create the repository if it is missing.",
            callback=text,
        ),
    ] = None,
    format: Annotated[
        str | None,
        Option(
            "--format",
            metavar="FORMAT",
            help="Of a new repository: FILE (the default), RPM or DEB.",
            callback=format_name,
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
    suite: Annotated[
        str | None,
        Option(
            "--suite",
            metavar="NAME",
            help="For DEB: set the remote's suite, such as `bookworm`, or `./` if it is flat.",
            callback=text,
        ),
    ] = None,
    trusted_keys: Annotated[
        list[str] | None,
        Option(
            "--trusted-key",
            metavar="FILE",
            help="Set the keys that check upstream's signature. Repeat for more.",
        ),
    ] = None,
    installer_tree: Annotated[
        bool | None,
        Option(
            "--installer-tree/--no-installer-tree",
            help="For RPM: set whether boot images are synced too.",
        ),
    ] = None,
    create_owner: CreateOwner = False,
    mirror: Annotated[bool, Option("--mirror", help="Remove what upstream lacks.")] = False,
    allow_mass_removal: Annotated[
        bool, Option("--allow-mass-removal", help="Let --mirror remove more than half.")
    ] = False,
    skip_unavailable: Annotated[
        bool, Option("--skip-unavailable", help="Leave out the files that cannot be fetched.")
    ] = False,
    publish: Annotated[bool, Option("--publish", help="Then publish the latest version.")] = False,
    dry_run: DryRun = False,
) -> None:
    """Sync a repository from its remote."""
    from chandlery.cli.local.sync import sync
    from chandlery.cli.local.sync_target import Target

    sync(
        Target(owner, repository, url, format, policy, suite, installer_tree=installer_tree),
        key_files=trusted_keys or (),
        may_create_owner=create_owner,
        mirror=mirror,
        allow_mass_removal=allow_mass_removal,
        skip_unavailable=skip_unavailable,
        dry_run=dry_run,
        publish=publish,
    )


@app.command()
def log(owner: Owner, repository: Repository) -> None:
    """Show a repository's versions, newest first."""
    from chandlery.cli.local.log import show_log

    show_log(owner, repository)


@app.command()
def diff(
    owner: Owner,
    repository: Repository,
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
    from chandlery.cli.local.diff import show_diff

    show_diff(owner, repository, start, end)


@app.command()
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
    from chandlery.cli.local.export import export

    export(owner, repository, file, version, since, not no_files)


@app.command("import")
def import_archive(
    owner: Owner,
    repository: Repository,
    file: Annotated[Path, Option("--file", help="The archive to read.", readable=False)],
    create_owner: CreateOwner = False,
) -> None:
    """Make a version of an exported archive. A missing repository is created."""
    from chandlery.cli.local.import_archive import import_archive

    import_archive(owner, repository, file, create_owner)
