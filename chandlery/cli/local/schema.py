"""`chandlery schema`."""

from chandlery.cli.kit.terminal import console
from chandlery.cli.local.running import command
from resolvers.api import schema


@command
async def print_schema() -> None:
    console().out(schema.as_str())
