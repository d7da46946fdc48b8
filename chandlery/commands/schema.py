"""`chandlery schema`."""

import typer

from resolvers.api import schema


def print_schema() -> None:
    # Bytes, so that the file is the same in every locale.
    typer.echo(schema.as_str().encode())
