"""`chandlery schema`."""

from chandlery.commands.running import command
from chandlery.commands.terminal import console
from resolvers.api import schema


@command
async def print_schema() -> None:
    console().out(schema.as_str())
