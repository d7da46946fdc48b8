"""`chandlery schema`."""

from chandlery.cli.kit.terminal import console
from chandlery.cli.local.running import local_command
from resolvers.api import schema


@local_command
async def print_schema() -> None:
    console().out(schema.as_str())
