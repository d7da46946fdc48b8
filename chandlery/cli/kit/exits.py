"""Running a command's coroutine, and turning signals and refusals into exit statuses."""

import asyncio
import signal
from collections.abc import Callable, Coroutine, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import wraps
from types import FrameType
from typing import Any, NoReturn

import typer

from chandlery.cli.kit.terminal import complain
from chandlery.runtime import STOP_SIGNALS, on_stop_signal
from models.errors import Problem, Refusal


def run_and_exit(work: Coroutine[Any, Any, None]) -> NoReturn:
    """Run the coroutine and exit. A refusal is printed, and gives the exit status 1."""
    import uvloop

    try:
        status = uvloop.run(_until_stopped(work))
    except Refusal as refusal:
        for problem in refusal.problems:
            complain(problem.message)
        status = 1
    raise typer.Exit(status)


def blocking[**P](command: Callable[P, Coroutine[Any, Any, None]]) -> Callable[P, None]:
    """Wrap an async command in a plain function with the same signature, which Typer can call."""

    @wraps(command)
    def run(*arguments: P.args, **options: P.kwargs) -> None:
        run_and_exit(command(*arguments, **options))

    return run


@contextmanager
def rewording_errors(reword: Callable[[Problem], str]) -> Iterator[None]:
    """Reword the block's refusals, so that they can name a command's options."""
    try:
        yield
    except Refusal as refusal:
        raise Refusal.of(replace(one, message=reword(one)) for one in refusal.problems) from refusal


async def _until_stopped(work: Coroutine[Any, Any, None]) -> int:
    """Return the exit status. One signal cancels the work; a second ends the process."""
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
