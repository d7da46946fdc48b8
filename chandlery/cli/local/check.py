"""`chandlery check`."""

import typer

from chandlery.cli.kit.terminal import hint, say
from chandlery.cli.local.running import local_command
from chandlery.cli.local_data import existing_site
from models.errors import counted
from services.operations.checks.invariants import faults_of


@local_command
async def check() -> None:
    faults = 0
    async with existing_site(needs_files=True) as site:
        async for fault in faults_of(site):
            say(fault)
            faults += 1
    hint(f"{counted(faults, 'fault')}." if faults else "No faults.")
    if faults:
        raise typer.Exit(1)
