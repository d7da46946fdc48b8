"""Running a command's coroutine: its signals, its failures and its exit status."""

import asyncio
import signal
from collections.abc import Awaitable, Callable, Coroutine, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import wraps
from types import FrameType
from typing import Any, Concatenate, ParamSpec

import typer
import uvloop

from chandlery.commands.opening import existing_site
from chandlery.commands.terminal import complain
from chandlery.logs import configure_logs
from chandlery.runtime import STOP_SIGNALS, on_stop_signal
from models.db.faults import explaining_faults
from models.errors import Problem, Refusal
from services.site import Site

P = ParamSpec("P")


def command(work: Callable[P, Coroutine[Any, Any, None]]) -> Callable[P, None]:
    """Run to the end. A refusal becomes a message and the exit status 1."""

    @wraps(work)
    def run(*arguments: P.args, **options: P.kwargs) -> None:
        configure_logs(level="warning")
        try:
            with explaining_faults():
                status = uvloop.run(_until_stopped(work(*arguments, **options)))
        except Refusal as refusal:
            for problem in refusal.problems:
                complain(problem.message)
            status = 1
        raise typer.Exit(status)

    return run


def site_command(work: Callable[Concatenate[Site, P], Awaitable[None]]) -> Callable[P, None]:
    """A command whose first argument is the open site, which must exist."""

    async def on_site(*arguments: P.args, **options: P.kwargs) -> None:
        async with existing_site() as site:
            await work(site, *arguments, **options)

    return command(on_site)


@contextmanager
def advising(reword: Callable[[Problem], str]) -> Iterator[None]:
    """Reword the block's refusals, so that they can name a command's options."""
    try:
        yield
    except Refusal as refusal:
        raise Refusal.of(replace(one, message=reword(one)) for one in refusal.problems) from refusal


async def _until_stopped(work: Coroutine[Any, Any, None]) -> int:
    """Answer with the exit status. One signal cancels the work; a second ends the process."""
    task, status = asyncio.current_task(), 1
    assert task

    def stop(number: int, _: FrameType | None) -> None:
        nonlocal status
        status = 128 + number
        for one in STOP_SIGNALS:
            signal.signal(one, signal.SIG_DFL)
        task.get_loop().call_soon_threadsafe(task.cancel)

    try:
        with on_stop_signal(stop):
            await work
    except asyncio.CancelledError:
        return status
    return 0
