"""The command line. Its commands are in `chandlery.cli.nouns` and `chandlery.cli.local`."""

import io
import sys
from typing import Annotated

import typer

from chandlery.cli.local import commands as local
from chandlery.cli.nouns import NOUNS, host, search, shortcuts
from chandlery.cli.nouns.query import query

_ANYWHERE = "On the local data, or on CHANDLERY_SERVER"
_SHORTCUTS = "Shortcuts, on the local data if there is any, or on CHANDLERY_SERVER"
_LOCAL = "On the local data only"

app = typer.Typer(
    help="Hand out software subscriptions and content to many organisations.",
    epilog="Settings are environment variables. The local data is in CHANDLERY_DATA_DIR. "
    "To work on a server instead, set CHANDLERY_SERVER and CHANDLERY_TOKEN.",
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _add_commands(panel: str, *groups: typer.Typer) -> None:
    for group in groups:
        for command in group.registered_commands:
            command.rich_help_panel = panel
            app.registered_commands.append(command)


_add_commands(_ANYWHERE, search.commands, host.commands)
_add_commands(_SHORTCUTS, shortcuts.commands)
_add_commands(_LOCAL, local.commands)
app.add_typer(local.candlepin, rich_help_panel=_LOCAL)
app.command(rich_help_panel=_ANYWHERE)(query)
for noun in NOUNS:
    app.add_typer(noun, rich_help_panel=_ANYWHERE)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"chandlery {version('chandlery')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", help="Print the version.", callback=_print_version, is_eager=True
        ),
    ] = False,
) -> None:
    pass


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name may hold characters that the terminal's encoding lacks.
        sys.stdout.reconfigure(errors="backslashreplace")
    app(prog_name="chandlery")
