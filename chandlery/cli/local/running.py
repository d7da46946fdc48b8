"""Running a command that works straight on the local data."""

import os
from collections.abc import Callable, Coroutine
from functools import wraps
from typing import Any

from chandlery.cli.kit.exits import blocking
from chandlery.cli.kit.terminal import warn
from chandlery.logs import configure_logs
from models.db.faults import explaining_faults


def local_command[**P](work: Callable[P, Coroutine[Any, Any, None]]) -> Callable[P, None]:
    """Like `blocking`, and a fault of the database or the disk becomes an error message."""

    @blocking
    @wraps(work)
    async def run(*arguments: P.args, **options: P.kwargs) -> None:
        if os.environ.get("CHANDLERY_SERVER"):
            warn("This command ignores CHANDLERY_SERVER: it uses the local data.")
        configure_logs(level="warning")
        with explaining_faults():
            await work(*arguments, **options)

    return run
