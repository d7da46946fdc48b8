"""Running a command that works straight on the local data."""

import os
from collections.abc import Awaitable, Callable, Coroutine
from functools import wraps
from typing import Any, Concatenate

from chandlery.cli.kit.ending import run_to_end
from chandlery.cli.kit.terminal import warn
from chandlery.cli.local.opening import existing_site
from chandlery.logs import configure_logs
from models.db.faults import explaining_faults
from services.site import Site


def command[**P](work: Callable[P, Coroutine[Any, Any, None]]) -> Callable[P, None]:
    """Run to the end. A refusal becomes a message and the exit status 1."""

    @wraps(work)
    def run(*arguments: P.args, **options: P.kwargs) -> None:
        async def explained() -> None:
            with explaining_faults():
                await work(*arguments, **options)

        if os.environ.get("CHANDLERY_SERVER"):
            warn("This command ignores CHANDLERY_SERVER: it uses the local data.")
        configure_logs(level="warning")
        run_to_end(explained())

    return run


def site_command[**P](work: Callable[Concatenate[Site, P], Awaitable[None]]) -> Callable[P, None]:
    """A command whose first argument is the open site, which must exist."""

    async def on_site(*arguments: P.args, **options: P.kwargs) -> None:
        async with existing_site() as site:
            await work(site, *arguments, **options)

    return command(on_site)
