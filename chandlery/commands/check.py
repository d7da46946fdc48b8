"""`chandlery check`."""

from pathlib import Path

import typer

from chandlery.commands.running import command
from chandlery.commands.terminal import hint, say
from chandlery.settings import Settings, read_settings
from chandlery.site import open_site
from models.db.engines import parse_url
from models.errors import counted, invalid
from services.operations.invariants import faults_of


@command
async def check() -> None:
    settings, faults = read_settings(), 0
    require_database(settings)
    async with open_site(settings) as site:
        async for fault in faults_of(site):
            say(fault)
            faults += 1
    hint(f"{counted(faults, 'fault')}." if faults else "No faults.")
    if faults:
        raise typer.Exit(1)


def require_database(settings: Settings) -> None:
    """Opening a mistyped folder would make an empty database, and all would seem well."""
    url = parse_url(settings.database)
    if url.get_backend_name() == "sqlite" and not Path(str(url.database)).exists():
        raise invalid(None, f"There is no database at {url.database}.")
