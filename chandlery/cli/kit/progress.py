"""A progress bar on standard error, shown only in a terminal."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.progress import BarColumn, TextColumn, TimeElapsedColumn
from rich.progress import Progress as Bar

from chandlery.cli.kit.terminal import console, escape_controls

Progress = Callable[[str, int, int | None], None]
"""Takes the name of a step, how many items are done, and their total if that is known."""


@contextmanager
def progress_bar() -> Iterator[Progress]:
    def show(step: str, done: int, total: int | None) -> None:
        description = escape_controls(step)
        # Each step has a task of its own, since a task cannot go back to having no total.
        if [task.description for task in bar.tasks] != [description]:
            for task_id in bar.task_ids:
                bar.remove_task(task_id)
            bar.add_task(description, total=total, count="")
        count = f"{done:,} of {total:,}" if total else f"{done:,}" if done else ""
        bar.update(bar.task_ids[0], completed=done, total=total, count=count)

    with _bar() as bar:
        yield show


def _bar() -> Bar:
    terminal = console(stderr=True)
    return Bar(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TextColumn("{task.fields[count]}"),
        TimeElapsedColumn(),
        console=terminal,
        transient=True,
        disable=not terminal.is_interactive,
    )
