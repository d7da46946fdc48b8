"""`chandlery worker`."""

import asyncio
from contextlib import suppress

from chandlery.cli.kit.terminal import say
from chandlery.cli.local.running import local_command
from chandlery.logs import configure_logs
from chandlery.server.running import require_postgresql
from chandlery.server.worker import working
from chandlery.settings import read_settings
from chandlery.site import open_site


@local_command
async def work() -> None:
    settings = read_settings()
    configure_logs(settings.log_format, settings.log_level)
    async with open_site(settings) as site:
        require_postgresql(site, "A worker")
        # A stop signal is the normal end of a worker, so the exit status is 0.
        with suppress(asyncio.CancelledError):
            async with working(site, settings.drain_seconds):
                say("Running jobs.")
                await asyncio.Future()
