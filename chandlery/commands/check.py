"""`chandlery check`."""

import typer

from chandlery.commands.running import site_command
from chandlery.commands.terminal import hint, say
from models.errors import counted
from services.check import faults_of
from services.site import Site


@site_command
async def check(site: Site) -> None:
    faults = 0
    async for fault in faults_of(site):
        say(fault)
        faults += 1
    hint(f"{counted(faults, 'fault')}." if faults else "No faults.")
    if faults:
        raise typer.Exit(1)
