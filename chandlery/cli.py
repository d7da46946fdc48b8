"""The command line: each command's arguments and help. The work is in `chandlery.commands`.

A command imports its module when it runs, so that `--help` need not wait for all of them.
"""

import io
import sys
from pathlib import Path
from typing import Annotated, Literal

import typer
from typer import Argument, Option

app = typer.Typer(
    help="Hand out software subscriptions and content to many organisations.",
    epilog="Settings are environment variables. The data is in CHANDLERY_DATA_DIR.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _text(value: str | None) -> str | None:
    """An empty argument is mostly an unset shell variable, and must not pass for an absent one."""
    if value is not None and not value.strip():
        raise typer.BadParameter("It is blank.")
    if value and any("\ud800" <= character <= "\udfff" for character in value):
        raise typer.BadParameter("It is not valid UTF-8.")
    return value


@app.command()
def serve(
    host: Annotated[str, Option(help="The address to listen on.", callback=_text)] = "127.0.0.1",
    port: Annotated[int, Option(help="0 picks a free port.", min=0, max=65535)] = 8000,
    demo: Annotated[bool, Option("--demo", help="Add example data, once.")] = False,
) -> None:
    """Serve the API and GraphiQL at /graphql, and run jobs."""
    from chandlery.commands.serve import serve

    serve(host, port, demo)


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
    create_owner: Annotated[
        bool, Option("--create-owner", help="Create the owner if it is missing.")
    ] = False,
) -> None:
    """Import a subscription manifest's pools, products and content sets."""
    from chandlery.commands.import_manifest import import_manifest

    import_manifest(owner, file, create_owner)


@app.command()
def tree(
    owner: Annotated[
        str | None,
        Argument(metavar="[OWNER]", help="Only this owner and those below it.", callback=_text),
    ] = None,
) -> None:
    """Show owners and their pools: what is used, delegated and free."""
    from chandlery.commands.tree import show_tree

    show_tree(owner)


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name may hold characters that the terminal's encoding lacks.
        sys.stdout.reconfigure(errors="backslashreplace")
    app(prog_name="chandlery")
