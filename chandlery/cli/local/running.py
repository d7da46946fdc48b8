"""Running a command that works straight on the local data."""

from collections.abc import Callable, Coroutine
from functools import wraps
from typing import Any

from chandlery.cli.kit.exits import blocking
from chandlery.cli.kit.terminal import warn_if_server_is_ignored
from chandlery.logs import configure_logs
from models.db.faults import explaining_faults


def local_command[**P](work: Callable[P, Coroutine[Any, Any, None]]) -> Callable[P, None]:
    """Like `blocking`, and a fault of the database or the disk becomes an error message."""

    @blocking
    @wraps(work)
    async def run(*arguments: P.args, **options: P.kwargs) -> None:
        warn_if_server_is_ignored()
        configure_logs(level="warning")
        with explaining_faults():
            await work(*arguments, **options)

    return run
